//! The number types that the equations are written over: `f64` for values, dual numbers for
//! exact derivatives, and the stepper's lanes for all nodes of a step at once.

use std::f64::consts::{FRAC_1_PI, LN_2, LOG2_E, PI};
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_dual::{Dual64, DualNum};

use super::Phasor;

/// Enough for every equation without a branch.
pub(crate) trait Arithmetic:
    Copy
    + From<f64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + Add<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    /// The unit phasor at this angle.
    fn turn(self) -> Phasor<Self>;

    fn at_least(self, bound: Self) -> Self;
    fn at_most(self, bound: Self) -> Self;
    fn root(self) -> Self;
    fn exponential(self) -> Self;

    /// A function that branches, at each number that the arguments hold.
    fn pointwise<const N: usize>(function: &impl Pointwise<N>, arguments: [Self; N]) -> Self;

    #[inline(always)]
    fn magnitude(self) -> Self {
        self.at_least(-self)
    }

    #[inline(always)]
    fn within(self, least: Self, most: Self) -> Self {
        self.at_least(least).at_most(most)
    }

    /// `self factor + addend`, in one instruction where the type has it.
    #[inline(always)]
    fn times_plus(self, factor: Self, addend: Self) -> Self {
        self * factor + addend
    }
}

/// A single number, which can be compared.
pub(crate) trait Scalar: Arithmetic {
    fn value(self) -> f64;
    fn arcsine(self) -> Self;
}

/// A function of single numbers, such as a look-up in a table.
pub(crate) trait Pointwise<const N: usize> {
    fn at<T: Scalar>(&self, arguments: [T; N]) -> T;
}

impl Arithmetic for f64 {
    #[inline(always)]
    fn turn(self) -> Phasor<f64> {
        turn_by_series(self)
    }

    #[inline(always)]
    fn at_least(self, bound: f64) -> f64 {
        if self < bound { bound } else { self }
    }

    #[inline(always)]
    fn at_most(self, bound: f64) -> f64 {
        if self > bound { bound } else { self }
    }

    #[inline(always)]
    fn root(self) -> f64 {
        self.sqrt()
    }

    fn exponential(self) -> f64 {
        self.exp()
    }

    fn pointwise<const N: usize>(function: &impl Pointwise<N>, arguments: [f64; N]) -> f64 {
        function.at(arguments)
    }
}

impl Scalar for f64 {
    #[inline(always)]
    fn value(self) -> f64 {
        self
    }

    fn arcsine(self) -> f64 {
        self.asin()
    }
}

impl Arithmetic for Dual64 {
    fn turn(self) -> Phasor<Self> {
        let (im, re) = self.sin_cos();
        Phasor { re, im }
    }

    fn at_least(self, bound: Self) -> Self {
        if self.re < bound.re { bound } else { self }
    }

    fn at_most(self, bound: Self) -> Self {
        if self.re > bound.re { bound } else { self }
    }

    fn root(self) -> Self {
        // The slope at zero is infinite; the equations reach it only at the end of a limit.
        if self.re > 0.0 { self.sqrt() } else { 0.0.into() }
    }

    fn exponential(self) -> Self {
        self.exp()
    }

    fn pointwise<const N: usize>(function: &impl Pointwise<N>, arguments: [Self; N]) -> Self {
        function.at(arguments)
    }
}

impl Scalar for Dual64 {
    fn value(self) -> f64 {
        self.re
    }

    fn arcsine(self) -> Self {
        self.asin()
    }
}

/// Adding this rounds away the fraction.
pub(crate) const ROUNDING_SHIFT: f64 = 1.5 * (1u64 << 52) as f64;

/// The nearest whole number, for magnitudes below 2^51, without the C library's call.
#[inline(always)]
pub(crate) fn nearest_whole<T: Arithmetic>(x: T) -> T {
    (x + ROUNDING_SHIFT) + -ROUNDING_SHIFT
}

/// Cosine and sine to within two units in the last place of the angle. The C library's cannot be
/// vectorised, and differ between platforms.
#[inline(always)]
pub(crate) fn turn_by_series<T: Arithmetic>(angle: T) -> Phasor<T> {
    let half_turns = angle.times_plus(FRAC_1_PI.into(), ROUNDING_SHIFT.into()) + -ROUNDING_SHIFT;
    let rest = half_turns.times_plus((-PI).into(), angle);
    let whole_turns = half_turns.times_plus(0.5.into(), ROUNDING_SHIFT.into()) + -ROUNDING_SHIFT;
    let odd = whole_turns.times_plus((-2.0).into(), half_turns);
    let sign = (odd * odd).times_plus((-2.0).into(), 1.0.into());
    let square = rest * rest;
    Phasor {
        re: polynomial(square, const { taylor(0) }) * sign,
        im: polynomial(square, const { taylor(1) }) * (rest * sign),
    }
}

/// The exponential as a factor, and a whole power of two that it is to be multiplied by. It is
/// within 3e-13 of itself.
#[inline(always)]
pub(crate) fn exponential_by_series<T: Arithmetic>(exponent: T) -> (T, T) {
    const TERMS: [f64; 11] = {
        let (mut terms, mut k) = ([1.0; 11], 1);
        while k < terms.len() {
            terms[k] = terms[k - 1] / k as f64;
            k += 1;
        }
        terms
    };
    let exponent = exponent.within((-700.0).into(), 700.0.into());
    let doublings = exponent.times_plus(LOG2_E.into(), ROUNDING_SHIFT.into()) + -ROUNDING_SHIFT;
    (polynomial(doublings.times_plus((-LN_2).into(), exponent), TERMS), doublings)
}

/// Every second Taylor coefficient, from this power on, with alternating signs.
pub(crate) const fn taylor(first_power: usize) -> [f64; 11] {
    let mut terms = [1.0; 11];
    let mut k = 1;
    while k < terms.len() {
        let power = (2 * k + first_power) as f64;
        terms[k] = -terms[k - 1] / (power * (power - 1.0));
        k += 1;
    }
    terms
}

/// Estrin's scheme: its chain of dependent operations is a third as long as Horner's.
#[inline(always)]
fn polynomial<T: Arithmetic>(x: T, c: [f64; 11]) -> T {
    let x2 = x * x;
    let x4 = x2 * x2;
    let low = linear(x, c[2], c[3]).times_plus(x2, linear(x, c[0], c[1]));
    let middle = linear(x, c[6], c[7]).times_plus(x2, linear(x, c[4], c[5]));
    let high = x2.times_plus(c[10].into(), linear(x, c[8], c[9]));
    high.times_plus(x4 * x4, middle.times_plus(x4, low))
}

#[inline(always)]
fn linear<T: Arithmetic>(x: T, constant: f64, slope: f64) -> T {
    x.times_plus(slope.into(), constant.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn series_matches_the_c_library() {
        for k in -20_000..20_000 {
            let angle = f64::from(k) * 0.0731;
            let (turn, bound) = (angle.turn(), 5e-16 * (1.0 + angle.abs()));
            assert!((turn.re - angle.cos()).abs() < bound && (turn.im - angle.sin()).abs() < bound);
        }
    }
}
