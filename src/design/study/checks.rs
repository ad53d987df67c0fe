//! The faults that would make a study silently differ from what its author meant.

use super::goal::Constraint;
use super::parameter::Target;
use super::{Design, Study};
use crate::design::formula::{Dimension, Formula, alike, dimension};
use crate::figure::KILOWATT_HOUR;
use crate::report::Inspection;
use crate::spec::keys::circuit;
use crate::spec::{Causality, Unit, suggestion};
use crate::{Port, Problem, Spec};

/// Why a value for this target would have no effect. It completes a sentence about the target.
pub(super) fn futility(target: &Target, machine: &Spec, sized: &[&str]) -> Option<String> {
    let key = target.key?;
    if sized.contains(&key.name) {
        Some("is replaced by the sizing; use a key of [sizing] instead".to_owned())
    } else if !machine.uses(key) {
        Some(format!("has no effect: it is used only with {}", key.used.words))
    } else if Port::find(key.name).is_some_and(|p| p.causality(machine) != Some(Causality::Input)) {
        Some("is an output in these modes; choose an input".to_owned())
    } else if key.table() == "circuit" && circuit::is_result(key) {
        Some("follows from the flux linkages; use those".to_owned())
    } else {
        None
    }
}

impl Study {
    /// The dimension of a formula whose names a design must know. Errors complete "KEY = VALUE ...".
    pub(super) fn check(&self, formula: &Formula, design: &Design) -> Result<Dimension, String> {
        if let Some(name) = formula.names().into_iter().find(|name| design.get(name).is_none()) {
            return Err(unknown_name(name, design));
        }
        // A tie of the study's own has no declared unit, and neither has a bare variable or a price.
        let is_open = |name: &str, unit| unit == Unit::One && !name.contains('.');
        formula.dimension(&|name| {
            design
                .get(name)
                .filter(|&(_, unit)| !is_open(name, unit))
                .and_then(|(_, unit)| dimension(unit))
        })
    }

    /// A warning for a limit that looks as if its unit were forgotten.
    pub(super) fn check_constraint(
        &self,
        constraint: &Constraint,
        design: &Design,
    ) -> Result<Option<String>, String> {
        alike(self.check(&constraint.lower, design)?, self.check(&constraint.upper, design)?)?;
        let subject = design.column(constraint.subject());
        let limit = constraint.lower.bare().or(constraint.upper.bare()).unwrap_or(0.0);
        let everyday = match subject.unit {
            Unit::One => "%",
            Unit::Joule => "kWh",
            unit => unit.everyday(),
        };
        // Revolutions a minute are only ten times the SI value.
        let ratio = if subject.unit == Unit::RadianPerSecond { 5.0 } else { 50.0 };
        let value = subject.value(design).abs();
        let is_far = match subject.unit {
            Unit::Joule => limit > 0.0 && limit < KILOWATT_HOUR.max(1e-3 * value),
            unit => limit > ratio * value && everyday != unit.symbol(),
        };
        Ok(is_far.then(|| {
            let now = design.describe(constraint.subject());
            format!("is far from {now}. A bare number is SI: did you mean {limit} {everyday}?")
        }))
    }

    /// Ties are worked out in order, before the field is solved.
    pub(super) fn check_tie(&self, index: usize) -> Result<(), String> {
        let (target, formula) = &self.ties[index];
        for name in formula.names() {
            let is_set = self.variables.iter().any(|variable| variable.target.is_named(name))
                || self.ties[..index].iter().any(|(earlier, _)| earlier.is_named(name));
            if self.ties[index + 1..].iter().any(|(later, _)| later.is_named(name)) {
                return Err(format!("uses {name}, which is tied further down; swap the two lines"));
            }
            if !is_set && self.base.get(name).is_none() {
                let keys =
                    Inspection::parameters(&self.base.machine).map(|key| -> &str { key.name });
                let own = self.variables.iter().map(|variable| variable.name());
                let own = own.chain(self.ties[..index].iter().map(|(tie, _)| tie.name.as_str()));
                let cure = suggestion(name, keys.chain(own), "give it one");
                return Err(format!(
                    "uses {name}, which is no variable and no key with a value; {cure}"
                ));
            }
        }
        let unit = |name: &str| {
            let variable = self.variables.iter().find(|variable| variable.target.is_named(name));
            let unit =
                variable.map(|variable| variable.unit()).or(self.base.get(name).map(|own| own.1));
            unit.filter(|&unit| unit != Unit::One || name.contains('.')).and_then(dimension)
        };
        alike(formula.dimension(&unit)?, target.key.and_then(|_| dimension(target.unit)))
            .map(|_| ())
    }
}

fn unknown_name(name: &str, design: &Design) -> String {
    if name == "cost" {
        return "needs prices; add a [prices] table with magnets, copper, back_iron and core"
            .into();
    }
    let has_energy = design.get("energy.annual").is_some();
    if name.starts_with("energy.") && !has_energy {
        let is_cause = |warning: &&Problem| warning.message.contains("annual energy");
        return match design.warnings.iter().find(is_cause) {
            Some(cause) => format!("uses {name}, but {cause}"),
            None => "needs a turbine at a site; give the machine a [turbine] table, and a [site] \
                     table with mean_wind"
                .into(),
        };
    }
    if name == "energy.capacity_factor" {
        return "needs a rated power; give the machine a turbine.regulation".into();
    }
    if ["annual_energy", "annual_energy_kwh", "energy", "aep"].contains(&name) {
        return format!("uses {name}, which is no figure; did you mean energy.annual?");
    }
    let keys = Inspection::parameters(design.spec()).map(|key| -> &str { key.name });
    let names = keys.chain(design.figures.iter().map(|figure| figure.name));
    let names = names.chain(design.draft.own.iter().map(|own| own.0.as_str()));
    let cure = suggestion(name, names, "`axflux inspect --json` lists the names");
    format!("uses {name}, which this machine does not have; {cure}")
}
