//! Lower bounds, one file per paper.
