//! The steps and sentences of the teaching views.

pub mod tree;
