//! Writes `modelDescription.xml`.

use std::collections::BTreeSet;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesStart, Event};

use super::Fmu;
use crate::dynamics::{StateVariable, feedthrough, indicator_count};
use crate::fmi2::catalogue::{Role, declared_type, shown};
use crate::fmi2::log::CATEGORIES;
use crate::spec::keys::fmu::{Interfaces, interfaces};
use crate::spec::keys::machine::SOLVER_TOLERANCE;
use crate::spec::keys::terminals;
use crate::spec::keys::turbine::{Regulation, regulation};
use crate::spec::{Choice, Conversion, Type, Unit, Variable};
use crate::{Port, Spec};

/// The bound on whatever the model computes. A declared range holds only for values that are set,
/// and some importers stop when a result leaves its range.
const UNBOUNDED: [f64; 2] = [-1e100, 1e100];

struct Element {
    tag: BytesStart<'static>,
    children: Vec<Element>,
}

fn element(name: &'static str) -> Element {
    Element { tag: BytesStart::new(name), children: Vec::new() }
}

impl Element {
    fn with(mut self, name: &str, value: impl ToString) -> Self {
        self.tag.push_attribute((name, value.to_string().as_str()));
        self
    }

    fn with_some(self, name: &str, value: Option<impl ToString>) -> Self {
        value.into_iter().fold(self, |element, value| element.with(name, value))
    }

    fn holding(mut self, children: impl IntoIterator<Item = Element>) -> Self {
        self.children.extend(children);
        self
    }

    fn write(&self, writer: &mut Writer<Vec<u8>>) -> std::io::Result<()> {
        if self.children.is_empty() {
            return writer.write_event(Event::Empty(self.tag.borrow()));
        }
        writer.write_event(Event::Start(self.tag.borrow()))?;
        self.children.iter().try_for_each(|child| child.write(writer))?;
        writer.write_event(Event::End(self.tag.to_end()))
    }
}

/// The shortest text that reads back as the same number.
fn number(value: f64) -> String {
    format!("{value:?}").trim_end_matches(".0").to_owned()
}

pub(super) fn write(fmu: &Fmu) -> String {
    let spec = fmu.spec;
    let listing = Listing { spec, variables: shown(spec), states: &fmu.states };
    let interface = |name| {
        element(name)
            .with("modelIdentifier", fmu.identifier())
            .with("canNotUseMemoryManagementFunctions", true)
            .with("canGetAndSetFMUstate", true)
            .with("canSerializeFMUstate", true)
            .with("providesDirectionalDerivative", true)
    };
    let categories = CATEGORIES.map(|(name, description)| {
        element("Category").with("name", name.to_string_lossy()).with("description", description)
    });
    let (kind, mode) = (spec.kind().word(), terminals::mode(spec).word());
    let exchanges = interfaces(spec) != Interfaces::CoSimulation;
    let steps = interfaces(spec) != Interfaces::ModelExchange;
    let root = element("fmiModelDescription")
        .with("fmiVersion", "2.0")
        .with("modelName", fmu.title())
        .with("guid", fmu.guid())
        .with("description", format!("Axial-flux machine of kind {kind}, terminals in mode {mode}"))
        .with("generationTool", concat!("axflux ", env!("CARGO_PKG_VERSION")))
        .with("variableNamingConvention", "structured")
        .with_some("numberOfEventIndicators", exchanges.then(|| indicator_count(spec)))
        .holding(exchanges.then(|| interface("ModelExchange")))
        .holding(steps.then(|| {
            interface("CoSimulation")
                .with("canHandleVariableCommunicationStepSize", true)
                .with("canInterpolateInputs", true)
        }))
        .holding([
            element("UnitDefinitions").holding(listing.units().into_iter().map(unit_definition)),
            element("LogCategories").holding(categories),
            element("DefaultExperiment")
                .with("startTime", 0)
                .with("stopTime", 1)
                .with_some("tolerance", spec.get(&SOLVER_TOLERANCE).map(number))
                .with("stepSize", 0.001),
            listing.model_variables(),
            listing.model_structure(),
        ]);
    let mut writer = Writer::new_with_indent(Vec::new(), b' ', 2);
    let declaration = Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None));
    let written = writer.write_event(declaration).and_then(|()| root.write(&mut writer));
    written.expect("writing to memory cannot fail");
    String::from_utf8_lossy(&writer.into_inner()).into_owned() + "\n"
}

pub(crate) fn display_unit(unit: Unit) -> Option<&'static str> {
    (Conversion::everyday(unit) != Conversion::NONE).then(|| unit.everyday())
}

fn unit_definition(unit: Unit) -> Element {
    let powers = ["kg", "m", "s", "A", "K", "rad"].into_iter().zip(unit.exponents());
    let base = powers.fold(element("BaseUnit"), |base, (name, power)| {
        base.with_some(name, (power != 0).then_some(power))
    });
    let display = display_unit(unit).map(|name| {
        let [offset, one] = [0.0, 1.0].map(|value| Conversion::everyday(unit).to_typed(value));
        element("DisplayUnit")
            .with("name", name)
            .with("factor", number(one - offset))
            .with_some("offset", (offset != 0.0).then(|| number(offset)))
    });
    element("Unit").with("name", unit.symbol()).holding([base]).holding(display)
}

fn real(unit: Unit, [min, max]: [f64; 2], nominal: f64) -> Element {
    element("Real")
        .with("unit", unit.symbol())
        .with_some("displayUnit", display_unit(unit))
        .with("min", number(min))
        .with("max", number(max))
        .with("nominal", number(nominal))
}

fn scalar(
    name: &str,
    reference: u32,
    description: &str,
    [causality, variability]: [&str; 2],
) -> Element {
    element("ScalarVariable")
        .with("name", name)
        .with("valueReference", reference)
        .with("description", description)
        .with("causality", causality)
        .with("variability", variability)
}

/// The declared variables, then the states, then their derivatives. Indices count from 1.
struct Listing<'a> {
    spec: &'a Spec,
    variables: Vec<(&'static Variable, Role)>,
    states: &'a [StateVariable],
}

impl Listing<'_> {
    fn units(&self) -> BTreeSet<Unit> {
        let declared = self.variables.iter().map(|(variable, _)| self.spec.unit_of(variable));
        declared.chain(self.states.iter().flat_map(|x| [x.unit, x.derivative_unit])).collect()
    }

    fn indices(&self, test: impl Fn(&Variable, Role) -> bool) -> Vec<usize> {
        let numbered = (1..).zip(&self.variables);
        numbered.filter(|(_, entry)| test(entry.0, entry.1)).map(|(index, _)| index).collect()
    }

    fn state_indices(&self) -> std::ops::Range<usize> {
        self.variables.len() + 1..self.variables.len() + 1 + self.states.len()
    }

    fn model_variables(&self) -> Element {
        const LOCAL: [&str; 2] = ["local", "continuous"];
        let states = self.states.iter().map(|state| {
            scalar(&state.name, state.reference, &state.description, LOCAL)
                .with("initial", "calculated")
                .holding([real(state.unit, UNBOUNDED, state.nominal)
                    .with_some("reinit", state.jumps.then_some(true))
                    .with_some("unbounded", state.is_unbounded.then_some(true))])
        });
        let derivatives = self.states.iter().zip(self.state_indices()).map(|(state, index)| {
            let StateVariable { name, derivative_reference, derivative_unit, nominal, .. } = state;
            let description = format!("Rate of change of {name}.");
            scalar(&format!("der({name})"), *derivative_reference, &description, LOCAL)
                .with("initial", "calculated")
                .holding([real(*derivative_unit, UNBOUNDED, *nominal).with("derivative", index)])
        });
        let declared = self.variables.iter().map(|&(variable, role)| self.declared(variable, role));
        element("ModelVariables").holding(declared.chain(states).chain(derivatives))
    }

    fn declared(&self, variable: &Variable, role: Role) -> Element {
        let value_type = declared_type(self.spec, variable);
        let (kind, initial) = match role {
            Role::Input if value_type == Type::Real => (["input", "continuous"], None),
            Role::Input => (["input", "discrete"], None),
            Role::Output => (["output", "continuous"], Some("calculated")),
            Role::Parameter if variable.is_tunable() => (["parameter", "tunable"], Some("exact")),
            Role::Parameter => (["parameter", "fixed"], Some("exact")),
            // They follow the tunable calibration factors.
            Role::Calculated => (["calculatedParameter", "tunable"], Some("calculated")),
        };
        let start = self.spec.get(variable).filter(|_| role.can_be_set());
        let range = if role.can_be_set() { [variable.min, variable.max] } else { UNBOUNDED };
        let value = match value_type {
            Type::Boolean => element("Boolean").with_some("start", start.map(|start| start != 0.0)),
            Type::Integer => element("Integer")
                .with("min", variable.min as i32)
                .with("max", variable.max as i32)
                .with_some("start", start.map(|start| start as i32)),
            _ => real(self.spec.unit_of(variable), range, variable.nominal)
                .with_some("start", start.map(number)),
        };
        scalar(variable.name, variable.reference, variable.description, kind)
            .with_some("initial", initial)
            .holding([value])
    }

    fn model_structure(&self) -> Element {
        let unknown = |index: usize, dependencies: &[usize]| {
            let list: Vec<_> = dependencies.iter().map(usize::to_string).collect();
            element("Unknown").with("index", index).with("dependencies", list.join(" "))
        };
        let ports = |ports: &[Port]| {
            self.indices(|variable, role| {
                role == Role::Input && ports.iter().any(|&port| port as u32 == variable.reference)
            })
        };
        let (inputs, states) = (ports(Port::ALL), Vec::from_iter(self.state_indices()));
        let parameters = self.indices(|_, role| role == Role::Parameter);

        let (mut outputs, mut derivatives, mut initial) = (Vec::new(), Vec::new(), Vec::new());
        for (index, &(variable, role)) in (1..).zip(&self.variables) {
            match (role, Port::from_reference(variable.reference)) {
                (Role::Output, Some(output)) => {
                    let direct = feedthrough(self.spec, output);
                    outputs.push(unknown(index, &[&ports(&direct)[..], &states].concat()));
                    let at_start = ports(&initial_feedthrough(self.spec, output));
                    initial.push(unknown(index, &[&at_start[..], &parameters].concat()));
                }
                (Role::Calculated, _) => initial.push(unknown(index, &parameters)),
                _ => {}
            }
        }
        let derivative_indices = states.iter().map(|index| index + states.len());
        // Without the attribute an unknown depends on everything, which a list would only repeat
        // for each of a disc's many states.
        derivatives
            .extend(derivative_indices.clone().map(|at| element("Unknown").with("index", at)));
        let knowns = [inputs, parameters].concat();
        initial.extend(
            states.iter().copied().chain(derivative_indices).map(|at| unknown(at, &knowns)),
        );
        element("ModelStructure").holding([
            element("Outputs").holding(outputs),
            element("Derivatives").holding(derivatives),
            element("InitialUnknowns").holding(initial),
        ])
    }
}

/// The inputs that change an output in initialization mode, where a wind rotor on a shaft that
/// twists also starts at the speed of the machine, and a regulation where the wind calls for.
fn initial_feedthrough(spec: &Spec, output: Port) -> Vec<Port> {
    use Port::*;
    let mut inputs = feedthrough(spec, output);
    if let RotorSpeed | TipSpeedRatio | PowerCoefficient | AerodynamicTorque | AerodynamicPower =
        output
    {
        inputs.push(Speed);
    }
    let is_regulated = matches!(output, BladePitch | FurlAngle)
        || inputs.iter().any(|input| matches!(input, WindSpeed | TorqueReference));
    match regulation(spec) {
        Regulation::Pitch if is_regulated => inputs.extend([WindSpeed, Pitch, Trip]),
        Regulation::Furling if output == FurlAngle => inputs.push(WindSpeed),
        _ => {}
    }
    inputs
}
