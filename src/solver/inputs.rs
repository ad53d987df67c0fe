//! The inputs' values at the start of a communication step, and their slopes through it.

use crate::dynamics::Inputs;
use crate::spec::Causality;
use crate::{Port, Spec};

pub(super) const PORTS: usize = Port::ALL.len();
const _: () = assert!(PORTS <= u128::BITS as usize, "each port needs a bit of a mask");

#[derive(Clone, Debug)]
pub(super) struct InputSet {
    values: [f64; PORTS],
    rates: [f64; PORTS],
    /// A bit for each port whose rate is not zero.
    ramps: u128,
    /// A bit for each port whose rate was set since the last step.
    fresh: u128,
}

impl InputSet {
    /// The start values; zero for each port that is no input.
    pub fn at_start(spec: &Spec) -> Self {
        let is_input = |port: Port| port.causality(spec) == Some(Causality::Input);
        let value =
            |port: Port| spec.get(port.variable()).filter(|_| is_input(port)).unwrap_or(0.0);
        Self {
            values: std::array::from_fn(|k| value(Port::ALL[k])),
            rates: [0.0; PORTS],
            ramps: 0,
            fresh: 0,
        }
    }

    /// A new value ends an earlier step's slope. Importers set the two in either order.
    #[inline]
    pub fn set(&mut self, port: Port, value: f64) {
        self.store(port as u32, value);
        if self.ramps & !self.fresh & bit(port) != 0 {
            self.set_rate(port, 0.0, false);
        }
    }

    #[inline(always)]
    pub fn store(&mut self, reference: u32, value: f64) {
        if let Some(place) = self.values.get_mut(reference as usize) {
            *place = value;
        }
    }

    pub fn set_rate(&mut self, port: Port, rate: f64, fresh: bool) {
        let mark = |mask: u128, on: bool| if on { mask | bit(port) } else { mask & !bit(port) };
        self.rates[port as usize] = rate;
        self.ramps = mark(self.ramps, rate != 0.0);
        self.fresh = mark(self.fresh, fresh && rate != 0.0);
    }

    pub fn is_fresh(&self, port: Port) -> bool {
        self.fresh & bit(port) != 0
    }

    #[inline(always)]
    pub fn has_ramps(&self) -> bool {
        self.ramps != 0
    }

    fn ramps(&self) -> impl Iterator<Item = Port> + use<> {
        let mut left = self.ramps;
        std::iter::from_fn(move || {
            let port = Port::from_reference(left.trailing_zeros())?;
            left &= left - 1;
            Some(port)
        })
    }

    /// Flattens each slope that would leave its input's range within this step.
    pub fn keep_in_range(&mut self, length: f64) {
        for port in self.ramps() {
            let (end, range) = (self.at(length).get(port), port.variable());
            if !(range.min..=range.max).contains(&end) {
                self.rates[port as usize] =
                    (end.clamp(range.min, range.max) - self.get(port)) / length;
            }
        }
    }

    /// Moves the values to the end of a step.
    #[inline(always)]
    pub fn advance(&mut self, length: f64) {
        if self.has_ramps() {
            self.follow_ramps(length);
        }
    }

    fn follow_ramps(&mut self, length: f64) {
        for port in self.ramps() {
            self.values[port as usize] =
                self.at(length).get(port).clamp(port.variable().min, port.variable().max);
        }
        self.fresh = 0;
    }

    /// The inputs some time into the step.
    #[inline(always)]
    pub fn at(&self, elapsed: f64) -> InputsAt<'_> {
        InputsAt { set: self, elapsed }
    }
}

#[inline(always)]
fn bit(port: Port) -> u128 {
    1 << port as u32
}

impl Inputs<f64> for InputSet {
    #[inline(always)]
    fn get(&self, port: Port) -> f64 {
        self.values[port as usize]
    }

    #[inline(always)]
    fn rate(&self, port: Port) -> f64 {
        self.rates[port as usize]
    }
}

#[derive(Clone, Copy)]
pub(super) struct InputsAt<'a> {
    set: &'a InputSet,
    elapsed: f64,
}

impl Inputs<f64> for InputsAt<'_> {
    #[inline(always)]
    fn get(&self, port: Port) -> f64 {
        self.set.get(port) + self.set.rate(port) * self.elapsed
    }

    #[inline(always)]
    fn rate(&self, port: Port) -> f64 {
        self.set.rate(port)
    }
}

/// Whether an input may change this fast.
pub(crate) fn is_rate(rate: f64) -> bool {
    rate.abs() <= 1e30
}
