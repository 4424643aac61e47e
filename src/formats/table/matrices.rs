//! Tables of times with labels along the top and down the side: setups, and travel.

use std::borrow::Cow;

use super::names::{self, Index};
use super::parts::Part;
use super::times::Times;
use super::vocabulary::{self, Basis, Meaning, Scale};
use crate::formats::cell::is_numeric;
use crate::formats::words::quoted;
use crate::formats::{Cell, Problem};
use crate::model::{Draft, Matrix, Robot, Ticks, Travel};

pub struct Block<'a> {
    pub part: &'a Part<'a>,
    /// What may name its machine and its unit: the corner, titles above it, and the part's title.
    pub titles: Vec<&'a str>,
    /// The row and the column of labels. `None` for bare numbers in the order of the jobs.
    labels: Option<(usize, usize)>,
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    /// A row labelled "First".
    pub first_row: Option<usize>,
}

/// The matrices of a part, one under the other. Bare ones have `side` rows and columns.
pub fn blocks<'a>(part: &'a Part<'a>, side: usize) -> Vec<Block<'a>> {
    let body: Vec<usize> = part.rows.iter().copied().filter(|&row| part.has_numbers(row)).collect();
    let left = body.iter().map(|&row| part.first(row).0).min().unwrap_or(0);
    let block = |titles, labels, columns| Block { part, titles, labels, rows: Vec::new(), columns, first_row: None };
    let is_bare = |&row: &usize| part.sheet.width(row) <= left + side && is_time(part.cell(row, left));
    if !body.is_empty() && body.len() == part.rows.len() && body.len().is_multiple_of(side) && body.iter().all(is_bare)
    {
        let bare = |rows: &[usize]| Block {
            rows: rows.to_vec(),
            ..block(vec![part.title], None, (left..left + side).collect())
        };
        return body.chunks(side).map(bare).collect();
    }
    let (mut blocks, mut titles): (Vec<Block>, Vec<&str>) = (Vec::new(), Vec::new());
    for &row in &part.rows {
        let label = part.cell(row, left);
        let is_first = !is_numeric(label)
            && (vocabulary::keyword(label) == Meaning::First || label.text.eq_ignore_ascii_case("start"));
        let is_alone = part.filled(row) == 1 && part.first(row).0 <= left;
        match blocks.last_mut().filter(|block| block.takes(row, is_first)) {
            Some(block) if is_first => block.first_row = Some(row),
            Some(block) => block.rows.push(row),
            None if is_alone => titles.push(part.first(row).1.text),
            None => {
                let corner = super::parts::marker(label.text).map_or(label.text, |(_, title)| title);
                let titles = [corner].into_iter().chain(titles.drain(..).rev()).chain([part.title]).collect();
                blocks.push(block(titles, Some((row, left)), (left + 1..part.sheet.width(row)).collect()));
            }
        }
    }
    blocks
}

fn is_time(cell: Cell) -> bool {
    is_numeric(cell) || is_blank(cell)
}

/// What people leave on a diagonal.
fn is_blank(cell: Cell) -> bool {
    matches!(cell.text, "" | "-" | "–" | "—" | "x" | "X")
}

impl<'a> Block<'a> {
    /// Whether the row belongs to this block, or else opens the next.
    fn takes(&self, row: usize, is_first: bool) -> bool {
        let Some((top, left)) = self.labels else { return false };
        let cells = || self.columns.iter().map(|&column| (self.part.cell(row, column), self.part.cell(top, column)));
        let is_square = self.rows.len() >= self.columns.len();
        let is_next =
            is_square && (cells().all(|(cell, label)| cell == label) || cells().all(|(cell, _)| !is_numeric(cell)));
        !self.part.cell(row, left).is_empty() && (is_first || !is_next)
    }

    pub fn top_labels(&self) -> impl Iterator<Item = Cow<'a, str>> + Clone + '_ {
        let top = self.labels.into_iter().map(|labels| labels.0);
        top.flat_map(move |top| self.columns.iter().map(move |&column| names::name(self.part.cell(top, column))))
    }

    /// Whether the top and the side have the same labels.
    pub fn is_from_to(&self) -> bool {
        let Some((_, left)) = self.labels else { return false };
        let top = Index::new(self.top_labels());
        self.rows.len() == top.len()
            && self.rows.iter().all(|&row| !top.find(&names::name(self.part.cell(row, left))).is_empty())
    }

    pub fn problem(&self, cause: impl std::fmt::Display) -> Problem {
        let (row, column) = self.labels.unwrap_or_else(|| (self.rows[0], self.columns[0]));
        self.part.problem(row, column, cause)
    }

    pub fn scale(&self) -> Scale {
        self.titles
            .iter()
            .map(|title| Scale::split(title, self.part.dialect).1)
            .find(|scale| *scale != Scale::default() && scale.basis == Basis::Job)
            .unwrap_or_default()
    }

    /// The place in `index` of each row, which must cover it. `noun` says what it lists.
    pub fn row_targets(&self, index: &Index, noun: &str) -> Result<Vec<usize>, Problem> {
        let Some((_, left)) = self.labels else { return Ok((0..self.rows.len()).collect()) };
        let targets = self.targets(self.rows.iter().map(|&row| (row, left)).collect(), index, noun)?;
        self.covering(targets, index, &format!("the row of {noun}"))
    }

    pub fn column_targets(&self, index: &Index, noun: &str) -> Result<Vec<usize>, Problem> {
        let Some((top, _)) = self.labels else { return Ok((0..self.columns.len()).collect()) };
        let targets = self.targets(self.columns.iter().map(|&column| (top, column)).collect(), index, noun)?;
        self.covering(targets, index, &format!("the column of {noun}"))
    }

    fn covering(&self, targets: Vec<usize>, index: &Index, what: &str) -> Result<Vec<usize>, Problem> {
        match (0..index.len()).find(|target| targets.len() < index.len() && !targets.contains(target)) {
            Some(missing) => Err(self.problem(format!("{what} {} is missing", quoted(&index.names[missing])))),
            None => Ok(targets),
        }
    }

    /// Names that occur twice are taken in order.
    fn targets(&self, places: Vec<(usize, usize)>, index: &Index, noun: &str) -> Result<Vec<usize>, Problem> {
        let label = |&(row, column): &(usize, usize)| names::name(self.part.cell(row, column));
        let is_numbered = |(place, number)| {
            index.find(&label(place)).is_empty() && label(place).trim_start_matches('J').parse() == Ok(number)
        };
        if places.len() == index.len() && places.iter().zip(1_usize..).all(is_numbered) {
            return Ok((0..places.len()).collect());
        }
        let mut is_taken = vec![false; index.len()];
        let target = |place: &(usize, usize)| {
            let found = index.find(&label(place));
            let free = found.iter().copied().find(|&target| !std::mem::replace(&mut is_taken[target], true));
            free.ok_or_else(|| {
                let name = quoted(&label(place));
                let cause = if found.is_empty() {
                    format!("there is no {noun} {name}")
                } else {
                    format!("{name} is listed twice")
                };
                self.part.problem(place.0, place.1, cause)
            })
        };
        places.iter().map(target).collect()
    }

    /// The times of one row, in the order of the targets. The one at `diagonal` may be left blank.
    pub fn row(
        &self,
        times: &Times<'a>,
        scale: Scale,
        row: usize,
        targets: &[usize],
        diagonal: Option<usize>,
    ) -> Result<Vec<Ticks>, Problem> {
        let end = self.columns.last().map_or(0, |last| last + 1);
        if let Some(column) = (end..self.part.sheet.width(row)).find(|&column| is_numeric(self.part.cell(row, column)))
        {
            return Err(self.part.problem(row, column, "this time has no heading: the row is longer than the others"));
        }
        let mut found = vec![0; targets.len()];
        for (&column, &target) in self.columns.iter().zip(targets) {
            if Some(target) != diagonal || !is_blank(self.part.cell(row, column)) {
                found[target] = times.read(self.part.at(row, column), scale)?;
            }
        }
        Ok(found)
    }

    /// The matrix, and the times of the row "First".
    pub fn square(
        &self,
        times: &Times<'a>,
        index: &Index,
        noun: &str,
    ) -> Result<(Matrix, Option<Vec<Ticks>>), Problem> {
        let (columns, rows, scale) = (self.column_targets(index, noun)?, self.row_targets(index, noun)?, self.scale());
        let mut matrix = Matrix::zeros(index.len());
        for (&row, &from) in self.rows.iter().zip(&rows) {
            for (to, time) in self.row(times, scale, row, &columns, Some(from))?.into_iter().enumerate() {
                matrix[(from, to)] = time;
            }
        }
        Ok((matrix, self.first_row.map(|row| self.row(times, scale, row, &columns, None)).transpose()?))
    }
}

pub fn travel<'a>(part: &'a Part<'a>, draft: &Draft, times: &Times<'a>) -> Result<Travel, Problem> {
    let stations = Index::new((0..draft.machine_count() + 2).map(|station| draft.station_name(station)));
    match &blocks(part, stations.len())[..] {
        [block] => Ok(Travel { times: block.square(times, &stations, "station")?.0, robot: Robot::default() }),
        _ => Err(part.problem(part.rows[0], 0, "travel times are one matrix: Input, each machine, and Output")),
    }
}
