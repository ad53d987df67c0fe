//! The general kernel's Jacobian. A rotor loop's two states couple only to each other and to the
//! few other states, so with the loops first, elimination fills nothing in.

use crate::dynamics::Phasor;
use crate::solver::nodes::lanes::Lanes;
use crate::solver::nodes::simd::Portable;

/// A complex number for each eigenvalue of the method.
pub(in crate::solver) type Shifted = Phasor<Lanes<4, Portable>>;

#[derive(Clone, Debug)]
pub(in crate::solver) struct Arrow {
    size: usize,
    /// The states before this one belong to loops.
    core: usize,
    entries: Vec<f64>,
    /// Those of `shift - length entries`, with the pivots inverted.
    factors: Vec<Shifted>,
}

impl Arrow {
    pub fn new(size: usize, loops: usize) -> Self {
        let core = 2 * loops;
        let count = core * (2 + size - core) + (size - core) * size;
        Self { size, core, entries: vec![0.0; count], factors: vec![Phasor::zero(); count] }
    }

    #[inline(always)]
    fn at(&self, row: usize, column: usize) -> usize {
        let width = 2 + self.size - self.core;
        match (row.checked_sub(self.core), column.checked_sub(self.core)) {
            (Some(row), _) => self.core * width + row * self.size + column,
            (None, Some(column)) => row * width + 2 + column,
            (None, None) => row * width + column % 2,
        }
    }

    /// The later states that one couples to.
    #[inline(always)]
    fn later(&self, state: usize) -> impl Iterator<Item = usize> + Clone + use<> {
        let partner = (state < self.core && state.is_multiple_of(2)).then_some(state + 1);
        partner.into_iter().chain(self.core.max(state + 1)..self.size)
    }

    pub fn diagonal(&self, state: usize) -> f64 {
        self.entries[self.at(state, state)]
    }

    pub fn set_column(&mut self, column: usize, entry: impl Fn(usize) -> f64) {
        let loops = if column < self.core { column & !1..(column | 1) + 1 } else { 0..self.core };
        for row in loops.chain(self.core..self.size) {
            let at = self.at(row, column);
            self.entries[at] = entry(row);
        }
    }

    /// No shift is real, and a passive machine's eigenvalues lie far from them, so no pivot is small.
    pub fn factorise(&mut self, shifts: Shifted, length: f64) {
        for (factor, entry) in self.factors.iter_mut().zip(&self.entries) {
            *factor = Phasor::real((-length * entry).into());
        }
        for pivot in 0..self.size {
            let at = self.at(pivot, pivot);
            let diagonal = self.factors[at] + shifts;
            let inverse = diagonal.conjugate().scaled(Lanes::from(1.0) / diagonal.norm_squared());
            self.factors[at] = inverse;
            for row in self.later(pivot) {
                let at = self.at(row, pivot);
                let factor = self.factors[at] * inverse;
                self.factors[at] = factor;
                for column in self.later(pivot) {
                    let (to, from) = (self.at(row, column), self.at(pivot, column));
                    self.factors[to] = self.factors[to] - factor * self.factors[from];
                }
            }
        }
    }

    /// Replaces a right-hand side by the solution.
    pub fn solve(&self, side: &mut [Shifted]) {
        if self.core == 0 {
            return self.solve_dense(side);
        }
        for pivot in 0..self.size {
            for row in self.later(pivot) {
                side[row] = side[row] - self.factors[self.at(row, pivot)] * side[pivot];
            }
        }
        for pivot in (0..self.size).rev() {
            let less = |rest, column| rest - self.factors[self.at(pivot, column)] * side[column];
            side[pivot] =
                self.later(pivot).fold(side[pivot], less) * self.factors[self.at(pivot, pivot)];
        }
    }

    /// The same without loops, where finding an entry would cost more than using it.
    #[inline(always)]
    fn solve_dense(&self, side: &mut [Shifted]) {
        let less = |mut rest: Shifted, factors: &[Shifted], known: &[Shifted]| {
            for (&factor, &value) in factors.iter().zip(known) {
                rest = rest - factor * value;
            }
            rest
        };
        let factors = |row: usize| &self.factors[row * self.size..][..self.size];
        for row in 1..self.size {
            side[row] = less(side[row], factors(row), &side[..row]);
        }
        for row in (0..self.size).rev() {
            side[row] =
                less(side[row], &factors(row)[row + 1..], &side[row + 1..]) * factors(row)[row];
        }
    }
}
