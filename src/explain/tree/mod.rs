//! The search tree, step by step.
