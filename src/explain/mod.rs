//! The steps and sentences of the teaching views.
