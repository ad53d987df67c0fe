//! A machine with variables: from their values to a design and its verdict.

mod checks;
mod goal;
mod hidden;
mod parameter;
mod reader;

use std::path::PathBuf;

pub use goal::Goal;
pub use parameter::Parameter;
pub use reader::Request;

use self::goal::{Constraint, Objective};
use self::parameter::{Target, find_key};
use super::formula::Formula;
use super::sizing::Rating;
use super::{rounded, shown};
use crate::report::{Inspection, Needs};
use crate::spec::{Unit, Variable};
use crate::{Error, Figure, Problem, Result, Simulation, Spec};

/// A machine and its rating, before sizing.
#[derive(Clone, Debug)]
struct Draft {
    machine: Spec,
    rating: Option<Rating>,
    /// The values of the study's own names.
    own: Vec<(String, f64, Unit)>,
}

impl Draft {
    fn set(&mut self, target: &Target, value: f64) -> Result<()> {
        match target.key {
            Some(key) => self.home(key).set(key, value),
            None => {
                self.own.retain(|own| own.0 != target.name);
                self.own.push((target.name.clone(), value, target.unit));
                Ok(())
            }
        }
    }

    fn home(&mut self, key: &Variable) -> &mut Spec {
        if key.table() == "sizing" {
            &mut self.rating.get_or_insert_default().0
        } else {
            &mut self.machine
        }
    }

    fn get(&self, name: &str) -> Option<(f64, Unit)> {
        if let Some(own) = self.own.iter().find(|own| own.0 == name) {
            return Some((own.1, own.2));
        }
        let key = find_key(name).filter(|key| self.machine.uses(key))?;
        let home = if key.table() == "sizing" { &self.rating.as_ref()?.0 } else { &self.machine };
        Some((home.get(key)?, self.machine.unit_of(key)))
    }
}

/// One machine of a study, with all that `inspect` says of it.
#[derive(Clone, Debug)]
pub struct Design {
    draft: Draft,
    figures: Vec<Figure>,
    /// The value of each variable.
    pub values: Vec<f64>,
    /// The value of the objective, if the study has one.
    pub objective: Option<f64>,
    /// Where the model is stretched.
    pub warnings: Vec<Problem>,
    /// The constraints that it breaks.
    pub faults: Vec<String>,
    /// How far it is from feasible.
    pub(super) violation: f64,
}

impl Design {
    /// The machine.
    pub fn spec(&self) -> &Spec {
        &self.draft.machine
    }

    /// The SI value of a figure, a key or a variable.
    pub fn value(&self, name: &str) -> Option<f64> {
        self.get(name).map(|(value, _)| value)
    }

    fn get(&self, name: &str) -> Option<(f64, Unit)> {
        let figure = self.figures.iter().find(|figure| figure.name == name);
        figure.map(|figure| (figure.value, figure.unit)).or_else(|| self.draft.get(name))
    }

    /// Whether it meets every constraint.
    pub fn is_feasible(&self) -> bool {
        self.violation == 0.0
    }

    fn column(&self, formula: &Formula) -> Column {
        let unit = formula.name().and_then(|name| self.get(name)).map(|(_, unit)| unit);
        let name = formula.name().unwrap_or(&formula.text).to_owned();
        Column { name, unit: unit.unwrap_or(Unit::One), formula: formula.clone() }
    }

    fn describe(&self, formula: &Formula) -> String {
        let column = self.column(formula);
        format!("{} = {}", column.name, shown(column.value(self), column.unit))
    }
}

/// A result that is wanted of each design.
#[derive(Clone, Debug)]
pub struct Column {
    /// Its heading.
    pub name: String,
    /// Its SI unit; that of a longer formula counts as 1.
    pub unit: Unit,
    formula: Formula,
}

impl Column {
    /// Its value; NaN where the design has none.
    pub fn value(&self, design: &Design) -> f64 {
        self.formula.value(&|name| design.value(name)).unwrap_or(f64::NAN)
    }
}

/// A study file, or a machine file with variables from the command line.
#[derive(Clone, Debug)]
pub struct Study {
    /// What varies.
    pub variables: Vec<Parameter>,
    /// The results that the study names; without any, a sweep gives every figure.
    pub columns: Vec<Column>,
    /// The method, seed and budget that the file asks for.
    pub search: super::Search,
    /// The files that were read.
    pub files: Vec<PathBuf>,
    /// What looks wrong in them, each with its file's name.
    pub warnings: Vec<Problem>,
    /// The given values that the variables would change. No search runs through one.
    pub hidden: Vec<Problem>,
    base: Draft,
    ties: Vec<(Target, Formula)>,
    /// The price of a kilogram of each mass.
    prices: Vec<(&'static str, f64)>,
    objective: Option<Objective>,
    constraints: Vec<Constraint>,
    allows_warnings: bool,
    /// The slow figures that its formulas name.
    needs: Needs,
    start: Option<Design>,
}

impl Study {
    /// The design with these values of the variables, or the reason why there is none.
    pub fn design(&self, values: &[f64]) -> Result<Design> {
        let mut design = self.build(values)?;
        let of = |name: &str| design.value(name);
        // A missing figure is explained by a warning, such as that nothing settles.
        let explained = |cause: String| {
            let warnings = design.warnings.iter().map(|warning| format!("; {warning}"));
            Error::input(cause + &warnings.collect::<String>())
        };
        let objective = self.objective.as_ref().map(|objective| objective.formula.value(&of));
        let objective = objective.transpose().map_err(explained)?;
        let (mut faults, mut violation) = (Vec::new(), 0.0);
        for constraint in &self.constraints {
            let excess = constraint.violation(&of).map_err(explained)?;
            if excess > 0.0 {
                faults.push(format!(
                    "{} breaks {}",
                    design.describe(constraint.subject()),
                    constraint.text
                ));
                violation += excess;
            }
        }
        // An optimiser would otherwise profit from saturated iron, or from wire that does not fit.
        if !self.allows_warnings {
            violation += design.warnings.len() as f64;
        }
        (design.objective, design.faults, design.violation) = (objective, faults, violation);
        Ok(design)
    }

    /// The machine with these values of the variables, and the value of each tie.
    fn draft(&self, values: &[f64]) -> Result<(Draft, Vec<(&Target, f64)>)> {
        let mut draft = self.base.clone();
        for (variable, &value) in self.variables.iter().zip(values) {
            draft.set(&variable.target, value)?;
        }
        let mut tied = Vec::new();
        for (target, formula) in &self.ties {
            let value = formula.value(&|name| Some(draft.get(name)?.0));
            let value = value.map_err(|cause| Error::input(format!("{}: {cause}", target.name)))?;
            draft.set(target, rounded(value, target.unit, 10))?;
            tied.push((target, value));
        }
        Ok((draft, tied))
    }

    fn build(&self, values: &[f64]) -> Result<Design> {
        let (draft, tied) = self.draft(values)?;
        // The key that a fault names may be innocent.
        self.inspect(draft, values).map_err(|mut error| {
            let show = |(target, value): &(&Target, f64)| {
                format!("{} = {}", target.name, shown(*value, target.unit))
            };
            if let (Some(problem), false) = (error.problems_mut().last_mut(), tied.is_empty()) {
                problem.message += &format!(
                    " (the ties give {})",
                    tied.iter().map(show).collect::<Vec<_>>().join(", ")
                );
            }
            error
        })
    }

    fn inspect(&self, mut draft: Draft, values: &[f64]) -> Result<Design> {
        if let Some(rating) = &draft.rating {
            // A loading that whole turns have shifted makes a design no less valid.
            draft.machine = rating.size(&draft.machine)?.spec;
        }
        let Inspection { circuit, mut figures, warnings } =
            Inspection::of(&draft.machine, self.needs)?;
        // Every design must also pack and run.
        Simulation::new(&draft.machine, &circuit, 0.0)?;
        if !self.prices.is_empty() {
            let price = |figure: &Figure| {
                Some(self.prices.iter().find(|(mass, _)| *mass == figure.name)?.1 * figure.value)
            };
            let cost = figures.iter().filter_map(price).sum();
            figures.push(Figure::new("cost", cost, Unit::One, "Cost of the active materials."));
        }
        let values = values.to_vec();
        Ok(Design {
            draft,
            figures,
            values,
            objective: None,
            warnings,
            faults: Vec::new(),
            violation: 0.0,
        })
    }

    /// The design that the study starts from: each variable at the machine's own value, or else
    /// in the middle of its range.
    pub fn start(&self) -> &Design {
        self.start.as_ref().expect("reading a study solves its start")
    }

    fn start_values(&self) -> Vec<f64> {
        let value = |variable: &Parameter| self.base.get(variable.name()).map(|(value, _)| value);
        self.variables.iter().map(|variable| value(variable).unwrap_or(variable.at(0.5))).collect()
    }

    /// Whether there is something to optimise.
    pub fn has_objective(&self) -> bool {
        self.objective.is_some()
    }

    /// The objective of a design as a number to make small, near 1 in size.
    pub(super) fn loss(&self, design: &Design) -> f64 {
        let size = self.start().objective.map(f64::abs).filter(|size| size.is_normal());
        let sign = self.objective.as_ref().map_or(0.0, |objective| objective.sign);
        sign * design.objective.unwrap_or(0.0) / size.unwrap_or(1.0)
    }

    /// The objective, under that name, and then every figure of the starting design.
    pub fn every_column(&self) -> Vec<Column> {
        let names = self.start().figures.iter().map(|figure| figure.name);
        let names =
            names.filter(|name| !self.variables.iter().any(|variable| variable.name() == *name));
        let figures =
            names.filter_map(|name| Some(self.start().column(&Formula::parse(name).ok()?)));
        self.objective_column().into_iter().chain(figures).collect()
    }

    /// The objective as a column.
    pub fn objective_column(&self) -> Option<Column> {
        let column = self.start().column(&self.objective.as_ref()?.formula);
        Some(Column { name: "objective".to_owned(), ..column })
    }

    /// A design's objective, variables, constrained values and columns, one a line.
    pub fn describe(&self, design: &Design) -> Vec<String> {
        let variables = self.variables.iter().zip(&design.values);
        let variables =
            variables.map(|(each, &value)| format!("{} = {}", each.name(), each.show(value)));
        let objective = self.objective.iter().map(|objective| design.describe(&objective.formula));
        let results = self.constraints.iter().map(Constraint::subject);
        let results = results.chain(self.columns.iter().map(|column| &column.formula));
        let mut lines = Vec::new();
        for line in objective.chain(variables).chain(results.map(|each| design.describe(each))) {
            if !lines.contains(&line) {
                lines.push(line);
            }
        }
        lines
    }
}
