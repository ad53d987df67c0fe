//! One number for each node of a step, in one or two vector registers.

use std::marker::PhantomData;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::simd::{Quad, Simd};
use crate::number::{
    Arithmetic, Phasor, Pointwise, ROUNDING_SHIFT, exponential_by_series, turn_by_series,
};

#[derive(Clone, Copy, Debug)]
#[repr(C, align(32))]
pub(crate) struct Lanes<const S: usize, V: Simd>(pub [f64; S], PhantomData<V>);

/// A square matrix, by columns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Matrix<const S: usize, V: Simd>(pub [Lanes<S, V>; S]);

/// Applies an operation of the instruction set to each register of its operands.
macro_rules! by_quads {
    ($operation:ident($($operand:expr),*)) => {{
        let mut result = Self::ZERO;
        result.set_quad(0, V::$operation($($operand.quad(0)),*));
        if S > 4 {
            result.set_quad(1, V::$operation($($operand.quad(1)),*));
        }
        result
    }};
}

/// Joins all lanes by an operation of the instruction set.
macro_rules! across {
    ($operation:ident($lanes:expr)) => {{
        let lanes = $lanes;
        let four = if S > 4 { V::$operation(lanes.quad(0), lanes.quad(1)) } else { lanes.quad(0) };
        let two = V::$operation(four, V::swap_halves(four));
        V::$operation(two, V::swap_neighbours(two))[0]
    }};
}

impl<const S: usize, V: Simd> Lanes<S, V> {
    pub const ZERO: Self = {
        assert!(S == 4 || S == 8);
        Self([0.0; S], PhantomData)
    };

    #[inline]
    fn quad(&self, index: usize) -> Quad {
        self.0.as_chunks().0[index]
    }

    #[inline]
    fn set_quad(&mut self, index: usize, quad: Quad) {
        self.0.as_chunks_mut().0[index] = quad;
    }

    #[inline]
    pub fn from_fn(mut value: impl FnMut(usize) -> f64) -> Self {
        let mut lanes = Self::ZERO;
        for node in 0..S {
            lanes.0[node] = value(node);
        }
        lanes
    }

    /// The value at the end of the step.
    #[inline(always)]
    pub fn last(self) -> f64 {
        self.0[S - 1]
    }

    #[inline(always)]
    pub fn sum(self) -> f64 {
        across!(add(self))
    }

    /// Four sums for the price of two.
    #[inline(always)]
    pub fn sums([a, b, c, d]: [Self; 4]) -> [f64; 4] {
        let (left, right) =
            (V::add_neighbours(a.folded(), b.folded()), V::add_neighbours(c.folded(), d.folded()));
        V::add(V::low_halves(left, right), V::high_halves(left, right))
    }

    #[inline(always)]
    fn folded(self) -> Quad {
        if S > 4 { V::add(self.quad(0), self.quad(1)) } else { self.quad(0) }
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> f64 {
        (self * other).sum()
    }

    #[inline(always)]
    pub fn greatest(self) -> f64 {
        across!(max(self))
    }

    #[inline(always)]
    pub fn least(self) -> f64 {
        across!(min(self))
    }
}

impl<const S: usize, V: Simd> Phasor<Lanes<S, V>> {
    #[inline(always)]
    pub(crate) fn at(self, node: usize) -> Phasor<f64> {
        Phasor::new(self.re.0[node], self.im.0[node])
    }

    #[inline(always)]
    pub(crate) fn last(self) -> Phasor<f64> {
        self.at(S - 1)
    }

    #[inline(always)]
    pub(crate) fn weighted(self, weights: Lanes<S, V>) -> Phasor<f64> {
        Phasor::new(self.re.dot(weights), self.im.dot(weights))
    }
}

impl<const S: usize, V: Simd> Matrix<S, V> {
    pub fn from_fn(entry: impl Fn(usize, usize) -> f64) -> Self {
        Self(std::array::from_fn(|column| Lanes::from_fn(|row| entry(row, column))))
    }

    #[inline(always)]
    pub fn times(&self, vector: Lanes<S, V>) -> Lanes<S, V> {
        self.add_columns(vector, self.0[0] * vector.0[0])
    }

    /// `self vector + addend`.
    #[inline(always)]
    pub fn times_plus(&self, vector: Lanes<S, V>, addend: Lanes<S, V>) -> Lanes<S, V> {
        self.add_columns(vector, self.0[0].times_plus(vector.0[0].into(), addend))
    }

    /// Two chains of sums, so that neither waits long.
    #[inline(always)]
    fn add_columns(&self, vector: Lanes<S, V>, mut even: Lanes<S, V>) -> Lanes<S, V> {
        let mut odd = self.0[1] * vector.0[1];
        (even, odd) = self.add_pair(vector, 2, (even, odd));
        if S > 4 {
            (even, odd) = self.add_pair(vector, S - 2, self.add_pair(vector, S - 4, (even, odd)));
        }
        even + odd
    }

    #[inline(always)]
    fn add_pair(
        &self,
        vector: Lanes<S, V>,
        first: usize,
        (even, odd): (Lanes<S, V>, Lanes<S, V>),
    ) -> (Lanes<S, V>, Lanes<S, V>) {
        (
            self.0[first].times_plus(vector.0[first].into(), even),
            self.0[first + 1].times_plus(vector.0[first + 1].into(), odd),
        )
    }

    #[inline(always)]
    pub fn scaled(mut self, factor: f64) -> Self {
        for column in &mut self.0 {
            *column = *column * factor;
        }
        self
    }

    /// Replaces each of `sides` by the solution of `(1 + self) x = side`. It needs no pivoting:
    /// the matrices here are Radau's, scaled by columns, whose leading minors are positive.
    #[inline(always)]
    pub fn solve_shifted(mut self, sides: &mut [Lanes<S, V>]) {
        for pivot in 0..S {
            // The identity's columns are untouched by the elimination of earlier pivots.
            let own = Lanes::from_fn(|row| f64::from(row == pivot));
            let others = -own + 1.0;
            let factors = (own - self.0[pivot] * others) * (1.0 + self.0[pivot].0[pivot]).recip();
            for column in &mut self.0[pivot + 1..] {
                *column = factors.times_plus(column.0[pivot].into(), *column * others);
            }
            for column in &mut *sides {
                *column = factors.times_plus(column.0[pivot].into(), *column * others);
            }
        }
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident,)*) => {$(
        impl<const S: usize, V: Simd> $trait for Lanes<S, V> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                by_quads!($method(self, other))
            }
        }

        impl<const S: usize, V: Simd> $trait<f64> for Lanes<S, V> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(Self::from(other))
            }
        }
    )*};
}

operators! {
    Add add,
    Sub sub,
    Mul mul,
    Div div,
}

impl<const S: usize, V: Simd> Neg for Lanes<S, V> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        by_quads!(neg(self))
    }
}

impl<const S: usize, V: Simd> From<f64> for Lanes<S, V> {
    #[inline(always)]
    fn from(value: f64) -> Self {
        let mut lanes = Self::ZERO;
        lanes.set_quad(0, V::splat(value));
        lanes.set_quad(S / 4 - 1, V::splat(value));
        lanes
    }
}

impl<const S: usize, V: Simd> Arithmetic for Lanes<S, V> {
    #[inline(always)]
    fn turn(self) -> Phasor<Self> {
        turn_by_series(self)
    }

    #[inline(always)]
    fn at_least(self, bound: Self) -> Self {
        by_quads!(max(bound, self))
    }

    #[inline(always)]
    fn at_most(self, bound: Self) -> Self {
        by_quads!(min(bound, self))
    }

    #[inline(always)]
    fn root(self) -> Self {
        by_quads!(sqrt(self))
    }

    #[inline(always)]
    fn exponential(self) -> Self {
        let (factor, doublings) = exponential_by_series(self);
        let biased = doublings + (ROUNDING_SHIFT + 1023.0);
        factor * by_quads!(bits_to_exponent(biased))
    }

    #[inline(always)]
    fn pointwise<const N: usize>(function: &impl Pointwise<N>, arguments: [Self; N]) -> Self {
        Self::from_fn(|node| function.at(std::array::from_fn(|k| arguments[k].0[node])))
    }

    #[inline(always)]
    fn times_plus(self, factor: Self, addend: Self) -> Self {
        by_quads!(mul_add(self, factor, addend))
    }
}
