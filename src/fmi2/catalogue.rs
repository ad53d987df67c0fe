//! The declared variables that the FMU of one machine shows.

use crate::spec::keys::fmu::{self, Switches};
use crate::spec::{Absent, Causality, Type, Variable, keys};
use crate::{Port, Spec};

/// What a variable is to the importer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Input,
    Output,
    Parameter,
    Calculated,
}

impl Role {
    pub fn can_be_set(self) -> bool {
        matches!(self, Self::Input | Self::Parameter)
    }
}

/// The inputs, the outputs, and then the keys table by table, as structured names must stand.
pub(crate) fn shown(spec: &Spec) -> Vec<(&'static Variable, Role)> {
    let ports =
        |causality, role| Port::of(spec, causality).map(move |port| (port.variable(), role));
    let mut shown: Vec<_> = ports(Causality::Input, Role::Input)
        .chain(ports(Causality::Output, Role::Output))
        .chain(keys::all().filter_map(|key| Some((key, role(spec, key)?))))
        .collect();
    shown.sort_by_cached_key(|(variable, _)| {
        keys::all().position(|key| key.table() == variable.table())
    });
    shown
}

/// The type that the importer sees: a switch may be declared as a real.
pub(crate) fn declared_type(spec: &Spec, variable: &Variable) -> Type {
    match variable.value_type {
        Type::Boolean if spec.choice(&fmu::SWITCHES) == Some(Switches::Real) => Type::Real,
        own => own,
    }
}

fn role(spec: &Spec, key: &Variable) -> Option<Role> {
    let is_number = matches!(key.value_type, Type::Real | Type::Integer);
    if !is_number || !spec.uses(key) || keys::site::describes_site(key) {
        return None;
    }
    match spec.get(key) {
        Some(_) => Some(Role::Parameter),
        None => (matches!(key.absent, Absent::Calculated) || keys::slotted::computes(spec, key))
            .then_some(Role::Calculated),
    }
}
