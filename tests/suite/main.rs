//! The tests that drive Ardoise as its users do. One binary, so that it is linked once.

mod common;
mod oracle;

mod coq;
mod export;
mod lessons;
mod practice;
mod present;
mod sequent;
mod tableau;
