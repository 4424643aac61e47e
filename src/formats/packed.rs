//! A plan as one block of bytes: a setup time takes a byte or two, where a JavaScript array would take a number.

use std::sync::Arc;

use jiff::SignedDuration;
use jiff::civil::DateTime;
use serde::{Deserialize, Serialize};

use super::bytes::Bytes;
use crate::formats::json::rules;
use crate::model::{
    Buffer, Draft, Error, Families, Job, Machine, Matrix, Objective, Plan, Result, Robot, Setups, TICKS_PER_UNIT,
    Ticks, Travel,
};

/// Clones share the bytes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct PackedPlan(Arc<Bytes>);

impl PackedPlan {
    pub fn new(plan: &Plan) -> Self {
        let (instance, mut out) = (&plan.instance, Writer(Vec::new()));
        out.list(instance.name.as_slice(), |out, name| out.text(name));
        out.list(instance.unit.as_slice(), |out, unit| out.text(unit));
        out.list(&instance.machines, |out, machine| out.text(&machine.name));
        out.list(&instance.jobs, |out, job| {
            out.text(&job.name);
            out.times(&job.processing);
            out.times(job.due.as_slice());
        });
        out.setups(&instance.setups);
        out.list(&instance.buffers, |out, buffer| match *buffer {
            Buffer::Unlimited => out.number(0),
            Buffer::Places(places) => out.number(u64::from(places) + 1),
        });
        out.text(instance.objective.id());
        out.list(instance.travel.as_slice(), |out, travel| {
            out.matrix(&travel.times);
            out.number((travel.robot == Robot::Single).into());
        });
        out.list(instance.start.as_slice(), |out, start| {
            let since = start.duration_since(DateTime::MIN);
            out.number(since.as_secs() as u64);
            out.number(since.subsec_nanos() as u64);
        });
        out.list(instance.then.as_slice(), |out, then| out.text(then.id()));
        out.list(rules::write(instance).as_slice(), |out, rules| out.text(rules));
        out.indices(&plan.order);
        out.number(plan.frozen as u64);
        Self(Arc::new(Bytes(out.0)))
    }

    pub fn unpack(&self) -> Result<Plan> {
        let (draft, order, frozen) = Reader(&self.0.0).plan().ok_or_else(|| Error::new("the message is damaged"))?;
        Plan::new(Arc::new(draft.validate()?), order, frozen)
    }
}

struct Writer(Vec<u8>);

impl Writer {
    /// LEB128.
    fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    fn list<T>(&mut self, items: &[T], write: impl Fn(&mut Self, &T)) {
        self.number(items.len() as u64);
        items.iter().for_each(|item| write(self, item));
    }

    fn text(&mut self, text: &str) {
        self.list(text.as_bytes(), |out, &byte| out.number(byte.into()));
    }

    fn indices(&mut self, indices: &[usize]) {
        self.list(indices, |out, &index| out.number(index as u64));
    }

    fn times(&mut self, times: &[Ticks]) {
        let whole = times.iter().all(|time| time % TICKS_PER_UNIT == 0);
        self.number(whole.into());
        self.list(times, |out, &time| out.number(if whole { time / TICKS_PER_UNIT } else { time } as u64));
    }

    fn matrix(&mut self, matrix: &Matrix) {
        self.times(matrix.cells());
    }

    fn setups(&mut self, setups: &Setups) {
        match setups {
            Setups::None => self.number(0),
            Setups::PerJob(rows) => {
                self.number(1);
                self.list(rows, |out, row| out.times(row));
            }
            Setups::PerPair(matrices) => {
                self.number(2);
                self.list(matrices, |out, matrix| out.matrix(matrix));
            }
            Setups::PerFamily(Families { names, of_job, between, first }) => {
                self.number(3);
                self.list(names, |out, name| out.text(name));
                self.indices(of_job);
                self.list(between, |out, matrix| out.matrix(matrix));
                self.list(first, |out, row| out.times(row));
            }
        }
    }
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn number(&mut self) -> Option<u64> {
        let mut number = 0;
        for shift in (0..64).step_by(7) {
            let &byte = self.0.split_off_first()?;
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(number);
            }
        }
        None
    }

    fn index(&mut self) -> Option<usize> {
        self.number()?.try_into().ok()
    }

    fn list<T>(&mut self, read: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        // Each item takes a byte at least, so a damaged count cannot ask for much memory.
        let count = self.index().filter(|&count| count <= self.0.len())?;
        let mut items = Vec::with_capacity(count);
        for _ in 0..count {
            items.push(read(self)?);
        }
        Some(items)
    }

    fn text(&mut self) -> Option<String> {
        String::from_utf8(self.list(|input| input.number()?.try_into().ok())?).ok()
    }

    fn times(&mut self) -> Option<Vec<Ticks>> {
        let unit = if self.number()? == 1 { TICKS_PER_UNIT } else { 1 };
        self.list(|input| Some((input.number()? as Ticks).wrapping_mul(unit)))
    }

    fn matrix(&mut self) -> Option<Matrix> {
        let cells = self.times()?;
        Matrix::from_cells(cells.len().isqrt(), cells)
    }

    fn setups(&mut self) -> Option<Setups> {
        let matrices = |input: &mut Self| input.list(|input| input.matrix().map(Arc::new));
        Some(match self.number()? {
            0 => Setups::None,
            1 => Setups::PerJob(self.list(Self::times)?),
            2 => Setups::PerPair(matrices(self)?),
            _ => Setups::PerFamily(Families {
                names: self.list(Self::text)?,
                of_job: self.list(Self::index)?,
                between: matrices(self)?,
                first: self.list(Self::times)?,
            }),
        })
    }

    fn plan(&mut self) -> Option<(Draft, Vec<usize>, usize)> {
        let job = |input: &mut Self| {
            let job = Job::new(input.text()?, input.times()?);
            Some(Job { due: input.times()?.pop(), ..job })
        };
        let buffer = |input: &mut Self| match input.number()? {
            0 => Some(Buffer::Unlimited),
            code => (code - 1).try_into().ok().map(Buffer::Places),
        };
        let travel = |input: &mut Self| {
            let times = input.matrix()?;
            Some(Travel { times, robot: if input.number()? == 1 { Robot::Single } else { Robot::Relaxed } })
        };
        let start = |input: &mut Self| {
            let since = SignedDuration::from_secs(input.number()? as i64);
            DateTime::MIN.checked_add(since.checked_add(SignedDuration::from_nanos(input.number()? as i64))?).ok()
        };
        let mut draft = Draft {
            name: self.list(Self::text)?.pop(),
            unit: self.list(Self::text)?.pop(),
            machines: self.list(|input| input.text().map(Machine::new))?,
            jobs: self.list(job)?,
            setups: self.setups()?,
            buffers: self.list(buffer)?,
            objective: Objective::from_id(&self.text()?)?,
            travel: self.list(travel)?.pop(),
            start: self.list(start)?.pop(),
            then: self.list(|input| Objective::from_id(&input.text()?))?.pop(),
            ..Draft::default()
        };
        self.list(Self::text)?.iter().try_for_each(|text| rules::read(text, &mut draft)).ok()?;
        Some((draft, self.list(Self::index)?, self.index()?))
    }
}
