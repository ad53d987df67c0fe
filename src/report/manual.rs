//! Pages that come from the declarations of the variables: a commented machine file, and the reference.

use std::fmt::Write;

use crate::spec::keys::machine::Kind;
use crate::spec::keys::{self, circuit};
use crate::spec::{Absent, Causality, Type, Unit, Variable};
use crate::{Port, Spec};

/// The machine as a file in which every key that it uses stands with its description. Those that
/// it does not give are commented out, with their defaults.
pub fn commented_file(spec: &Spec) -> String {
    let lines = |variable: &Variable| {
        let port = Port::from_reference(variable.reference);
        let applies =
            port.map_or(spec.uses(variable), |port| port.causality(spec) == Some(Causality::Input));
        // A sheet's value applies as soon as the one in [circuit] is taken out.
        let applies = applies || (variable.table() == "nameplate" && spec.kind() == Kind::Circuit);
        let is_rare = circuit::is_result(variable)
            || (variable.leaf().starts_with("flux_linkage")
                && variable.reference > circuit::FLUX_LINKAGE_7.reference);
        if !spec.is_given(variable) && (!applies || is_rare) {
            return None;
        }
        let choices =
            choices(variable).map_or(String::new(), |words| format!("# One of: {words}.\n"));
        let mark = if spec.is_given(variable) { "" } else { "# " };
        let value = spec.toml_value(variable).unwrap_or_else(|| "...".to_owned());
        Some(format!("# {}\n{choices}{mark}{} = {value}\n", variable.description, variable.leaf()))
    };
    format!(
        "# An axflux machine file. Check it with `axflux inspect FILE`, and pack it with `axflux pack FILE`.\n\
         # A bare number is SI; text carries its unit, as in \"26 mm\". A key behind # shows its default.\n\
         # Other modes bring other keys, and so do the tables [turbine], [site], [losses] and [thermal]:\n\
         # `axflux reference` lists them all.\n{}",
        spec.to_toml_with(lines)
    )
}

fn choices(variable: &Variable) -> Option<String> {
    let Type::Choice(words) = variable.value_type else { return None };
    Some(words.join(", ") + if variable.takes_curve() { ", or a B-H table" } else { "" })
}

/// Every key, input and output, as Markdown.
pub fn reference_page() -> String {
    let mut page = "# Reference\n\n\
        `axflux reference` prints this page from the declarations in `src/spec`. Values are in SI units.\n\
        *Ref* is the FMI value reference, which is the same in every FMU and every release.\n\n\
        ## Inputs and outputs\n\n\
        [Dynamics](dynamics.md#terminals) says which are inputs in which mode. The table `[inputs]` gives start values.\n\n\
        | Name | Ref | Unit | Start, if an input | Exists with | Description |\n|---|---|---|---|---|---|\n"
        .to_owned();
    for variable in Port::ALL.iter().map(|port| port.variable()) {
        let Variable { name, reference, description, used, .. } = variable;
        let _ = writeln!(
            page,
            "| `{name}` | {reference} | {} | {} | {} | {description} |",
            symbol(variable.unit),
            absence(variable),
            used.words
        );
    }
    for table in keys::tables() {
        let _ = write!(
            page,
            "\n## `[{table}]`\n\n| Key | Ref | Values | Left out | Used with | Description |\n|---|---|---|---|---|---|\n"
        );
        for key in keys::all().filter(|key| key.table() == table) {
            let Variable { reference, description, used, .. } = key;
            let _ = writeln!(
                page,
                "| `{}` | {reference} | {} | {} | {} | {description} |",
                key.leaf(),
                values(key),
                absence(key),
                used.words
            );
        }
    }
    page
}

fn symbol(unit: Unit) -> &'static str {
    if unit == Unit::One { "" } else { unit.symbol() }
}

fn values(key: &Variable) -> String {
    match key.value_type {
        _ if circuit::is_result(key) => format!("a result, in {}", key.unit.symbol()),
        Type::Real | Type::Integer => format!("{} to {}", key.show(key.min), key.show(key.max)),
        Type::Boolean => "true, false".to_owned(),
        Type::Choice(_) => choices(key).unwrap_or_default(),
        Type::Points => "pairs".to_owned(),
        Type::CpTable | Type::FluxMap => "a file name, or a table".to_owned(),
    }
}

fn absence(key: &Variable) -> String {
    match key.absent {
        Absent::Required => "an error".to_owned(),
        Absent::Optional => "allowed".to_owned(),
        Absent::Default(value) if key.value_type == Type::Boolean => (value != 0.0).to_string(),
        Absent::Default(value) => key.show(value),
        Absent::Derived(_) => "from other keys".to_owned(),
        Absent::Calculated => "computed".to_owned(),
    }
}
