//! Which lessons have been taken.
