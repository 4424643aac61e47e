//! The papers' heuristics.
