//! The studies: their designs, their statistics, and `blockflow experiment` as a script sees it.
#![cfg(feature = "cli")]

mod command;
mod designs;
mod statistics;
#[path = "../support/mod.rs"]
mod support;
