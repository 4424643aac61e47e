//! The MILP model as an LP file.
