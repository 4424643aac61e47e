//! Which program offers which services. A service's code ends up only in the program that lists it.

use super::channel::Service;
use super::port::{host, serve};
use super::solve;

pub fn run_solver() {
    host(&[
        // One line per service.
        (solve::Solve::KIND, |inbox| serve(inbox, solve::run)),
        (super::tree::Tree::KIND, |inbox| serve(inbox, super::tree::run)),
        (super::compare::Compare::KIND, |inbox| serve(inbox, super::compare::run)),
    ]);
}

/// Loaded on demand, for code that is too large for the first visit.
pub fn run_files() {
    host(&[(super::files::Files::KIND, |inbox| serve(inbox, super::files::run))]);
}
