//! The objective, constraints and columns of a study file.

use super::{MASSES, Reader, text_of};
use crate::design::formula::Formula;
use crate::design::study::goal::{Constraint, Goal, Objective};
use crate::design::study::{Design, Study};
use crate::report::Needs;
use crate::spec::{Entry, Value};

/// Makes a goal of its text.
type Kind = fn(String) -> Goal;

impl Reader<'_> {
    fn goal(&mut self) -> Option<(Entry, Goal)> {
        let kinds: [(&str, Kind); 3] = [
            ("objective", Goal::Named),
            ("minimize", Goal::Minimize),
            ("maximize", Goal::Maximize),
        ];
        let given = |(key, kind): (&str, Kind)| {
            self.entry(key).map(|entry| (entry.clone(), kind(text_of(&entry.value))))
        };
        let goals: Vec<_> = kinds.into_iter().filter_map(given).collect();
        let extra =
            goals.iter().skip(1).map(|(entry, _)| entry.problem("is a second objective; keep one"));
        self.problems.extend(extra);
        let Some(goal @ (Goal::Named(text) | Goal::Minimize(text) | Goal::Maximize(text))) =
            &self.request.goal
        else {
            return goals.into_iter().next();
        };
        Some((
            Entry { key: "objective".into(), line: None, value: Value::Text(text.clone()) },
            goal.clone(),
        ))
    }

    /// The entries of the results to report: the command line's, or else the file's.
    fn columns(&mut self) -> Vec<Entry> {
        let asked = |text: &String| Entry {
            key: "columns".into(),
            line: None,
            value: Value::Text(text.clone()),
        };
        let asked = self.limited("columns", self.request.columns.iter().map(asked).collect());
        if asked.is_empty() { self.list("columns") } else { asked }
    }

    /// The slow figures that the formulas name. A study without objective or columns gets them all.
    pub(super) fn needs(&mut self) -> Needs {
        // `read_goals` reports the faults of these entries.
        let known = self.problems.len();
        let (goal, columns, constraints) = (self.goal(), self.columns(), self.list("constraints"));
        self.problems.truncate(known);
        if goal.is_none() && columns.is_empty() {
            return Needs::ALL;
        }
        let objective = goal.and_then(|(_, goal)| Objective::new(&goal, &|_| Some(1.0)).ok());
        let columns =
            columns.iter().filter_map(|entry| Formula::parse(&text_of(&entry.value)).ok());
        let sides = (constraints.iter())
            .flat_map(|entry| Constraint::parse(&text_of(&entry.value)).unwrap_or_default())
            .flat_map(|constraint| [constraint.lower, constraint.upper]);
        let objective = objective.map(|objective| objective.formula);
        let formulas: Vec<_> = columns.chain(sides).chain(objective).collect();
        Needs::of(formulas.iter().flat_map(Formula::names))
    }

    /// All that refers to figures, whose names and units the starting design tells.
    pub(super) fn read_goals(&mut self, study: &mut Study, start: &Design) {
        if let Some((entry, goal)) = self.goal() {
            let objective = Objective::new(&goal, &|name| start.value(name))
                .and_then(|objective| study.check(&objective.formula, start).map(|_| objective));
            study.objective = self.accept(&entry, objective);
        }
        for entry in self.list("constraints") {
            let constraints = self.accept(&entry, Constraint::parse(&text_of(&entry.value)));
            for constraint in constraints.unwrap_or_default() {
                let doubt =
                    self.accept(&entry, study.check_constraint(&constraint, start)).flatten();
                self.warnings.extend(doubt.map(|doubt| entry.problem(&doubt)));
                study.constraints.push(constraint);
            }
        }
        for entry in self.columns() {
            let formula = Formula::parse(&text_of(&entry.value))
                .and_then(|formula| study.check(&formula, start).map(|_| formula));
            study
                .columns
                .extend(self.accept(&entry, formula).map(|formula| start.column(&formula)));
        }
        if let (Some(entry), false) = (self.entry("prices"), study.prices.is_empty()) {
            let is_free = |mass: &&str| !study.prices.iter().any(|(priced, _)| priced == mass);
            let free =
                MASSES.into_iter().filter(|mass| start.value(mass).is_some()).filter(is_free);
            self.problems.extend(free.map(|mass| {
                let key = mass.replace("mass", "prices");
                entry.remark(format!("{key} is missing; add the price of a kilogram, or 0"))
            }));
        }
    }
}
