//! Which part of the instance each cell of a grid stands for. Row 0 and column 0 are the headings.

use super::slot::Slot;
use crate::model::{Draft, Setups, Ticks};

const CORNER: &str = "From \\ To";

/// A row and a column.
pub type Cell = (usize, usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Table {
    Jobs,
    /// Those of one machine, or of all at once. Setups per job have a column for each machine either way.
    Setups(Option<usize>),
    Buffers,
    Travel,
}

impl Table {
    pub fn name(self) -> &'static str {
        match self {
            Self::Jobs => "Jobs",
            Self::Setups(_) => "Setups",
            Self::Buffers => "Buffers",
            Self::Travel => "Travel",
        }
    }

    /// The cell at the bottom right.
    pub fn last(self, draft: &Draft) -> Cell {
        let (jobs, machines) = (draft.job_count(), draft.machine_count());
        match (self, &draft.setups) {
            (Self::Jobs, Setups::PerFamily(_)) => (jobs, machines + 2),
            (Self::Jobs, _) => (jobs, machines + 1),
            (Self::Setups(_), Setups::PerFamily(families)) => (families.names.len() + 1, families.names.len()),
            (Self::Setups(_), Setups::PerPair(_)) => (jobs, jobs),
            (Self::Setups(_), _) => (jobs, machines),
            (Self::Buffers, _) => (machines - 1, 1),
            (Self::Travel, _) => (machines + 2, machines + 2),
        }
    }

    pub fn slot(self, draft: &Draft, (row, column): Cell) -> Slot {
        let (row, column, machines) = (row.checked_sub(1), column.checked_sub(1), draft.machine_count());
        let label = |text: &str| Slot::Label(text.to_owned());
        match self {
            Self::Jobs => match (row, column) {
                (None, None) => label("Job"),
                (None, Some(machine)) if machine < machines => Slot::MachineName(machine),
                (None, Some(column)) => label(if column == machines { "Due" } else { "Family" }),
                (Some(job), None) => Slot::JobName(job),
                (Some(job), Some(machine)) if machine < machines => Slot::Processing { job, machine },
                (Some(job), Some(column)) if column == machines => Slot::Due(job),
                (Some(job), Some(_)) => Slot::Family(job),
            },
            Self::Setups(machine) => match (&draft.setups, row, column) {
                (Setups::PerJob(_), None, None) => label("Job"),
                (Setups::PerJob(_), None, Some(machine)) => label(&draft.machines[machine].name),
                (Setups::PerJob(_), Some(job), Some(machine)) => Slot::JobSetup { job, machine },
                (_, None, None) => label(CORNER),
                (_, Some(from), Some(to)) => Slot::Setup { machine, from, to },
                (Setups::PerFamily(families), Some(row), None) if row == families.names.len() => label("First"),
                (Setups::PerFamily(_), Some(family), None) | (Setups::PerFamily(_), None, Some(family)) => {
                    Slot::FamilyName(family)
                }
                (_, Some(job), None) | (_, None, Some(job)) => label(&draft.jobs[job].name),
            },
            Self::Buffers => match (row, column) {
                (None, None) => label("After"),
                (None, Some(_)) => label("Places"),
                (Some(gap), None) => label(&draft.machines[gap].name),
                (Some(gap), Some(_)) => Slot::Buffer(gap),
            },
            Self::Travel => match (row, column) {
                (None, None) => label(CORNER),
                (Some(from), Some(to)) => Slot::Travel { from, to },
                (Some(station), None) | (None, Some(station)) => label(draft.station_name(station)),
            },
        }
    }

    /// Such as "White, Mix", for messages and screen readers.
    pub fn place(self, draft: &Draft, (row, column): Cell) -> String {
        let text = |cell| self.slot(draft, cell).text(draft);
        match (row, column) {
            (0, _) => format!("Heading of column {}", column + 1),
            (_, 0) => format!("Name in row {row}"),
            _ => format!("{}, {}", text((row, 0)), text((0, column))),
        }
    }

    /// The time that gets the deepest colour; 0 for a table that is no heat map.
    pub fn hottest(self, draft: &Draft) -> Ticks {
        let most = |times: &[Ticks]| times.iter().copied().max().unwrap_or(0);
        match (self, &draft.setups) {
            (Self::Setups(_), Setups::PerJob(rows)) => rows.iter().map(|row| most(row)).max().unwrap_or(0),
            (Self::Setups(machine), Setups::PerPair(matrices)) => most(matrices[machine.unwrap_or(0)].cells()),
            (Self::Setups(machine), Setups::PerFamily(families)) => {
                let machine = machine.unwrap_or(0);
                most(families.between[machine].cells()).max(most(&families.first[machine]))
            }
            (Self::Travel, _) => draft.travel.as_ref().map_or(0, |travel| most(travel.times.cells())),
            _ => 0,
        }
    }
}
