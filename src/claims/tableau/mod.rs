//! What a student claims that a tableau rule gives.
