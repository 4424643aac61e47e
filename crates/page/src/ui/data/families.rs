//! Changes to the list of product families.

use std::sync::Arc;

use super::work::{Sources, extended, picked, picked_square};
use crate::model::limits::check_setup_size;
use crate::model::{Families, Result};

pub fn find(families: &Families, name: &str) -> Option<usize> {
    let position = |is_same: fn(&str, &str) -> bool| families.names.iter().position(|known| is_same(known, name));
    position(str::eq).or_else(|| position(str::eq_ignore_ascii_case))
}

/// A name that is not known starts a family with no setups.
pub fn assign(families: &mut Families, job: usize, name: &str) -> Result<()> {
    let count = families.names.len();
    let family = find(families, name).unwrap_or(count);
    if family == count {
        check_setup_size(count + 1, families.between.len())?;
        arrange(families, &extended(count, 1));
        name.clone_into(&mut families.names[count]);
    }
    let former = std::mem::replace(&mut families.of_job[job], family);
    if !families.of_job.contains(&former) && !has_setups(families, former) {
        retain(families, &|family| family != former);
    }
    Ok(())
}

pub fn has_unused(families: &Families) -> bool {
    (0..families.names.len()).any(|family| !families.of_job.contains(&family))
}

pub fn remove_unused(families: &mut Families) {
    let used = families.of_job.clone();
    retain(families, &|family| used.contains(&family));
}

fn has_setups(families: &Families, family: usize) -> bool {
    families.between.iter().zip(&families.first).any(|(between, first)| {
        first[family] > 0 || (0..between.side()).any(|other| between[(family, other)] + between[(other, family)] > 0)
    })
}

fn retain(families: &mut Families, stays: &dyn Fn(usize) -> bool) {
    let sources: Vec<_> = (0..families.names.len()).filter(|&family| stays(family)).map(Some).collect();
    arrange(families, &sources);
    families.of_job.iter_mut().for_each(|family| *family = sources.partition_point(|&kept| kept < Some(*family)));
}

fn arrange(families: &mut Families, sources: &Sources) {
    families.names = picked(&families.names, sources, String::new());
    families.between.iter_mut().for_each(|matrix| *matrix = Arc::new(picked_square(matrix, sources)));
    families.first.iter_mut().for_each(|row| *row = picked(row, sources, 0));
}
