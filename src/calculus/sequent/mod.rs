//! The sequent calculi LK, LJ and LJem.
