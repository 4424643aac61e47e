//! A square table of times.

use std::ops::{Index, IndexMut};

use super::Ticks;

/// Indexed `matrix[(from, to)]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    side: usize,
    cells: Vec<Ticks>,
}

impl Matrix {
    pub fn zeros(side: usize) -> Self {
        Self { side, cells: vec![0; side * side] }
    }

    /// Calls `cell(from, to)` row by row.
    pub fn from_fn(side: usize, mut cell: impl FnMut(usize, usize) -> Ticks) -> Self {
        let mut cells = Vec::with_capacity(side * side);
        for from in 0..side {
            cells.extend((0..side).map(|to| cell(from, to)));
        }
        Self { side, cells }
    }

    /// `None` unless there are `side` x `side` cells, row by row.
    pub fn from_cells(side: usize, cells: Vec<Ticks>) -> Option<Self> {
        (side.checked_mul(side) == Some(cells.len())).then_some(Self { side, cells })
    }

    pub fn side(&self) -> usize {
        self.side
    }

    pub fn cells(&self) -> &[Ticks] {
        &self.cells
    }

    pub fn row(&self, from: usize) -> &[Ticks] {
        &self.cells[from * self.side..][..self.side]
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = Ticks;

    fn index(&self, (from, to): (usize, usize)) -> &Ticks {
        &self.row(from)[to]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    fn index_mut(&mut self, (from, to): (usize, usize)) -> &mut Ticks {
        &mut self.cells[from * self.side..][..self.side][to]
    }
}
