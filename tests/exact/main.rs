//! The bounds, branch and bound, the MILP model and the search tree's explorer.

#[path = "../support/mod.rs"]
mod support;

mod bounds;
mod branch_and_bound;
mod formulas;
mod gilmore_gomory;
mod lp;
mod strategies;
mod tree;
