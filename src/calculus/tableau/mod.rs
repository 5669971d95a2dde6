//! Analytic tableaux, in four first-order variants.
