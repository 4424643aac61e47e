//! Where a bound adds up its terms, so that the code that computes it also explains it.

use crate::model::Ticks;

/// What one machine shows. The terms are those of [`Bound::terms`](super::Bound::terms).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    pub machine: usize,
    pub terms: Vec<Ticks>,
}

impl Row {
    pub fn total(&self) -> Ticks {
        self.terms.iter().sum()
    }
}

/// A bound is the largest total of any machine. By default only that is kept.
#[derive(Debug)]
pub struct Ledger {
    largest: Ticks,
    enough: Ticks,
    rows: Option<Vec<Row>>,
}

impl Default for Ledger {
    fn default() -> Self {
        Self::up_to(Ticks::MAX)
    }
}

impl Ledger {
    /// Lets a costly bound stop once it has reached `enough`.
    pub fn up_to(enough: Ticks) -> Self {
        Self { largest: 0, enough, rows: None }
    }

    pub fn itemised() -> Self {
        Self { rows: Some(Vec::new()), ..Self::default() }
    }

    /// Empty unless the ledger is itemised, and for a whole order, whose bound is its value.
    pub fn into_rows(self) -> Vec<Row> {
        self.rows.unwrap_or_default()
    }

    #[inline(always)]
    pub(super) fn enter<const N: usize>(&mut self, machine: usize, terms: [Ticks; N]) {
        self.largest = self.largest.max(terms.iter().sum());
        if let Some(rows) = &mut self.rows {
            rows.push(Row { machine, terms: terms.to_vec() });
        }
    }

    pub fn largest(&self) -> Ticks {
        self.largest
    }

    pub(super) fn is_enough(&self, total: Ticks) -> bool {
        self.largest.max(total) >= self.enough
    }
}
