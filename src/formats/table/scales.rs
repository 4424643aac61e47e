//! Units that stand elsewhere than in a heading: in the cells, in a column of their own, or in the title.

use super::frame::Frame;
use super::vocabulary::{Basis, Dialect, Heading, Meaning, Scale};
use crate::formats::Cell;
use crate::formats::cell::is_numeric;
use crate::formats::clock::Unit;

fn unit(cell: Cell) -> Option<Unit> {
    Scale::named(cell.text, Dialect::Any).filter(|scale| scale.basis == Basis::Job)?.unit
}

impl Frame<'_> {
    /// Call it once the frame lies the right way round.
    pub fn add_scales(&mut self) {
        let (of_table, mut has_quantity) = (self.title_scale(), self.headed(Meaning::Quantity).is_some());
        for field in self.fields.clone() {
            let cells = || self.records.iter().map(|&record| self.cell(record, field)).filter(|cell| !cell.is_empty());
            let Some(first) = cells().next() else { continue };
            let is_unit = self.part.dialect != Dialect::Ours && field != self.fields[0] && self.holds_units(field);
            let in_cells = Scale::of_cell(first).filter(|scale| first.is_number || scale.is_no_time());
            self.unit_fields.extend(is_unit.then_some(field));
            let heading = self.headings.entry(field).or_default();
            let may_be_times = matches!(heading.meaning, Meaning::Other | Meaning::Duration | Meaning::Rate);
            if heading.scale == Scale::default()
                && !matches!(heading.meaning, Meaning::Job | Meaning::Family | Meaning::Notes)
            {
                heading.scale = in_cells.or(of_table.filter(|_| may_be_times && is_numeric(first))).unwrap_or_default();
            }
            let is_vague = matches!(heading.meaning, Meaning::Other | Meaning::Doubtful);
            if heading.scale.basis == Basis::Count && is_vague && is_numeric(first) && !has_quantity {
                (heading.meaning, has_quantity) = (Meaning::Quantity, true);
            }
        }
    }

    /// A column of sizes or ratings may hold nothing but S or H too.
    fn holds_units(&self, field: usize) -> bool {
        let cells = || self.records.iter().map(|&record| self.cell(record, field)).filter(|cell| !cell.is_empty());
        let heading = self.heading(field).text.to_lowercase();
        let is_headed = ["unit", "uom", "einheit", "unid"].iter().any(|word| heading.contains(word));
        cells().all(|cell| unit(cell).is_some()) && (is_headed || cells().any(|cell| cell.text.len() > 2))
    }

    /// As in a title "Times in minutes", or a sheet "Rates (pcs/h)".
    fn title_scale(&self) -> Option<Scale> {
        let above = self.part.rows.iter().take_while(|&&row| Some(row) < self.header_row);
        let titles = above.filter(|&&row| self.part.filled(row) == 1).map(|&row| self.part.first(row).1.text);
        let mut headings =
            titles.chain([self.part.title]).map(|title| Heading::new(Cell::text(title), self.part.dialect));
        let is_clear = |title: &Heading| {
            title.scale.needs_quantity() || (title.meaning == Meaning::Duration && title.scale.unit.is_some())
        };
        headings.find(is_clear).map(|title| title.scale)
    }

    /// The scale of a field's heading, with the unit of this record: from the next column of units, or the last.
    #[inline]
    pub fn scale_at(&self, record: usize, field: usize, scale: Scale) -> Scale {
        let column = self.unit_fields.iter().find(|&&column| column > field).or(self.unit_fields.last());
        Scale { unit: scale.unit.or_else(|| unit(self.cell(record, *column?))), ..scale }
    }
}
