//! Geometry and charts, shared by the screen and the exports.
