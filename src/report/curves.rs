//! Steady operating points against speed or wind speed, as columns and as a chart.

use rayon::prelude::*;

use super::energy::{self, Harvest, Site, is_regulated};
use super::plot::{Chart, Line, Panel, axis_label};
use crate::figure::KILOWATT_HOUR;
use crate::spec::keys::site::has_site;
use crate::spec::{Conversion, Unit, significant};
use crate::steady::{Excursions, Feed, OperatingPoint, SteadyMachine, WindPoint};
use crate::{Error, Figure, Port, Problem, Result, Spec};

/// The widest step, in m/s, of the sum by bins.
const ENERGY_STEP: f64 = 0.25;

/// The columns that each panel draws, where the machine has them, under its label.
type Layout = &'static [(&'static str, &'static [&'static str])];

const AGAINST_SPEED: Layout = &[
    ("torque", &["torque"]),
    ("current", &["current", "battery_current"]),
    ("voltage", &["voltage"]),
    ("", &["efficiency", "power_factor"]),
];
const AGAINST_WIND: Layout = &[
    ("power", &["power", "aerodynamic_power", "turbulent_power"]),
    ("speed", &["speed"]),
    ("blade pitch", &["blade_pitch"]),
    ("furl angle", &["furl_angle"]),
    ("", &["efficiency", "power_coefficient"]),
    ("energy [kWh/year]", &["annual_energy_kwh"]),
];

/// A table of operating points.
#[derive(Clone, Debug)]
pub struct Curve {
    /// What the curve shows; for a turbine, with its annual energy.
    pub title: String,
    /// The first is what varies.
    pub columns: Vec<Column>,
    /// Why rows are empty, and where they lie outside a table.
    pub warnings: Vec<Problem>,
    /// A regulated turbine's mean power over its peak power.
    pub capacity_factor: Option<f64>,
    /// The table that a turbine's energy was summed from, unless it was summed by bins.
    pub(super) harvest: Option<Harvest>,
    layout: Layout,
}

/// One quantity along a curve.
#[derive(Clone, Debug)]
pub struct Column {
    /// Its heading.
    pub name: &'static str,
    /// Its unit.
    pub unit: Unit,
    /// Not finite where there is no value.
    pub values: Vec<f64>,
}

impl Curve {
    /// The machine held at each of these speeds.
    pub fn against_speed(
        spec: &Spec,
        machine: &SteadyMachine,
        feed: Feed,
        speeds: &[f64],
    ) -> Result<Self> {
        // A held shaft or another feed leaves these meaningless.
        let is_shown = |figure: &Figure| match figure.name {
            "speed" | "tip_speed_ratio" | "power_coefficient" | "blade_pitch" | "furl_angle" => {
                false
            }
            "battery_current" | "battery_power" | "rectifier_loss" | "bus_current" => {
                feed == Feed::Terminals
            }
            _ => true,
        };
        let row = |&speed: &f64| {
            Ok(varying(spec, machine, &machine.at(speed, feed)?).filter(is_shown).collect())
        };
        let fed = match feed {
            Feed::Terminals => String::new(),
            Feed::Current(rms) => format!(" at {} A", significant(rms, 4)),
            Feed::Voltage(rms) => format!(" at {} V", significant(rms, 4)),
            Feed::Torque(torque) => format!(" at {} Nm", significant(torque, 4)),
        };
        let curve = Self::from_rows(
            Port::Speed,
            speeds,
            speeds.par_iter().map(row).collect(),
            AGAINST_SPEED,
        )?;
        Ok(Self { title: format!("{}{fed}", spec.name), ..curve })
    }

    /// A turbine's power curve over rising wind speeds, with the energy of a year summed along it.
    pub fn against_wind(
        spec: &Spec,
        machine: SteadyMachine,
        site: &Site,
        winds: &[f64],
    ) -> Result<Self> {
        let row = |machine: &mut SteadyMachine, &wind: &f64| {
            let faced = site.faced(wind);
            let WindPoint { machine: point, power, aerodynamic_power, .. } =
                machine.in_wind(faced)?;
            let powers = [("power", power), ("aerodynamic_power", aerodynamic_power)];
            let powers = powers.map(|(name, value)| Figure::new(name, value, Unit::Watt, ""));
            // A held rotor takes the same power at the same speed from more wind.
            let slowing = if wind > faced { faced / wind } else { 1.0 };
            let in_this_wind = |figure: Figure| match figure.name {
                "tip_speed_ratio" => Figure { value: figure.value * slowing, ..figure },
                "power_coefficient" => Figure { value: figure.value * slowing.powi(3), ..figure },
                _ => figure,
            };
            let figures = varying(spec, machine, &point).map(in_this_wind);
            Ok((powers.into_iter().chain(figures).collect(), machine.excursions(&point)))
        };
        // The energy of a bare file in Rayleigh's winds is a released result, and is summed by bins.
        let binned = site.steady_rayleigh().filter(|_| !has_site(spec) && !is_regulated(spec));
        let harvest = binned.is_none().then(|| Harvest::new(spec, &machine, site));
        // It must not depend on which rows are asked for.
        let last = winds.last().copied().filter(|_| binned.is_some()).unwrap_or(0.0);
        let grid = (0..).map(|step| ENERGY_STEP * f64::from(step)).take_while(|&wind| wind < last);
        let mut all: Vec<_> = grid.chain(winds.iter().copied()).collect();
        all.sort_by(f64::total_cmp);
        all.dedup();
        let rows: Vec<Result<(Vec<Figure>, _)>> = all.par_iter().map_with(machine, row).collect();
        let mut excursions = Excursions::default();
        let mut keep_figures = |(figures, found)| {
            excursions.extend(found);
            figures
        };
        let rows: Vec<Result<Vec<Figure>>> =
            rows.into_iter().map(|row| row.map(&mut keep_figures)).collect();
        let powers = rows.iter().map(|row| row.as_ref().map_or(f64::NAN, |row| row[0].value));
        let energies = match (binned, &harvest) {
            (Some(rayleigh), _) => {
                rayleigh.annual_energy(&all.iter().copied().zip(powers).collect::<Vec<_>>())
            }
            (_, harvest) => harvest.iter().flat_map(|it| it.energies_up_to(site, &all)).collect(),
        };
        let asked = || winds.iter().map(|wind| all.partition_point(|each| each < wind));
        let rows = asked().map(|at| rows[at].clone()).collect();
        let mut curve = Self::from_rows(Port::WindSpeed, winds, rows, AGAINST_WIND)?;
        let total = energies[all.len() - 1];
        curve.title = format!("{}: {} a year {}", spec.name, energy::spoken(total), site.words());
        let values = asked().map(|at| energies[at] / KILOWATT_HOUR).collect();
        curve.columns.insert(2, Column { name: "annual_energy_kwh", unit: Unit::One, values });
        if let Some(harvest) = &harvest {
            if site.turbulence > 0.0 {
                let power = |&wind: &f64| harvest.turbulent_power(wind, site.turbulence);
                let values = winds.iter().map(power).collect();
                curve.columns.push(Column { name: "turbulent_power", unit: Unit::Watt, values });
            }
            curve.capacity_factor = is_regulated(spec).then(|| harvest.capacity_factor(total));
            excursions.extend(harvest.excursions.clone());
            curve.warnings.extend(harvest.failure.clone());
        }
        curve.harvest = harvest;
        curve.warnings.extend(excursions.warnings());
        curve.warnings.extend((total == 0.0).then(|| {
            Problem::new(
                "the turbine gives no power in these winds; compare the generator's EMF at the \
                 rotor's speed with the battery or bus, and check turbine.gear_ratio",
            )
        }));
        Ok(curve)
    }

    fn from_rows(
        axis: Port,
        places: &[f64],
        rows: Vec<Result<Vec<Figure>>>,
        layout: Layout,
    ) -> Result<Self> {
        let axis = axis.variable();
        let mut failures =
            places.iter().zip(&rows).filter_map(|(&place, row)| Some((place, row.as_ref().err()?)));
        let Some(model) = rows.iter().flatten().next() else {
            return Err(failures
                .next()
                .map_or(Error::input("a curve needs a point"), |(_, error)| error.clone()));
        };
        let column = |(index, figure): (usize, &Figure)| Column {
            name: figure.name,
            unit: figure.unit,
            values: rows
                .iter()
                .map(|row| row.as_ref().map_or(f64::NAN, |row| row[index].value))
                .collect(),
        };
        let first = Column { name: axis.name, unit: axis.unit, values: places.to_vec() };
        let columns = std::iter::once(first).chain(model.iter().enumerate().map(column)).collect();
        let warning = failures.next().map(|(place, error)| {
            Problem::new(format!(
                "{} of {} rows are empty, the first at {}: {error}",
                1 + failures.count(),
                places.len(),
                axis.show(place)
            ))
        });
        let warnings = Vec::from_iter(warning);
        Ok(Self {
            title: String::new(),
            columns,
            warnings,
            capacity_factor: None,
            harvest: None,
            layout,
        })
    }

    /// The main columns, in everyday units.
    pub fn chart(&self) -> Chart {
        let shown = |column: &Column| {
            let conversion = Conversion::everyday(column.unit);
            column.values.iter().map(|&value| conversion.to_typed(value)).collect::<Vec<_>>()
        };
        let axis = &self.columns[0];
        let panel = |&(label, names): &(&str, &[&str])| {
            let find = |name: &&str| self.columns.iter().find(|column| column.name == *name);
            let columns: Vec<_> = names.iter().filter_map(find).collect();
            let line = |column: &&Column| {
                let legend = if columns.len() > 1 { column.name } else { "" };
                Line::new(legend, shown(axis).into_iter().zip(shown(column)))
            };
            let label = axis_label(label, columns.first()?.unit.everyday());
            Some(Panel::new(label, columns.iter().map(line)))
        };
        Chart {
            title: self.title.clone(),
            x_label: axis_label(axis.name, axis.unit.everyday()),
            panels: self.layout.iter().filter_map(panel).collect(),
        }
    }
}

/// The point's figures that change along a curve, without their prefix.
fn varying(
    spec: &Spec,
    machine: &SteadyMachine,
    point: &OperatingPoint,
) -> impl Iterator<Item = Figure> + use<> {
    let bare =
        |figure: Figure| Figure { name: figure.name.trim_start_matches("rating."), ..figure };
    let figures = machine.figures(spec, point).into_iter().map(bare);
    figures.filter(|figure| !matches!(figure.name, "emf_thd" | "cut_in_speed"))
}
