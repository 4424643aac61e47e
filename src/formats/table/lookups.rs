//! Tables that say more about the jobs, by job, product or family: due dates, rates, or times per piece.
//! Their columns join the table of jobs as further fields.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::frame::Frame;
use super::names::{self, Index};
use super::parts::{Kind, Part, Spot};
use super::vocabulary::lexicon::RATE;
use super::vocabulary::{self, Dialect, Heading, Meaning};
use super::{header, records};
use crate::formats::cell::is_numeric;
use crate::formats::words::quoted;
use crate::formats::{Cell, Layout, Note, Problem, ReadOptions, Role, number};
use crate::model::limits::check_size;

/// How many jobs show whether two tables share a key.
const SAMPLE: usize = 100;
/// How many columns of a table may be tried as its key.
const KEYS: usize = 6;

/// One column of another table.
pub struct Joined<'a> {
    pub part: &'a Part<'a>,
    pub role: Role,
    /// The field of the table of jobs that tells the row.
    pub key_field: usize,
    keys: Rc<Index>,
    /// By key.
    rows: Rc<BTreeMap<usize, usize>>,
    column: usize,
}

impl<'a> Joined<'a> {
    pub fn spot(&self, key: Cell) -> Option<Spot<'a>> {
        let row = self.rows.get(self.keys.find(&names::name(key)).first()?)?;
        Some(self.part.at(*row, self.column))
    }
}

/// Another table, with the columns of it that the table of jobs lacks.
pub struct Lookup<'a> {
    table: Frame<'a>,
    pub key_field: usize,
    key: usize,
    /// The column of machines, if there is a row for each product and machine.
    machines: Option<usize>,
    columns: Vec<(usize, Heading, Role)>,
}

impl Frame<'_> {
    fn has_numbers(&self, field: usize) -> bool {
        self.records.iter().take(SAMPLE).any(|&record| is_numeric(self.cell(record, field)))
    }

    pub fn may_hold_times(&self, field: usize) -> bool {
        let heading = self.heading(field);
        let is_open = matches!(heading.meaning, Meaning::Other | Meaning::Duration) && !heading.scale.is_no_time();
        let is_rate = heading.meaning == Meaning::Rate && self.machine_column().is_some();
        let stated = self.field(field).stated(self.options);
        stated.map_or((is_open || is_rate) && self.has_numbers(field), |role| role == Role::Time)
    }

    fn key_fields(&self) -> impl Iterator<Item = usize> + '_ {
        let is_key = |&field: &usize| {
            field == self.fields[0]
                || matches!(self.heading(field).meaning, Meaning::Job | Meaning::Id | Meaning::Family)
                || !self.has_numbers(field)
        };
        self.fields.iter().copied().filter(is_key).take(KEYS)
    }
}

impl<'a> Lookup<'a> {
    /// `options` are the default ones: what the user says of rows and columns is about the table of jobs.
    pub fn find(jobs: &Frame, part: &'a Part<'a>, options: &'a ReadOptions) -> Option<Self> {
        let mut table =
            Frame::new(part, options, header::find(part).ok().filter(|_| part.kind == Kind::Unknown)?).ok()?;
        table.add_scales();
        let machines = table.machine_column().filter(|&column| column != table.fields[0]);
        let (key_field, key) = shared_key(jobs, &table, machines)?;
        let others = || table.fields.iter().copied().filter(|&field| field != key && Some(field) != machines);
        let title = Heading::of(part.title);
        let own_times =
            || jobs.fields.iter().copied().filter(|&field| field != key_field && jobs.may_hold_times(field));
        let is_plain = |field: usize| {
            jobs.heading(field).scale.unit.is_none()
                && !vocabulary::is_like_machine(&jobs.heading(field).text)
                && jobs.field(field).stated(jobs.options).is_none()
        };
        let is_per_piece = others().any(|field| table.heading(field).scale.needs_quantity())
            && jobs.headed(Meaning::Quantity).is_some();
        let wants_times = jobs.layout != Layout::Long
            && (own_times().next().is_none() || (is_per_piece && own_times().all(is_plain)));
        let is_by_job = jobs.heading(key_field).meaning != Meaning::Family
            && !jobs.heading(key_field).phrase.any(vocabulary::lexicon::PRODUCT)
            || key_field == jobs.fields[0];
        let mut columns = Vec::new();
        for field in others() {
            let heading = table.heading(field).clone();
            // A sheet "Due dates" needs no heading that says so again.
            let is_titled = matches!(title.meaning, Meaning::Field(_) | Meaning::Priority) && others().count() == 1;
            let meaning = if is_titled { title.meaning } else { heading.meaning };
            let role = match meaning {
                Meaning::Field(own) if is_by_job && !heading.scale.is_no_time() => Role::Field(own),
                Meaning::Priority => Role::Priority,
                Meaning::Family => Role::Family,
                Meaning::Setup if wants_times => Role::Setup,
                _ if !table.may_hold_times(field) => continue,
                _ if wants_times => Role::Time,
                // Then it is another table of jobs, such as last week's.
                _ => return None,
            };
            let is_given = jobs.fields.iter().any(|&own| {
                jobs.field(own)
                    .stated(jobs.options)
                    .map_or(jobs.heading(own).meaning == meaning, |stated| stated == role)
            });
            columns.extend((role == Role::Time || !is_given).then_some((field, heading, role)));
        }
        (!columns.is_empty()).then_some(Self { table, key_field, key, machines, columns })
    }

    pub fn has_times(&self) -> bool {
        self.columns.iter().any(|column| column.2 == Role::Time)
    }

    pub fn join(self, jobs: &mut Frame<'a>, records: &[usize], notes: &mut Vec<Note>) -> Result<(), Problem> {
        let (table, part) = (&self.table, self.table.part);
        let (keys, groups) = self.rows().map_err(|problem| part.or_leave_out(problem))?;
        let unknown = records
            .iter()
            .map(|&record| jobs.spot(record, self.key_field))
            .find(|spot| keys.find(&names::name(spot.cell)).is_empty());
        match unknown {
            Some(spot) if self.has_times() => {
                return Err(spot.problem(format!("{} has no row for {}", part.name(), quoted(spot.cell.text))));
            }
            Some(spot) => {
                notes.push(Note::warning(format!("Found no row in {} for some jobs, such as {spot}.", part.name())))
            }
            None => {}
        }
        let unitless =
            self.columns.iter().find(|(_, heading, role)| *role == Role::Time && !heading.scale.needs_quantity());
        if let Some((column, ..)) = unitless.filter(|column| {
            column.1.meaning == Meaning::Rate
                || (Heading::of(part.title).phrase.any(RATE) && column.1.scale.unit.is_none())
        }) {
            let cause =
                "rates need their unit: head them as in \"Mixer (pcs/h)\", or \"Mixer (min/pc)\" for a time per piece";
            return Err(part.problem(table.header_row.unwrap_or(0), *column, cause));
        }
        let (keys, mut nouns) = (Rc::new(keys), Vec::new());
        for (index, (machine, rows)) in groups.into_iter().enumerate() {
            let rows = Rc::new(rows);
            for (column, heading, role) in self.columns.iter().cloned() {
                let heading = match (&machine, role) {
                    (Some(name), Role::Time) => {
                        Heading { text: name.clone(), name: name.clone(), scale: heading.scale, ..Heading::default() }
                    }
                    (Some(name), Role::Setup) => {
                        Heading { scale: heading.scale, ..Heading::of(&format!("Setup: {name}")) }
                    }
                    _ if index > 0 => continue,
                    _ => heading,
                };
                nouns.extend(Some(role.noun()).filter(|noun| !nouns.contains(noun)));
                jobs.join(
                    heading,
                    Joined { part, role, key_field: self.key_field, keys: keys.clone(), rows: rows.clone(), column },
                );
            }
        }
        notes.extend(part.taken(&format!("each job's {}, by {},", nouns.join(" and "), jobs.field(self.key_field))));
        Ok(())
    }

    /// The keys, and the row of each: for the whole table, or for each machine in the order of the line.
    #[allow(clippy::type_complexity)]
    fn rows(&self) -> Result<(Index, Vec<(Option<String>, BTreeMap<usize, usize>)>), Problem> {
        let (table, mut keys, mut machines) = (&self.table, Index::default(), Index::default());
        let step = table.fields.iter().copied().find(|&field| {
            table.heading(field).phrase.any(vocabulary::lexicon::STEP)
                && table.has_numbers(field)
                && !table.may_hold_times(field)
        });
        let (mut groups, mut visits) = (Vec::new(), Vec::new());
        for row in records::with_role(table, &records::by_label(table), Role::Time)
            .into_iter()
            .filter(|&row| !table.cell(row, self.key).is_empty())
        {
            let key = keys.find_or_push(&names::name(table.cell(row, self.key)));
            let machine = machines
                .find_or_push(&self.machines.map(|column| names::name(table.cell(row, column))).unwrap_or_default());
            check_size(1, machines.len())?;
            groups.resize(machines.len(), BTreeMap::new());
            let differs = |earlier: usize| {
                self.columns.iter().any(|column| table.cell(earlier, column.0) != table.cell(row, column.0))
            };
            if groups[machine].insert(key, row).is_some_and(differs) {
                return Err(table.problem(row, self.key, format!("{} is listed twice", quoted(&keys.names[key]))));
            }
            visits.push((key, step.and_then(|field| number::whole(table.cell(row, field).text)), row, machine));
        }
        visits.sort_unstable();
        let steps =
            visits.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(|pair| (pair[0].3, pair[1].3, pair[1].2));
        let route = super::routes::common(machines.len(), steps)
            .map_err(|row| table.problem(row, self.key, super::routes::DIFFERENT))?;
        let group = |machine: usize| {
            (self.machines.map(|_| machines.names[machine].clone()), std::mem::take(&mut groups[machine]))
        };
        Ok((keys, route.into_iter().map(group).collect()))
    }
}

/// The field of the jobs and the column of the table that share the most names, if that is at least half of them.
fn shared_key(jobs: &Frame, table: &Frame, machines: Option<usize>) -> Option<(usize, usize)> {
    let sample = &jobs.records[..jobs.records.len().min(SAMPLE)];
    let mut best = None;
    for key in table.key_fields().filter(|&key| Some(key) != machines) {
        let keys = Index::new(
            table.records.iter().map(|&row| names::name(table.cell(row, key))).filter(|name| !name.is_empty()),
        );
        let distinct = keys.names.iter().collect::<std::collections::BTreeSet<_>>().len();
        for field in
            jobs.key_fields().filter(|&field| jobs.joined(field).is_none_or(|joined| joined.role == Role::Family))
        {
            let found =
                sample.iter().filter(|&&record| !keys.find(&names::name(jobs.cell(record, field))).is_empty()).count();
            // Two running numbers agree by chance.
            let is_named =
                ![jobs.heading(field), table.heading(key)].iter().any(|heading| heading.meaning == Meaning::Id);
            if 2 * found >= sample.len().min(2 * distinct).max(1) {
                best = best.max(Some(((is_named, found, distinct), std::cmp::Reverse((field, key)))));
            }
        }
    }
    best.map(|best| best.1.0)
}

/// Joins what the other tables have for these jobs, and returns those tables.
pub fn join_all<'a>(
    jobs: &mut Frame<'a>,
    records: &[usize],
    others: &'a [Part<'a>],
    plain: &'a ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<Vec<usize>, Problem> {
    let mut used = Vec::new();
    for (index, part) in others.iter().enumerate().filter(|(_, part)| part.dialect != Dialect::Ours) {
        if let Some(lookup) = Lookup::find(jobs, part, plain) {
            lookup.join(jobs, records, notes)?;
            used.push(index);
        }
    }
    Ok(used)
}
