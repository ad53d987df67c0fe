//! Everything that is computed about a machine without running it.

use super::constants::{constants, current_density};
use crate::circuit::FieldSolution;
use crate::circuit::magnet::MagnetReport;
use crate::field::magnet::MagnetMachine;
use crate::spec::{Type, keys};
use crate::{Circuit, Figure, Problem, Result, Spec};

/// A machine's circuit and ratings.
#[derive(Clone, Debug)]
pub struct Inspection {
    /// The circuit, with the values that the file gives put in.
    pub circuit: Circuit,
    /// Each `circuit.*` value, then the other results, grouped by the first part of their names.
    pub figures: Vec<Figure>,
    /// Where the model is stretched.
    pub warnings: Vec<Problem>,
}

/// Which of the figures that take long are wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Needs {
    /// The ratings, and what else takes a slotted machine's map.
    pub load: bool,
    /// Those that take a power curve.
    pub energy: bool,
}

impl Needs {
    pub const ALL: Self = Self { load: true, energy: true };

    /// What the figures with these names take.
    pub fn of<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let groups: Vec<_> = names.filter_map(|name| Some(name.split_once('.')?.0)).collect();
        let energy = groups.contains(&"energy");
        let load = ["rating", "map", "load"].iter().any(|group| groups.contains(group));
        Self { load: load || energy, energy }
    }

    /// Whether a machine gets its ratings, which only a map makes slow.
    pub fn has_load(self, spec: &Spec) -> bool {
        self.load || !keys::machine::is_slotted(spec)
    }
}

impl Inspection {
    /// Solves the field, and computes every figure.
    pub fn new(spec: &Spec) -> Result<Self> {
        Self::of(spec, Needs::ALL)
    }

    /// The same, without the slow figures that are not needed.
    pub(crate) fn of(spec: &Spec, needs: Needs) -> Result<Self> {
        let has_load = needs.has_load(spec);
        let solution =
            if has_load { FieldSolution::new(spec) } else { FieldSolution::at_no_load(spec) }?;
        let circuit = Circuit::from_solution(spec, &solution)?;
        let doubts = crate::circuit::given::doubts(spec, &solution, &circuit);
        let mut warnings = [solution.warnings, doubts].concat();
        let used = circuit.values().into_iter().filter(|(key, _)| spec.uses(key));
        let mut figures: Vec<_> = used
            .map(|(key, value)| Figure::new(key.name, value, key.unit, key.description))
            .collect();
        figures.sort_by_key(|figure| figure.name.contains("flux_linkage_sine"));
        if keys::machine::has_magnets(spec) {
            figures.extend(constants(spec, &circuit));
            figures.extend(crate::circuit::flux_map::figures(spec, &circuit));
        }
        figures.extend(super::cogging::figures(spec, &circuit)?);
        figures.extend(solution.figures);
        if keys::magnet::is_drawn(spec) {
            figures.extend(MagnetReport::new(spec, &MagnetMachine::new(spec)?)?.figures);
        }
        if spec.kind() == keys::machine::Kind::DiscInduction {
            figures.extend(crate::circuit::disc::figures(spec)?);
        }
        if has_load {
            figures.extend(crate::steady::rating(spec, &circuit, &mut warnings)?);
        }
        if keys::machine::has_magnets(spec) {
            figures.extend(current_density(spec, &figures)?);
        }
        if needs.energy && keys::site::has_site(spec) {
            figures.extend(super::energy::figures(spec, &circuit, &mut warnings)?);
        }
        Ok(Self { circuit, figures, warnings })
    }

    /// The figure with this name.
    pub fn figure(&self, name: &str) -> Option<&Figure> {
        self.figures.iter().find(|figure| figure.name == name)
    }

    /// The numeric keys that this machine uses, but for those of the circuit and the nameplate.
    pub fn parameters(spec: &Spec) -> impl Iterator<Item = Figure> {
        let numeric =
            keys::all().filter(|key| matches!(key.value_type, Type::Real | Type::Integer));
        let used =
            numeric.filter(|key| spec.uses(key) && !matches!(key.table(), "circuit" | "nameplate"));
        used.filter_map(|key| {
            Some(Figure::new(key.name, spec.get(key)?, key.unit, key.description))
        })
    }
}
