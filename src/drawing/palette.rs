//! The colours of jobs.

pub(super) const COLOURS: usize = 12;

/// All light enough for dark labels, in either theme. Grey and deep red are kept for setups and blocking.
/// The first seven suit the names of the opening example's paints.
const JOBS: [&str; COLOURS] = [
    "#7fb2f5", "#aee0ee", "#f89f8c", "#ebd0a0", "#b0a4e3", "#f7d24f", "#7fd094", "#f3a6d3", "#5fcfc6", "#f8b060",
    "#d5b8f8", "#bcdb66",
];

/// A job keeps this colour in every order and every view.
pub fn job_colour(job: usize) -> &'static str {
    JOBS[job % JOBS.len()]
}
