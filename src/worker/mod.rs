//! Web workers.

pub fn run_files() {}

pub fn run_solver() {}
