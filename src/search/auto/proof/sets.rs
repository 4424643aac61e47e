//! Sets of jobs as bit masks, numbered within their size so that a layer is a plain array.

pub const MAX_JOBS: usize = 30;

/// Sets per part of a layer: the unit of storage, and of work that one member of the crew takes.
pub const PART: usize = 128;

/// `CHOOSE[n][k]`
const CHOOSE: [[u32; MAX_JOBS + 2]; MAX_JOBS + 1] = {
    let mut table = [[0; MAX_JOBS + 2]; MAX_JOBS + 1];
    let mut n = 0;
    while n <= MAX_JOBS {
        table[n][0] = 1;
        let mut k = 1;
        while k <= n {
            table[n][k] = table[n - 1][k - 1] + table[n - 1][k];
            k += 1;
        }
        n += 1;
    }
    table
};

/// The sets of `size` out of `jobs` jobs. A set's *rank* is its place among them in numeric order.
#[derive(Clone, Copy)]
pub struct Sets {
    pub jobs: usize,
    pub size: usize,
}

impl Sets {
    pub fn count(self) -> usize {
        CHOOSE[self.jobs][self.size] as usize
    }

    pub fn parts(self) -> usize {
        self.count().div_ceil(PART)
    }

    pub fn in_part(self, part: usize) -> usize {
        PART.min(self.count() - part * PART)
    }

    pub fn complement(self, set: u32) -> u32 {
        !set & ((1 << self.jobs) - 1)
    }

    pub fn of_part(self, part: usize) -> impl Iterator<Item = u32> {
        let next = |&set: &u32| {
            let carried = set + (set & set.wrapping_neg());
            Some(carried | (set ^ carried).checked_shr(set.trailing_zeros() + 2).unwrap_or(0))
        };
        std::iter::successors(Some(self.with_rank(part * PART)), next).take(self.in_part(part))
    }

    fn with_rank(self, mut rank: usize) -> u32 {
        let (mut set, mut size) = (0, self.size);
        for job in (0..self.jobs).rev() {
            if size > 0 && CHOOSE[job][size] as usize <= rank {
                rank -= CHOOSE[job][size] as usize;
                set |= 1 << job;
                size -= 1;
            }
        }
        set
    }
}

#[inline(always)]
pub fn members(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let job = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        job
    })
}

#[inline(always)]
pub fn rank(set: u32) -> usize {
    members(set).enumerate().map(|(index, job)| CHOOSE[job][index + 1] as usize).sum()
}

/// Each member, with the rank of the set without it.
#[inline(always)]
pub fn without_each(set: u32) -> impl Iterator<Item = (usize, usize)> {
    let mut rank: u32 = members(set).enumerate().map(|(index, job)| CHOOSE[job][index]).sum();
    members(set).enumerate().map(move |(index, job)| {
        let without = rank - CHOOSE[job][index];
        rank = without + CHOOSE[job][index + 1];
        (job, without as usize)
    })
}

/// How many members come before `job`.
#[inline(always)]
pub fn index_in(set: u32, job: usize) -> usize {
    (set & ((1 << job) - 1)).count_ones() as usize
}
