//! The command line.

pub fn run() {}
