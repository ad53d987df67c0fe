//! One substep: where it lies, what is known at its nodes, and what a circuit must work out.

use std::f64::consts::TAU;

use crate::Port;
use crate::dynamics::{Inputs, Model, Operation, Pair, Phasor, Slot, State, Switches};
use crate::solver::inputs::{InputSet, InputsAt};
use crate::solver::nodes::decay::Decay;
use crate::solver::nodes::lanes::Lanes;
use crate::solver::nodes::radau::{Eigenbasis, Radau};
use crate::solver::nodes::simd::Simd;
use crate::solver::task::{LEAST_SHARE, MISS_SHARE, NEGLIGIBLE};

pub(super) type Vectors<const S: usize, V> = Phasor<Lanes<S, V>>;

/// Keeps zero over zero at zero in relative errors.
pub(super) const TINY: f64 = 1e-200;

#[derive(Clone, Copy)]
pub(super) struct Substep<'a, const S: usize, V: Simd> {
    pub model: &'a Model,
    pub radau: &'a Radau<S, V>,
    pub inputs: &'a InputSet,
    /// The time since the start of the communication step.
    pub offset: f64,
    pub length: f64,
    /// The squared relative change below which an iteration has converged.
    pub settled: f64,
}

/// Buffers and cached operators, so that stepping allocates nothing.
#[derive(Clone, Debug)]
pub(super) struct Workspace<const S: usize, V: Simd> {
    /// One for each mode that a circuit may switch between.
    pub decays: [Decay<S, V>; 4],
    pub common_decay: Decay<S, V>,
    /// Only a machine with rotor loops has one.
    pub basis: Option<Box<Eigenbasis<S, V>>>,
    /// For each rotor loop: its flux at the nodes, and its response to the windings' current.
    pub loops: Vec<[Vectors<S, V>; 2]>,
    /// The fraction of the last substep beyond which its kernel could not go.
    pub blocked_at: Option<f64>,
    /// The drive's last least current, with the torque and the flux scale that it is for.
    pub least_current: Option<([f64; 2], Operation<f64>)>,
}

/// The rotor and the temperatures' effect at the nodes, as one pass assumes them.
pub(super) struct Motion<const S: usize, V: Simd> {
    pub speed: Lanes<S, V>,
    pub scale: Pair<Lanes<S, V>>,
    /// The unit phasor of the electrical angle.
    pub rotor: Vectors<S, V>,
    /// The magnets' flux slope at their temperature.
    pub slope: Vectors<S, V>,
    /// The torque with which a pitch regulation asks the drive to brake.
    pub braking: Lanes<S, V>,
}

/// The part of the currents that is common to the windings.
pub(super) struct Common<const S: usize, V: Simd> {
    pub current: Lanes<S, V>,
    pub slope: Lanes<S, V>,
    pub end: f64,
    /// Squared and relative.
    pub error: f64,
}

/// What a circuit does at the nodes. The common current's torque is not included.
pub(super) struct Flow<const S: usize, V: Simd> {
    pub current: Vectors<S, V>,
    pub torque: Lanes<S, V>,
    /// The estimated error, squared and relative.
    pub error: f64,
    /// How far the circuit's own iteration still moves, squared and relative.
    pub change: f64,
}

/// What passed the terminals during a substep.
pub(super) struct Exchange {
    pub energy: f64,
    pub charge: f64,
}

/// The electrical equations of one kind of circuit, solved at all nodes for a given motion.
pub(super) trait Kernel<const S: usize, V: Simd> {
    /// Whether the kernel switches its own diodes, so that most substeps end between their nodes.
    const SWITCHES: bool = false;
    /// Whether an event can cut a substep short. A kernel that does not switch then stops there.
    const CUTS: bool = Self::SWITCHES;
    const HAS_MAGNETS: bool = true;
    /// Whether it takes saliency, a map and cogging, for which the others do not pay.
    const MAY_HAVE_IRON: bool = false;
    const IS_DRIVE: bool = false;

    fn begin(
        step: &Substep<S, V>,
        state: &State<f64>,
        switches: &mut Switches,
        work: &mut Workspace<S, V>,
    ) -> Self;

    fn solve(
        &mut self,
        step: &Substep<S, V>,
        state: &State<f64>,
        motion: &Motion<S, V>,
        work: &mut Workspace<S, V>,
    ) -> Flow<S, V>;

    /// The first diode to switch before this fraction of the substep, and when.
    fn first_event(
        &self,
        _step: &Substep<S, V>,
        _state: &State<f64>,
        _before: f64,
    ) -> Option<(f64, usize)> {
        None
    }

    /// The mean square of the current that the nodes do not hold.
    fn ripple(&self) -> f64 {
        0.0
    }

    /// Hands back the switches, where they moved within a substep that is taken.
    fn leave(&self, _switches: &mut Switches) {}

    /// Moves the circuit's states to the end. The common current is still that of the start.
    fn commit(
        &self,
        step: &Substep<S, V>,
        solved: &Solved<S, V>,
        work: &Workspace<S, V>,
        state: &mut State<f64>,
    ) -> Exchange;
}

/// The last pass of a substep, and where the substep ends.
pub(super) struct Solved<'a, const S: usize, V: Simd> {
    pub motion: &'a Motion<S, V>,
    pub flow: &'a Flow<S, V>,
    pub common: &'a Common<S, V>,
    pub end: &'a End<S, V>,
}

/// Reads values and integrals at the end of a substep, which an event may cut short.
pub(super) struct End<const S: usize, V: Simd> {
    /// None at the last node.
    value_weights: Option<Lanes<S, V>>,
    integral_weights: Lanes<S, V>,
}

impl<const S: usize, V: Simd> End<S, V> {
    #[inline(always)]
    pub fn at(step: &Substep<S, V>, fraction: Option<f64>) -> Self {
        let radau = step.radau;
        let Some(fraction) = fraction else {
            return Self { value_weights: None, integral_weights: radau.weights * step.length };
        };
        let (value, integral) = radau.up_to(fraction);
        Self { value_weights: Some(value), integral_weights: integral * step.length }
    }

    #[inline(always)]
    pub fn is_early(&self) -> bool {
        self.value_weights.is_some()
    }

    #[inline(always)]
    pub fn value(&self, start: f64, nodes: Lanes<S, V>) -> f64 {
        match self.value_weights {
            Some(weights) => start + weights.dot(nodes - start),
            None => nodes.last(),
        }
    }

    #[inline(always)]
    pub fn integral(&self, nodes: Lanes<S, V>) -> f64 {
        self.integral_weights.dot(nodes)
    }
}

impl<const S: usize, V: Simd> Workspace<S, V> {
    pub fn new(radau: &Radau<S, V>, loops: usize) -> Self {
        Self {
            decays: std::array::from_fn(|_| Decay::new()),
            common_decay: Decay::new(),
            basis: (loops > 0).then(|| Box::new(Eigenbasis::new(radau))),
            loops: vec![[Phasor::zero(); 2]; loops],
            blocked_at: None,
            least_current: None,
        }
    }
}

impl<const S: usize, V: Simd> Substep<'_, S, V> {
    /// The inputs at a fraction of the substep.
    #[inline(always)]
    pub fn inputs_at(&self, fraction: f64) -> InputsAt<'_> {
        self.inputs.at(self.offset + fraction * self.length)
    }

    /// The integrals from the start to each node.
    #[inline(always)]
    pub fn integrate(&self, rate: Lanes<S, V>) -> Lanes<S, V> {
        self.radau.integral.times(rate) * self.length
    }

    #[inline(always)]
    pub fn supply_phase(&self, state: &State<f64>) -> Lanes<S, V> {
        let times = self.radau.nodes * self.length;
        let chirp = times * (0.5 * self.inputs.rate(Port::SupplyFrequency));
        (chirp + self.inputs_at(0.0).get(Port::SupplyFrequency)) * times * TAU
            + state[Slot::SupplyPhase]
    }

    /// The source's space vector and common part at the nodes.
    #[inline(always)]
    pub fn source(&self, state: &State<f64>) -> (Vectors<S, V>, Lanes<S, V>) {
        self.model.terminals.source().value(self, self.supply_phase(state))
    }

    /// The squared relative error of quadratures that hold this vector as a factor.
    #[inline(always)]
    pub fn roughness(&self, vector: Vectors<S, V>) -> f64 {
        self.roughness_above(vector, TINY)
    }

    /// The same for a flux slope, which has a kink where heat takes the magnets' last flux.
    #[inline(always)]
    pub fn flux_roughness(&self, slope: Vectors<S, V>) -> f64 {
        let least = self.model.windings.flux.fundamental * LEAST_SHARE;
        self.roughness_above(slope, least.norm_squared() + TINY)
    }

    /// The squared relative error of the integrals of a ripple, beside a torque of this size.
    #[inline(always)]
    pub fn ripple_error(&self, ripple: Lanes<S, V>, size: f64) -> f64 {
        (ripple.dot(self.radau.tail) * MISS_SHARE.powi(2) / size).powi(2)
    }

    /// The same for the slope of a map's co-energy over the angle, beside a squared current.
    #[inline(always)]
    pub fn map_ripple_error(&self, ripple: Lanes<S, V>, current_squared: f64) -> f64 {
        let windings = &self.model.windings;
        let flux = windings.emf_constant / windings.pole_pairs;
        let current = current_squared.sqrt() + self.model.current_scale;
        self.ripple_error(ripple, (flux + windings.inductance * current) * current)
    }

    #[inline(always)]
    fn roughness_above(&self, vector: Vectors<S, V>, floor: f64) -> f64 {
        (vector.weighted(self.radau.tail) * MISS_SHARE).norm_squared()
            / (vector.norm_squared().greatest() + floor)
    }
}

impl<const S: usize, V: Simd> Inputs<Lanes<S, V>> for Substep<'_, S, V> {
    #[inline(always)]
    fn get(&self, port: Port) -> Lanes<S, V> {
        if !self.inputs.has_ramps() {
            return self.inputs.get(port).into();
        }
        (self.radau.nodes * self.length + self.offset) * self.inputs.rate(port)
            + self.inputs.get(port)
    }

    #[inline(always)]
    fn rate(&self, port: Port) -> Lanes<S, V> {
        self.inputs.rate(port).into()
    }
}

#[inline(always)]
pub(super) fn flushed(vector: Phasor<f64>) -> Phasor<f64> {
    if vector.re.abs() + vector.im.abs() < NEGLIGIBLE { Phasor::zero() } else { vector }
}

#[inline(always)]
pub(super) fn flushed_value(value: f64) -> f64 {
    if value.abs() < NEGLIGIBLE { 0.0 } else { value }
}
