//! The vector instructions that the stepper runs on, chosen at run time.
//!
//! Left to itself the compiler pairs real and imaginary parts instead of nodes, which takes about
//! twice the instructions. The safe SIMD crates need a token in each constructor, which the
//! equations, being generic over the number type, cannot pass.

/// Four numbers: one register of the wide instruction set.
pub(crate) type Quad = [f64; 4];

/// Operations on each of four numbers, and across them.
pub(crate) trait Simd: Copy + std::fmt::Debug + 'static {
    /// Calls the work, which must be inlined, in a function that is compiled for this set.
    fn run<T>(work: impl FnOnce() -> T) -> T;
    fn splat(value: f64) -> Quad;
    fn neg(a: Quad) -> Quad;
    fn add(a: Quad, b: Quad) -> Quad;
    fn sub(a: Quad, b: Quad) -> Quad;
    fn mul(a: Quad, b: Quad) -> Quad;
    fn div(a: Quad, b: Quad) -> Quad;
    fn max(a: Quad, b: Quad) -> Quad;
    fn min(a: Quad, b: Quad) -> Quad;
    fn sqrt(a: Quad) -> Quad;
    /// The lowest bits of each number, moved into the exponent of a 1.
    fn bits_to_exponent(a: Quad) -> Quad;
    /// `a b + c`, rounded once or twice.
    fn mul_add(a: Quad, b: Quad, c: Quad) -> Quad;
    /// The halves exchanged: 2, 3, 0, 1.
    fn swap_halves(a: Quad) -> Quad;
    /// The neighbours exchanged: 1, 0, 3, 2.
    fn swap_neighbours(a: Quad) -> Quad;
    /// a0 + a1, b0 + b1, a2 + a3, b2 + b3.
    fn add_neighbours(a: Quad, b: Quad) -> Quad;
    /// a0, a1, b0, b1.
    fn low_halves(a: Quad, b: Quad) -> Quad;
    /// a2, a3, b2, b3.
    fn high_halves(a: Quad, b: Quad) -> Quad;
}

/// Plain arithmetic, for any processor.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

/// Written out, since thousands of inlined loops take the compiler minutes.
macro_rules! lane_by_lane {
    ($($name:ident($($argument:ident),*) = $value:expr;)*) => {$(
        #[inline]
        fn $name($($argument: Quad),*) -> Quad {
            let lane = |$($argument: f64),*| $value;
            [lane($($argument[0]),*), lane($($argument[1]),*), lane($($argument[2]),*), lane($($argument[3]),*)]
        }
    )*};
}

impl Simd for Portable {
    #[inline(never)]
    fn run<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn splat(value: f64) -> Quad {
        [value; 4]
    }

    lane_by_lane! {
        neg(a) = -a;
        add(a, b) = a + b;
        sub(a, b) = a - b;
        mul(a, b) = a * b;
        div(a, b) = a / b;
        max(a, b) = if a > b { a } else { b };
        min(a, b) = if a < b { a } else { b };
        sqrt(a) = a.sqrt();
        bits_to_exponent(a) = f64::from_bits(a.to_bits() << 52);
        mul_add(a, b, c) = a * b + c;
    }

    #[inline(always)]
    fn swap_halves([a, b, c, d]: Quad) -> Quad {
        [c, d, a, b]
    }

    #[inline(always)]
    fn swap_neighbours([a, b, c, d]: Quad) -> Quad {
        [b, a, d, c]
    }

    #[inline(always)]
    fn add_neighbours(a: Quad, b: Quad) -> Quad {
        [a[0] + a[1], b[0] + b[1], a[2] + a[3], b[2] + b[3]]
    }

    #[inline(always)]
    fn low_halves(a: Quad, b: Quad) -> Quad {
        [a[0], a[1], b[0], b[1]]
    }

    #[inline(always)]
    fn high_halves(a: Quad, b: Quad) -> Quad {
        [a[2], a[3], b[2], b[3]]
    }
}

/// Something that exists once for each instruction set.
pub(crate) trait Family {
    type With<V: Simd>: Clone + std::fmt::Debug;
    type Source<'a>;
    fn build<V: Simd>(source: Self::Source<'_>) -> Self::With<V>;
}

/// The member of a family that suits this processor.
#[derive(Clone, Debug)]
pub(crate) enum Selected<F: Family> {
    #[cfg(target_arch = "x86_64")]
    Wide(F::With<x86::Avx2>),
    Portable(F::With<Portable>),
}

impl<F: Family> Selected<F> {
    /// No other module can name the wide set, so none of its code runs without this check.
    pub fn new(source: F::Source<'_>) -> Self {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
            return Self::Wide(F::build(source));
        }
        Self::Portable(F::build(source))
    }
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Quad, Simd};

    /// AVX2 with fused multiply-add.
    #[derive(Clone, Copy, Debug)]
    pub struct Avx2;

    macro_rules! intrinsics {
        ($($name:ident($($argument:ident),*) = $value:expr;)*) => {$(
            #[inline(always)]
            fn $name($($argument: Quad),*) -> Quad {
                // SAFETY: `Selected::new` has found these instructions, and a register is four
                // numbers of any bits.
                unsafe {
                    $(let $argument = transmute::<Quad, __m256d>($argument);)*
                    transmute::<__m256d, Quad>($value)
                }
            }
        )*};
    }

    impl Simd for Avx2 {
        #[inline(always)]
        fn run<T>(work: impl FnOnce() -> T) -> T {
            #[target_feature(enable = "avx2,fma")]
            #[inline(never)]
            fn wide<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // SAFETY: `Selected::new` has found these instructions.
            unsafe { wide(work) }
        }

        #[inline(always)]
        fn splat(value: f64) -> Quad {
            // SAFETY: as for the other intrinsics.
            unsafe { transmute::<__m256d, Quad>(_mm256_set1_pd(value)) }
        }

        intrinsics! {
            neg(a) = _mm256_sub_pd(_mm256_set1_pd(-0.0), a);
            add(a, b) = _mm256_add_pd(a, b);
            sub(a, b) = _mm256_sub_pd(a, b);
            mul(a, b) = _mm256_mul_pd(a, b);
            div(a, b) = _mm256_div_pd(a, b);
            max(a, b) = _mm256_max_pd(a, b);
            min(a, b) = _mm256_min_pd(a, b);
            sqrt(a) = _mm256_sqrt_pd(a);
            bits_to_exponent(a) = _mm256_castsi256_pd(_mm256_slli_epi64::<52>(_mm256_castpd_si256(a)));
            mul_add(a, b, c) = _mm256_fmadd_pd(a, b, c);
            swap_halves(a) = _mm256_permute2f128_pd::<1>(a, a);
            swap_neighbours(a) = _mm256_permute_pd::<0b0101>(a);
            add_neighbours(a, b) = _mm256_hadd_pd(a, b);
            low_halves(a, b) = _mm256_permute2f128_pd::<0x20>(a, b);
            high_halves(a, b) = _mm256_permute2f128_pd::<0x31>(a, b);
        }
    }
}
