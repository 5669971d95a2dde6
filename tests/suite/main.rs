//! The tests that drive Ardoise as its users do. One binary, so that it is linked once.

mod common;
mod oracle;

mod catalogue;
mod claims;
mod command_line;
mod coq;
mod course;
mod docs;
mod drivers;
mod export;
mod fuzz;
mod homework;
mod lessons;
mod limits;
mod practice;
mod present;
mod properties;
mod saving;
mod sequent;
mod tableau;
#[cfg(unix)]
mod terminal;
