//! The grid of currents, and the co-energy map that the field's samples on it give.

use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_3;

use num_complex::Complex64;

use crate::circuit::{CoenergyMap, CoreLoss, Node};
use crate::field::slotted::{NoLoad, OnLoad, Sample};
use crate::spec::keys::field::RESOLUTION;
use crate::{Problem, Result};

/// The first lines, in steady short-circuit currents. They are densest where tips leave and enter
/// saturation, and reach beyond the peak of a sudden short circuit.
const D_LINES: [f64; 9] = [-2.6, -1.8, -1.15, -0.6, -0.2, 0.0, 0.13, 0.45, 1.1];
const Q_LINES: [f64; 6] = [0.0, 0.2, 0.55, 1.0, 1.6, 2.4];
/// From a line that is added outside to the next.
const GROWTH: f64 = 1.7;
/// No line is added beyond this many short-circuit currents.
const FURTHEST: f64 = 100.0;
/// The same, for lines that only follow the iron into saturation.
const FURTHEST_FOR_SATURATION: f64 = 8.0;
/// The iron counts as saturated where the inductance has fallen to this share of that at no load.
const SATURATED: f64 = 0.6;
/// On the ripple, for each further attempt at a convex map. Those without damping add lines.
const DAMPINGS: [f64; 6] = [1.0, 1.0, 1.0, 0.8, 0.5, 0.0];
/// The most that the finer solution may change an inductance by, since that change also meets
/// saturated iron.
const MOST_MISSING: f64 = 0.1;
/// The short-circuit currents over which that change fades.
const FADE: f64 = 0.4;

pub(super) struct Grid<'a> {
    field: &'a OnLoad<'a>,
    no_load: &'a NoLoad,
    with_loss: bool,
    is_strict: bool,
    /// Along q they are symmetric about zero.
    lines: [Vec<f64>; 2],
    samples: BTreeMap<[u64; 2], Sample>,
}

fn key(currents: [f64; 2]) -> [u64; 2] {
    currents.map(|current| (current + 0.0).to_bits())
}

/// The steady short-circuit current, if the iron stayed as it is at no load.
fn unit(no_load: &NoLoad) -> f64 {
    no_load.flux[0].re / no_load.inductances[0]
}

fn on_axis(axis: usize, current: f64) -> [f64; 2] {
    if axis == 0 { [current, 0.0] } else { [0.0, current] }
}

impl<'a> Grid<'a> {
    /// Solves the field up to a sudden short circuit, to `limit` in every direction, and into
    /// saturation if the iron `saturates`.
    pub fn new(
        field: &'a OnLoad<'a>,
        no_load: &'a NoLoad,
        limit: f64,
        saturates: bool,
        with_loss: bool,
    ) -> Result<Self> {
        let (flux, unit) = (no_load.flux[0].re, unit(no_load));
        let lines = [D_LINES.map(|line| line * unit).to_vec(), vec![0.0]];
        // Patches far out are long and thin, which magnifies the errors of their nodes.
        let is_strict = limit > FURTHEST_FOR_SATURATION * unit;
        let mut grid =
            Self { field, no_load, with_loss, is_strict, lines, samples: BTreeMap::new() };
        Q_LINES[1..].iter().for_each(|line| grid.insert(1, line * unit));
        let limit = limit.min(FURTHEST * unit);
        loop {
            grid.fill()?;
            let mut is_whole = true;
            for (axis, sign) in [(0, -1.0), (0, 1.0), (1, 1.0)] {
                let lines = &grid.lines[axis];
                let [edge, inside] = if sign < 0.0 {
                    [lines[0], lines[1]]
                } else {
                    [lines[lines.len() - 1], lines[lines.len() - 2]]
                };
                let linkage = |current: f64| grid.mean_flux(on_axis(axis, current))[axis];
                let inductance = (linkage(edge) - linkage(inside)) / (edge - inside);
                let is_linear =
                    saturates && sign > 0.0 && inductance > SATURATED * no_load.inductances[axis];
                let is_short = sign * linkage(edge) < 1.05 * flux;
                let furthest = unit * if is_short { FURTHEST } else { FURTHEST_FOR_SATURATION };
                if edge.abs() < limit || ((is_linear || is_short) && edge.abs() * GROWTH < furthest)
                {
                    grid.insert(axis, edge * GROWTH);
                    is_whole = false;
                }
            }
            if is_whole {
                return Ok(grid);
            }
        }
    }

    fn insert(&mut self, axis: usize, line: f64) {
        self.lines[axis].extend([line, -line].into_iter().take(axis + 1));
        self.lines[axis].sort_by(f64::total_cmp);
    }

    /// Solves every point that has no sample yet, in runs away from the d axis.
    fn fill(&mut self) -> Result<()> {
        let (below, above) = self.lines[1].split_at(self.lines[1].len() / 2);
        let is_symmetric = self.field.is_symmetric();
        let outwards: Vec<f64> =
            above.iter().chain(below.iter().rev().filter(|_| !is_symmetric)).copied().collect();
        let points = self.lines[0].iter().flat_map(|&d| outwards.iter().map(move |&q| [d, q]));
        let missing: Vec<_> =
            points.filter(|&point| !self.samples.contains_key(&key(point))).collect();
        for (&[d, q], sample) in
            missing.iter().zip(self.field.sample(&missing, self.with_loss, self.is_strict)?)
        {
            if is_symmetric {
                self.samples.insert(key([d, -q]), sample.mirrored());
            }
            self.samples.insert(key([d, q]), sample);
        }
        Ok(())
    }

    fn sample(&self, currents: [f64; 2]) -> &Sample {
        &self.samples[&key(currents)]
    }

    fn mean_flux(&self, currents: [f64; 2]) -> [f64; 2] {
        let nodes = &self.sample(currents).nodes;
        [1, 2].map(|part| {
            nodes.iter().map(|node| node[part]).sum::<f64>() / (1.5 * nodes.len() as f64)
        })
    }

    fn points(&self) -> impl Iterator<Item = [f64; 2]> {
        self.lines[0].iter().flat_map(|&d| self.lines[1].iter().map(move |&q| [d, q]))
    }

    /// The map. A sharp knee can make a cubic lose its convexity; then the field is solved more
    /// closely, lines are added, and at last the ripple is smoothed, with a warning. Far out, where
    /// only a drive's limit has asked for lines, the map is cut short instead.
    pub fn map(&mut self, resolution: f64, warnings: &mut Vec<Problem>) -> Result<CoenergyMap> {
        let (mut dampings, mut damping) = (DAMPINGS.into_iter(), 1.0);
        let place = loop {
            self.fill()?;
            let map = self.fitted(damping)?;
            let (least, place) = map.weakest_point();
            if least > 0.0 {
                let complaint = format!(
                    "cannot follow iron that saturates so abruptly, so the map keeps at most {:.0} % of the ripple that current \
                     adds; its means hold. For the ripple, give stator.material a rounder knee, or use more iron",
                    100.0 * damping
                );
                warnings
                    .extend((damping < 1.0).then(|| RESOLUTION.problem(resolution, &complaint)));
                return Ok(map);
            }
            if !std::mem::replace(&mut self.is_strict, true) {
                self.samples.clear();
            } else if !self.cut_short(place) {
                let Some(next) = dampings.next() else { break place };
                damping = next;
                for axis in (0..2).filter(|_| damping == 1.0) {
                    let [before, after] = self.lines_around(axis, place[axis]);
                    self.insert(axis, 0.5 * (before + after));
                }
            }
        };
        let complaint = format!(
            "gives a map that stores negative energy near i_d = {:.4e} A and i_q = {:.4e} A, where the iron saturates \
             abruptly; give stator.material a B-H curve with a rounder knee, or raise the resolution",
            place[0], place[1]
        );
        Err(RESOLUTION.problem(resolution, &complaint).into())
    }

    fn lines_around(&self, axis: usize, current: f64) -> [f64; 2] {
        let lines = &self.lines[axis];
        let after = lines.partition_point(|&line| line <= current).clamp(1, lines.len() - 1);
        [lines[after - 1], lines[after]]
    }

    /// Drops the patch at this place and all beyond it, if it lies far out.
    fn cut_short(&mut self, place: [f64; 3]) -> bool {
        let axis = usize::from(place[1].abs() > place[0].abs());
        let [before, after] = self.lines_around(axis, place[axis]);
        let reach = before.abs().min(after.abs());
        let is_far = reach * GROWTH > FURTHEST_FOR_SATURATION * unit(self.no_load);
        if is_far {
            self.lines[axis].retain(|line| line.abs() <= reach);
        }
        is_far
    }

    /// At no current the map gives the flux and the inductances of the finer no-load solution, and
    /// leaves the cogging to it. Ripple k of what current adds is multiplied by `damping^k`.
    fn fitted(&self, damping: f64) -> Result<CoenergyMap> {
        let ripples = self.field.angles.len() / 2;
        let (at_rest, fine) = (terms(self.sample([0.0; 2])), no_load_terms(self.no_load, ripples));
        let mut nodes = Vec::new();
        for [d, q] in self.points() {
            let mean = nodes.len();
            for (term, node) in terms(self.sample([d, q])).into_iter().enumerate() {
                let ([value, rest_d, rest_q, _], [fine_d, fine_q]) = (at_rest[term], fine[term]);
                let change = [
                    node[0] - value - rest_d * d - rest_q * q,
                    node[1] - rest_d,
                    node[2] - rest_q,
                    node[3],
                ];
                let linear = [fine_d * d + fine_q * q, fine_d, fine_q, 0.0];
                let kept = damping.powi(term.div_ceil(2) as i32);
                nodes.push(std::array::from_fn(|part| kept * change[part] + 1.5 * linear[part]));
            }
            let added = self.small_signal(d, q);
            nodes[mean]
                .iter_mut()
                .zip(added)
                .for_each(|(part, added): (&mut f64, _)| *part += added);
        }
        CoenergyMap::new(self.lines[0].clone(), self.lines[1].clone(), ripples, nodes)
    }

    /// What the finer solution's inductances add. It fades with the current, since other parts of
    /// the iron then saturate.
    fn small_signal(&self, d: f64, q: f64) -> Node {
        let [along_d, along_q] = [self.missing_curvature(0, d), self.missing_curvature(1, q)];
        let rate = 2.0 * (self.no_load.inductances[0] / (FADE * self.no_load.flux[0].re)).powi(2);
        let (value, fade) =
            (0.5 * (along_d * d * d + along_q * q * q), (-0.5 * rate * (d * d + q * q)).exp());
        let twist = rate * d * q * (rate * value - along_d - along_q);
        [value, d * (along_d - rate * value), q * (along_q - rate * value), twist]
            .map(|part| part * fade)
    }

    /// The finer solution's curvature at no current, less that of the cubic on this side of it.
    fn missing_curvature(&self, axis: usize, side: f64) -> f64 {
        let lines = &self.lines[axis];
        let zero = lines.partition_point(|&line| line < 0.0);
        let first = lines[if side < 0.0 { zero - 1 } else { zero + 1 }];
        let [start, end] = [0.0, first].map(|line| terms(self.sample(on_axis(axis, line)))[0]);
        let curvature =
            (6.0 * (end[0] - start[0]) / first - 4.0 * start[axis + 1] - 2.0 * end[axis + 1])
                / first;
        let fine = 1.5 * self.no_load.inductances[axis];
        (fine - curvature).clamp(-MOST_MISSING * fine, MOST_MISSING * fine)
    }

    pub fn core_loss(&self) -> CoreLoss {
        let [hysteresis, eddy] = self.sample([0.0; 2]).exposure;
        let factors = |point| {
            [self.sample(point).exposure[1] / eddy, self.sample(point).exposure[0] / hysteresis]
        };
        CoreLoss { lines: self.lines.clone(), values: self.points().map(factors).collect() }
    }
}

/// The factors of 1, cos 6a, sin 6a, cos 12a and so on. The angles cannot see the last sine.
fn terms(sample: &Sample) -> Vec<Node> {
    let count = sample.nodes.len();
    let term = |term: usize| {
        let ripple = term.div_ceil(2);
        let scale = if ripple == 0 || 2 * ripple == count { 1.0 } else { 2.0 } / count as f64;
        let mut sums = [0.0; 4];
        for (index, node) in sample.nodes.iter().enumerate().filter(|_| term < count) {
            let (sine, cosine) = (FRAC_PI_3 * (6 * ripple * index) as f64 / count as f64).sin_cos();
            let wave = if term > 0 && term.is_multiple_of(2) { sine } else { cosine };
            sums.iter_mut().zip(node).for_each(|(sum, part)| *sum += scale * wave * part);
        }
        sums
    };
    (0..=count).map(term).collect()
}

/// The d and q flux of each term at no load. Orders 6k - 1 and 6k + 1 both turn at 6k.
fn no_load_terms(no_load: &NoLoad, ripples: usize) -> Vec<[f64; 2]> {
    let harmonic = |order: usize| no_load.flux.get(order / 2).copied().unwrap_or_default();
    let pair = |ripple: usize| {
        let (ahead, behind) = (harmonic(6 * ripple + 1), harmonic(6 * ripple - 1).conj());
        [ahead + behind, (ahead - behind) * Complex64::I]
    };
    [harmonic(1)]
        .into_iter()
        .chain((1..=ripples).flat_map(pair))
        .map(|flux| [flux.re, flux.im])
        .collect()
}
