//! What the jobs of a fixed order cost at the least while they wait at the input, in logarithmic time.

use crate::model::Ticks;
use crate::sorting::Arrange;

/// Sums `max(0, shift + offset)` over any suffix of a list of offsets.
///
/// As in a Fenwick tree, the block that starts at each index reaches as far as the lowest bit of the count that is left.
pub(super) struct Suffixes {
    /// Per block, falling offsets with their running sums.
    blocks: Vec<Vec<(Ticks, Ticks)>>,
}

impl Suffixes {
    pub fn new(offsets: &[Ticks]) -> Self {
        let block = |first: usize| {
            let mut block = offsets[first..][..1 << (offsets.len() - first).trailing_zeros()].to_vec();
            block.arrange_by(|one, other| other.cmp(one));
            let with_sum = |sum: &mut Ticks, offset: Ticks| {
                *sum += offset;
                Some((offset, *sum))
            };
            block.into_iter().scan(0, with_sum).collect()
        };
        Self { blocks: (0..offsets.len()).map(block).collect() }
    }

    /// Of one [`Self::sum`], in the units of `Meter::spend`.
    pub fn work(&self) -> u64 {
        u64::from((self.blocks.len() + 1).ilog2().pow(2))
    }

    #[inline]
    pub fn sum(&self, mut first: usize, shift: Ticks) -> Ticks {
        let mut sum = 0;
        while let Some(block) = self.blocks.get(first) {
            let count = block.partition_point(|&(offset, _)| shift + offset > 0);
            sum += count.checked_sub(1).map_or(0, |last| block[last].1 + shift * count as Ticks);
            first += block.len();
        }
        sum
    }
}
