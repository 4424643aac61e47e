//! The integer widths of the vector kernels, and the choice of instruction set.

use fearless_simd::{Simd, SimdInt, SimdIntElement, i16x8, i16x16, i32x8, i32x16, i64x8};

use crate::model::Ticks;

/// Stages per [`Block`].
pub const BLOCK: usize = 8;

/// Eight neighbouring stages of a front or a tail.
pub type Block<T> = [T; BLOCK];

/// An integer type that holds times in grains.
pub trait Lane: SimdIntElement + Send + Sync + 'static {
    /// A [`Block`] in registers.
    type Row<S: Simd>: SimdInt<S, Element = Self, Array = Block<Self>>;
    /// One stage of several jobs or positions.
    type Column<S: Simd>: SimdInt<S, Element = Self>;
    const COLUMN: usize;
    const MAX: Self;

    /// `grains` must fit.
    fn narrow(grains: i64) -> Self;
    fn widen(self) -> i64;
}

macro_rules! lane {
    ($integer:ty, $row:ident, $column:ident, $count:literal) => {
        impl Lane for $integer {
            type Row<S: Simd> = $row<S>;
            type Column<S: Simd> = $column<S>;
            const COLUMN: usize = $count;
            const MAX: Self = <$integer>::MAX;

            #[inline(always)]
            fn narrow(grains: i64) -> Self {
                debug_assert_eq!(grains as Self as i64, grains);
                grains as Self
            }

            #[inline(always)]
            fn widen(self) -> i64 {
                self as i64
            }
        }
    };
}

lane!(i16, i16x8, i16x16, 16);
lane!(i32, i32x8, i32x16, 16);
lane!(i64, i64x8, i64x8, 8);

/// Evaluates `$body` with `$lane` as the narrowest [`Lane`] that holds `$largest` grains.
macro_rules! with_lane {
    ($largest:expr, $lane:ident => $body:expr) => {
        match $largest {
            ..0x7fff_i64 => {
                type $lane = i16;
                $body
            }
            ..0x7fff_ffff_i64 => {
                type $lane = i32;
                $body
            }
            _ => {
                type $lane = i64;
                $body
            }
        }
    };
}
pub(crate) use with_lane;

/// Evaluates `$body` with `$simd` as AVX2 if the processor has it, and as the baseline otherwise.
/// The library's own `dispatch!` would compile four copies on x86.
///
/// The longer form also binds `$width()` to `$blocks`, as a constant where that pays.
#[cfg(target_arch = "x86_64")]
macro_rules! vectorised {
    ($simd:ident $(, $width:ident: $lane:ident = $blocks:expr)? => $body:expr) => {{
        let level = fearless_simd::Level::new();
        #[cfg(not(narrow_vectors))]
        let best = level.as_avx2();
        #[cfg(narrow_vectors)]
        let best = level.as_sse4_2();
        match (best, level.as_sse2()) {
            (Some($simd), _) => $crate::schedule::kernels::lanes::unrolled!(
                $($width: $lane = $blocks,)? fearless_simd::Simd::vectorize($simd, #[inline(always)] || $body)
            ),
            (None, Some($simd)) => {
                $(let blocks = $blocks; let $width = || blocks;)?
                $body
            }
            (None, None) => unreachable!("every x86-64 processor has SSE2"),
        }
    }};
}

/// Evaluates `$body` with `$simd` as the target's instruction set: simd128 in wasm, NEON on ARM.
#[cfg(not(target_arch = "x86_64"))]
macro_rules! vectorised {
    ($simd:ident $(, $width:ident: $lane:ident = $blocks:expr)? => $body:expr) => {
        $crate::schedule::kernels::lanes::unrolled!(
            $($width: $lane = $blocks,)? fearless_simd::dispatch!(fearless_simd::Level::new(), $simd => $body)
        )
    };
}
pub(crate) use vectorised;

/// With a constant width the loops over a row unroll, which about doubles their speed. Each copy costs build time and
/// download size, so only short integers on lines of up to 24 stages get them.
macro_rules! unrolled {
    ($width:ident: $lane:ident = $blocks:expr, $body:expr) => {{
        let blocks = $blocks;
        if const { size_of::<$lane>() == 2 && !cfg!(debug_assertions) } && blocks == 3 {
            let $width = || 3;
            $body
        } else if const { size_of::<$lane>() == 2 && !cfg!(debug_assertions) } && blocks == 2 {
            let $width = || 2;
            $body
        } else if const { size_of::<$lane>() <= 4 && !cfg!(debug_assertions) } && blocks == 1 {
            let $width = || 1;
            $body
        } else {
            let $width = || blocks;
            $body
        }
    }};
    ($body:expr) => {
        $body
    };
}
pub(crate) use unrolled;

/// Converts between ticks and grains.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    grain: Ticks,
    twos: u32,
    inverse_of_odd_part: i64,
}

impl Scale {
    pub fn new(grain: Ticks) -> Self {
        let twos = grain.trailing_zeros();
        let odd = grain >> twos;
        // Newton's iteration modulo 2^64 doubles the number of right bits each round, from three.
        let inverse_of_odd_part =
            (0..5).fold(odd, |guess, _| guess.wrapping_mul(2i64.wrapping_sub(odd.wrapping_mul(guess))));
        Self { grain, twos, inverse_of_odd_part }
    }

    /// `ticks` must be a multiple of the grain, which lets a multiplication stand in for the division.
    #[inline(always)]
    pub fn grains(self, ticks: Ticks) -> i64 {
        debug_assert_eq!(ticks % self.grain, 0);
        (ticks >> self.twos).wrapping_mul(self.inverse_of_odd_part)
    }

    #[inline(always)]
    pub fn lane<T: Lane>(self, ticks: Ticks) -> T {
        T::narrow(self.grains(ticks))
    }

    #[inline(always)]
    pub fn ticks<T: Lane>(self, grains: T) -> Ticks {
        grains.widen() * self.grain
    }
}
