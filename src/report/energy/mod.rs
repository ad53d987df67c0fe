//! The energy that a turbine takes from a site's winds. `docs/curves.md` states the method.

mod site;
mod table;
mod weibull;

use std::f64::consts::TAU;

use rayon::prelude::*;
pub use site::{Site, Winds};
pub use weibull::Weibull;

use self::table::PowerTable;
use super::plot::Scale;
use crate::figure::KILOWATT_HOUR;
use crate::spec::keys::site::MEAN_WIND;
use crate::spec::keys::turbine::{FURLING_WIND, Regulation, has_turbine, regulation};
use crate::spec::{Unit, Work, YEAR, driven_by_wind, significant};
use crate::steady::{Excursions, SteadyMachine};
use crate::{Circuit, Error, Figure, Port, Problem, Result, Spec};

/// Gusts count up to this many standard deviations from their mean.
const DEVIATIONS: f64 = 5.0;
/// The table's first pieces are this wide, or half as wide as the wind is strong.
const FIRST_WIDTH: f64 = 3.0;
/// Each m/s counts as at least this share of the time, so that the table serves in rare winds too.
const LEAST_DENSITY: f64 = 1e-3;
/// Below this share of the mean power, it hardly matters whether a point lies within the model's
/// data. A rotor at its minimum speed leaves most Cp tables just before it stops giving power.
const TRICKLE: f64 = 0.05;

/// A turbine's power curve, ready to be summed over winds.
#[derive(Clone, Debug)]
pub struct Harvest {
    table: PowerTable,
    /// The highest power in a steady wind up to the cut-out.
    pub peak_power: f64,
    /// Where a turbine that gives power lies outside the model's data.
    pub excursions: Excursions,
    /// Why there is no steady point in some wind below the cut-out.
    pub failure: Option<Problem>,
}

/// Finds steady points, and keeps what was amiss with them.
struct Sampler<'a> {
    machine: &'a SteadyMachine,
    site: &'a Site,
    /// The wind, the power and the excursions of each point up to the cut-out.
    points: Vec<(f64, f64, Excursions)>,
    /// The weakest wind without a point, and why.
    failure: Option<(f64, Error)>,
}

impl Sampler<'_> {
    fn powers(&mut self, winds: &[f64]) -> Vec<f64> {
        let site = self.site;
        let point = |machine: &mut SteadyMachine, &wind: &f64| {
            // A gust past the cut-out is too short for what a steady wind of its strength would do.
            let point =
                machine.in_wind(site.faced(wind)).or_else(|error| match wind > site.cut_out {
                    true => machine.in_wind(site.faced(site.cut_out)),
                    false => Err(error),
                })?;
            Ok((point.power.max(0.0), machine.excursions(&point.machine)))
        };
        let points: Vec<Result<_>> =
            winds.par_iter().map_with(self.machine.clone(), point).collect();
        let power = |(&wind, point): (&f64, Result<(f64, Excursions)>)| match point {
            Ok((power, excursions)) => {
                self.points.extend((wind <= site.cut_out).then_some((wind, power, excursions)));
                power
            }
            Err(error) => {
                if self.failure.as_ref().is_none_or(|(weakest, _)| wind < *weakest) {
                    self.failure = Some((wind, error));
                }
                0.0
            }
        };
        winds.iter().zip(points).map(power).collect()
    }

    /// Closes in on the table's highest sample, unless that is on a plateau or the last.
    fn peak(&mut self, table: &PowerTable) -> f64 {
        let cut_out = self.site.cut_out;
        let mut samples: Vec<_> = table.samples().filter(|&(wind, _)| wind <= cut_out).collect();
        loop {
            let higher = |&a: &usize, &b: &usize| samples[a].1.total_cmp(&samples[b].1);
            let top = (0..samples.len()).max_by(higher).unwrap_or(0);
            let Some(&[before, (wind, power), after]) = samples.get(top.max(1) - 1..top + 2) else {
                return samples[top].1;
            };
            let is_level = power - before.1.max(after.1) <= 1e-6 * power;
            if is_level
                || power - before.1.min(after.1) <= 1e-4 * power
                || after.0 - before.0 < 1e-3
            {
                return power;
            }
            let winds = [before.0, after.0].map(|side| 0.5 * (side + wind));
            let found = self.powers(&winds);
            samples =
                vec![before, (winds[0], found[0]), (wind, power), (winds[1], found[1]), after];
        }
    }
}

impl Harvest {
    /// Finds the curve, most closely in the winds that the site has most.
    pub fn new(spec: &Spec, machine: &SteadyMachine, site: &Site) -> Self {
        let strongest = match &site.winds {
            Winds::Measured(record) if site.turbulence == 0.0 => record.gusts.strongest(),
            _ => site.cut_out * (1.0 + DEVIATIONS * site.turbulence),
        };
        let last = site.faced(strongest.max(site.cut_out).min(Port::WindSpeed.variable().max));
        let next = |&edge: &f64| Some(edge + FIRST_WIDTH.max(0.5 * edge));
        let edges = std::iter::successors(Some(0.0), next).take_while(|&edge| edge < last);
        // A kink that is known need not be searched for.
        let furling = spec.get(&FURLING_WIND).filter(|_| spec.uses(&FURLING_WIND));
        let known = [site.cut_out, last].into_iter().chain(furling).map(|wind| wind.min(last));
        let mut edges: Vec<_> = edges.chain(known).collect();
        edges.sort_by(f64::total_cmp);
        edges.dedup();
        let mut sampler = Sampler { machine, site, points: Vec::new(), failure: None };
        let weight = |ends: [f64; 2]| site.share(ends).max(LEAST_DENSITY * (ends[1] - ends[0]));
        let table = PowerTable::new(&edges, weight, |winds| sampler.powers(winds));
        let peak_power = sampler.peak(&table);
        let failure = sampler.failure.map(|(wind, error)| {
            Problem::new(format!(
                "the annual energy counts the turbine as stopped where it has no steady point, first at {} m/s: {error}",
                significant(wind, 4)
            ))
        });
        let mut harvest = Self { table, peak_power, excursions: Excursions::default(), failure };
        let least = TRICKLE * harvest.annual_energy(site) / YEAR;
        sampler.points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let counted = sampler.points.into_iter().filter(|point| point.1 > least);
        counted.for_each(|(.., excursions)| harvest.excursions.extend(excursions));
        harvest
    }

    /// What makes the energy doubtful.
    pub fn warnings(&self) -> impl Iterator<Item = Problem> {
        self.excursions.warnings().chain(self.failure.clone())
    }

    /// The mean power while the wind has a normal distribution about this mean.
    pub fn turbulent_power(&self, mean: f64, turbulence: f64) -> f64 {
        let deviation = turbulence * mean;
        if deviation <= 1e-9 * mean {
            return self.table.power(mean);
        }
        let weighted =
            |wind: f64| self.table.power(wind) * (-0.5 * ((wind - mean) / deviation).powi(2)).exp();
        let range = [-DEVIATIONS, DEVIATIONS].map(|count| mean + count * deviation);
        self.table.integral(range, deviation, weighted) / (deviation * TAU.sqrt())
    }

    /// A year's energy in J, from the winds above one up to another. A range that reaches the
    /// cut-out takes in the gusts beyond it.
    fn energy_within(&self, site: &Site, [from, to]: [f64; 2]) -> f64 {
        let power = |wind| self.turbulent_power(wind, site.turbulence);
        let mean_power = match &site.winds {
            Winds::Weibull(winds) => {
                let range = [from, to.min(site.cut_out).min(winds.strongest())];
                self.table.integral(range, winds.step(), |wind| power(wind) * winds.density(wind))
            }
            Winds::Measured(record) => {
                let to = if to < site.cut_out { to } else { Port::WindSpeed.variable().max };
                site.measured(record, [from, to]).map(|(wind, share)| power(wind) * share).sum()
            }
        };
        // Adding zero turns the -0 of an empty sum into 0.
        YEAR * mean_power + 0.0
    }

    /// A year's energy in J, from the winds up to each of these, which rise.
    pub fn energies_up_to(&self, site: &Site, winds: &[f64]) -> Vec<f64> {
        let add = |(from, sum): &mut (f64, f64), &to: &f64| {
            *sum += self.energy_within(site, [std::mem::replace(from, to), to]);
            Some(*sum)
        };
        winds.iter().scan((0.0, 0.0), add).collect()
    }

    /// A year's energy in J.
    pub fn annual_energy(&self, site: &Site) -> f64 {
        self.energy_within(site, [0.0, site.cut_out])
    }

    /// The mean power of a year with this energy, over the highest of the curve.
    pub fn capacity_factor(&self, energy: f64) -> f64 {
        if self.peak_power > 0.0 { energy / YEAR / self.peak_power } else { 0.0 }
    }
}

/// Whether a control of the file's limits the turbine's power.
pub fn is_regulated(spec: &Spec) -> bool {
    regulation(spec) != Regulation::None
}

/// Refuses a machine that has no power curve.
pub fn check_turbine(spec: &Spec, machine: &SteadyMachine) -> Result<()> {
    let refusal = match machine.own_feed() {
        None => {
            "a power curve needs something on the terminals; set terminals.mode to load, rectifier, drive or sine_voltage"
        }
        _ if !has_turbine(spec) => "a power curve needs a wind rotor; add a [turbine] table",
        _ => return Ok(()),
    };
    Err(Error::input(refusal))
}

/// The file's turbine with only the wind to drive it. The warnings are those that a power curve
/// has beyond the ones about the file's own operating point.
pub(super) fn free_turbine(
    spec: &Spec,
    circuit: &Circuit,
) -> Result<(Spec, SteadyMachine, Vec<Problem>)> {
    let (free, mut warnings) = driven_by_wind(spec)?;
    let machine = SteadyMachine::new(&free, circuit)?;
    check_turbine(&free, &machine)?;
    let known = Work::Rating.doubts(spec);
    warnings.extend(Work::PowerCurve.doubts(&free).into_iter().filter(|new| !known.contains(new)));
    Ok((free, machine, warnings))
}

/// The `energy.*` figures of a file with a site. Without a power curve there are none, and a
/// warning says why.
pub(super) fn figures(
    spec: &Spec,
    circuit: &Circuit,
    warnings: &mut Vec<Problem>,
) -> Result<Vec<Figure>> {
    let (_, machine, doubts) = match free_turbine(spec, circuit) {
        Ok(turbine) => turbine,
        Err(error) => {
            warnings.push(Problem::new(format!("there is no annual energy: {error}")));
            return Ok(Vec::new());
        }
    };
    // A study can begin a site with another of its keys, and the usual mean must not stand in.
    if spec.uses(&MEAN_WIND) {
        spec.require(&MEAN_WIND)?;
    }
    let site = Site::new(spec)?;
    let harvest = Harvest::new(spec, &machine, &site);
    warnings.extend(doubts.into_iter().chain(harvest.warnings()));
    let energy = harvest.annual_energy(&site);
    #[rustfmt::skip]
    let figures = [
        (true, "energy.annual", energy, Unit::Joule, "Energy of a year at the site, into the battery or else out of the terminals."),
        (true, "energy.mean_power", energy / YEAR, Unit::Watt, "Mean power over that year."),
        (true, "energy.peak_power", harvest.peak_power, Unit::Watt, "Highest power in a steady wind up to the cut-out."),
        (is_regulated(spec), "energy.capacity_factor", harvest.capacity_factor(energy), Unit::One, "Mean power over peak power."),
    ];
    let shown = figures.into_iter().filter(|figure| figure.0);
    Ok(shown.map(|(_, name, value, unit, words)| Figure::new(name, value, unit, words)).collect())
}

/// A value with the prefix that suits it, if that is no smaller than the unit's own.
pub(super) fn prefixed(value: f64, unit: &str) -> String {
    let scale = Scale::new(unit, value.max(1.0));
    format!("{} {}", significant(value / scale.size, 4), scale.unit)
}

/// An energy in J as people say it.
pub(super) fn spoken(energy: f64) -> String {
    prefixed(energy / KILOWATT_HOUR, "kWh")
}
