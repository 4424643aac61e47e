//! The reverse of `pack`. Every item takes at least a byte, so no count can make it allocate beyond its input.

use std::sync::Arc;

use crate::formats::clock;
use crate::model::{
    Buffer, Draft, Error, Families, Job, Machine, Matrix, Result, Robot, Setups, Ticks, Travel, limits,
};

pub fn damaged() -> Error {
    Error::new("its data is damaged")
}

pub fn unpack(bytes: &[u8]) -> Result<Draft> {
    let mut unpacker = Unpacker(bytes);
    unpacker.draft().filter(|_| unpacker.0.is_empty()).ok_or_else(damaged)
}

struct Unpacker<'a>(&'a [u8]);

impl Unpacker<'_> {
    fn draft(&mut self) -> Option<Draft> {
        let (name, unit) = (self.optional_text()?, self.optional_text()?);
        let start = self.optional_text()?.as_deref().map(clock::parse).transpose().ok()?;
        let (machines, names) = (self.texts()?, self.texts()?);
        limits::check_size(names.len(), machines.len()).ok()?;
        let dues = self.dues(names.len())?;
        let processing = self.table(names.len(), machines.len())?;
        let setups = self.setups(names.len(), machines.len())?;
        let robot = *[None, Some(Robot::Relaxed), Some(Robot::Single)].get(self.count()?)?;
        let travel = match robot {
            Some(robot) => Some(Travel { times: self.matrix(machines.len() + 2)?, robot }),
            None => None,
        };
        let job = |((name, processing), due): ((String, _), _)| Job { due, ..Job::new(name, processing) };
        let jobs = names.into_iter().zip(processing).zip(dues).map(job).collect();
        let buffers = vec![Buffer::NONE; machines.len() - 1];
        let machines = machines.into_iter().map(Machine::new).collect();
        Some(Draft { name, unit, start, machines, jobs, setups, travel, buffers, ..Draft::default() })
    }

    fn dues(&mut self, jobs: usize) -> Option<Vec<Option<Ticks>>> {
        let signs = self.many(jobs, |this| [None, Some(1), Some(-1)].get(this.count()?).copied())?;
        let mut sizes = self.times(signs.iter().flatten().count())?.into_iter();
        Some(signs.into_iter().map(|sign: Option<Ticks>| Some(sign? * sizes.next()?)).collect())
    }

    fn setups(&mut self, jobs: usize, machines: usize) -> Option<Setups> {
        Some(match self.count()? {
            0 => Setups::None,
            1 => Setups::PerJob(self.table(jobs, machines)?),
            2 => Setups::PerPair(self.matrices(machines, jobs)?),
            3 => {
                let names = self.texts().filter(|names| !names.is_empty())?;
                let of_job = self.many(jobs, Self::count)?;
                let between = self.matrices(machines, names.len())?;
                Setups::PerFamily(Families { first: self.table(machines, names.len())?, names, of_job, between })
            }
            _ => return None,
        })
    }

    fn number(&mut self) -> Option<Ticks> {
        let length = self.0.iter().take(8).position(|&byte| byte < 0x80)? + 1;
        let digits = self.0.split_off(..length)?;
        Some(digits.iter().rev().fold(0, |number, byte| number << 7 | Ticks::from(byte & 0x7f)))
    }

    fn count(&mut self) -> Option<usize> {
        self.number()?.try_into().ok()
    }

    fn many<T>(&mut self, count: usize, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..count).map(|_| item(self)).collect()
    }

    fn text(&mut self) -> Option<String> {
        let length = self.count()?;
        String::from_utf8(self.0.split_off(..length)?.to_vec()).ok()
    }

    fn optional_text(&mut self) -> Option<Option<String>> {
        if self.count()? == 0 { Some(None) } else { self.text().map(Some) }
    }

    fn texts(&mut self) -> Option<Vec<String>> {
        let count = self.count()?;
        self.many(count, Self::text)
    }

    fn times(&mut self, count: usize) -> Option<Vec<Ticks>> {
        let step = self.number()?;
        self.many(count, |this| this.number()?.checked_mul(step))
    }

    fn table(&mut self, rows: usize, columns: usize) -> Option<Vec<Vec<Ticks>>> {
        Some(self.times(rows.checked_mul(columns)?)?.chunks(columns).map(<[Ticks]>::to_vec).collect())
    }

    fn matrix(&mut self, side: usize) -> Option<Matrix> {
        Matrix::from_cells(side, self.times(side.checked_mul(side)?)?)
    }

    fn matrices(&mut self, machines: usize, side: usize) -> Option<Vec<Arc<Matrix>>> {
        self.many(machines, |this| this.matrix(side).map(Arc::new))
    }
}
