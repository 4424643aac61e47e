//! From a study's runs to its tables.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::measure::Measure;
use super::{Class, Record, Study};

/// What one table shows.
pub(super) struct Layout {
    /// Such as "Phase I". Empty if the table covers the whole study.
    pub part: &'static str,
    pub measure: Measure,
    /// The best value is the best of these alone.
    pub entrants: Range<usize>,
    pub jobs: Range<usize>,
    pub rows: Rows,
    pub axis: Option<Axis>,
}

/// What tells rows apart, with the heading of their names.
#[derive(Clone, Copy)]
pub(super) enum Rows {
    Size,
    Group(&'static str),
    SizeAndGroup(&'static str),
}

/// What a table's line chart runs along.
#[derive(Clone, Copy)]
pub(super) enum Axis {
    Jobs,
    LongestSetup,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    /// For a file's name.
    pub id: String,
    pub title: String,
    pub heading: String,
    pub entrants: Vec<String>,
    /// The last one is over all instances.
    pub rows: Vec<Row>,
    pub decimals: usize,
    /// The name of an axis, and rows named by their numbers on it.
    pub trend: Option<(String, Vec<Row>)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub name: String,
    /// How many count towards the figures.
    pub instances: usize,
    /// One per entrant, or none if no instance counts.
    pub figures: Vec<f64>,
}

/// `runs` is `[case][entrant]`.
pub fn tables(study: &Study, runs: &[Vec<Record>]) -> Vec<Table> {
    let cases = study.cases();
    let runs: Vec<Vec<Record>> = runs.iter().map(|runs| runs.iter().map(|run| run.among(runs)).collect()).collect();
    let table = |layout: &Layout| {
        let all = cases.iter().zip(&runs).map(|(case, runs)| (&case.class, &runs[layout.entrants.clone()]));
        let instances: Vec<_> = all.filter(|(class, _)| layout.jobs.contains(&class.design.jobs)).collect();
        (!instances.is_empty()).then(|| layout.fill(study, &instances))
    };
    study.layouts.iter().filter_map(table).collect()
}

impl Layout {
    pub fn new(measure: Measure, entrants: Range<usize>) -> Self {
        Self { part: "", measure, entrants, jobs: 0..usize::MAX, rows: Rows::Size, axis: Some(Axis::Jobs) }
    }

    fn fill(&self, study: &Study, instances: &[(&Class, &[Record])]) -> Table {
        let (id, title, decimals) = self.measure.words();
        let size = |class: &Class| format!("{}x{}", class.design.jobs, class.design.machines);
        let (heading, mut rows) = match self.rows {
            Rows::Size => ("Size", self.rows_by(instances, &size)),
            Rows::Group(heading) => (heading, self.rows_by(instances, &|class| class.group.clone())),
            Rows::SizeAndGroup(heading) => {
                (heading, self.rows_by(instances, &|class| format!("{}, {}", size(class), class.group)))
            }
        };
        let mut all = self.rows_by(instances, &|_| "All".to_owned());
        if self.measure.is_rpd() {
            // Kato et al. average the scenarios' figures.
            for (entrant, figure) in all[0].figures.iter_mut().enumerate() {
                let figures = || rows.iter().filter_map(|row| row.figures.get(entrant));
                *figure = figures().sum::<f64>() / figures().count() as f64;
            }
        }
        rows.append(&mut all);
        let longest_setup = |class: &Class| class.design.setups.map_or(0, |setups| setups.most).to_string();
        let trend = self.axis.map(|axis| match axis {
            Axis::Jobs => ("Jobs".to_owned(), self.rows_by(instances, &|class| class.design.jobs.to_string())),
            Axis::LongestSetup => ("Longest setup".to_owned(), self.rows_by(instances, &longest_setup)),
        });
        let (id, title) = match self.part {
            "" => (id.to_owned(), title.to_owned()),
            part => (format!("{}-{id}", part.to_ascii_lowercase().replace(' ', "-")), format!("{part}: {title}")),
        };
        let entrants = study.entrants[self.entrants.clone()].iter().map(|entrant| entrant.name.clone()).collect();
        Table { id, title, heading: heading.to_owned(), entrants, rows, decimals, trend }
    }

    fn rows_by(&self, instances: &[(&Class, &[Record])], name_of: &dyn Fn(&Class) -> String) -> Vec<Row> {
        let mut groups: Vec<(String, Vec<&[Record]>)> = Vec::new();
        for &(class, runs) in instances {
            let (name, counted) = (name_of(class), self.measure.counts(runs).then_some(runs));
            match groups.iter_mut().find(|group| group.0 == name) {
                Some(group) => group.1.extend(counted),
                None => groups.push((name, counted.into_iter().collect())),
            }
        }
        let row = |(name, runs): (_, Vec<_>)| Row { name, instances: runs.len(), figures: self.measure.over(&runs) };
        groups.into_iter().map(row).collect()
    }
}

impl Table {
    /// The headings, and then each row, as text.
    pub fn cells(&self) -> Vec<Vec<String>> {
        let headings = [self.heading.clone(), "Instances".to_owned()].into_iter().chain(self.entrants.clone());
        let texts = |row: &Row| {
            let text = |entrant| row.figures.get(entrant).map_or("-".to_owned(), |x| format!("{x:.0$}", self.decimals));
            [row.name.clone(), row.instances.to_string()]
                .into_iter()
                .chain((0..self.entrants.len()).map(text))
                .collect()
        };
        [headings.collect()].into_iter().chain(self.rows.iter().map(texts)).collect()
    }
}
