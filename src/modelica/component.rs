//! The model `Machine`: the FMU's block behind physical and signal connectors.

use super::syntax::{array, class, identifier, list, parameter, placement, real, string, unit};
use super::wiring::{CURRENTS, VOLTAGES, Wiring};
use crate::Port;
use crate::dynamics::Friction;
use crate::fmi2::catalogue::Role;
use crate::spec::Type;

/// The declarations and equations of the model, as each connector adds its own.
#[derive(Default)]
struct Component {
    connectors: Vec<String>,
    public: Vec<String>,
    protected: Vec<String>,
    initial: Vec<String>,
    equations: Vec<String>,
    labels: Vec<String>,
}

const ICON: [&str; 5] = [
    "Rectangle(extent = {{-60, 4}, {90, -4}}, fillColor = {95, 95, 95}, fillPattern = FillPattern.Solid)",
    "Rectangle(extent = {{-44, 60}, {-24, -60}}, fillColor = {175, 175, 175}, fillPattern = FillPattern.Solid)",
    "Rectangle(extent = {{-12, 60}, {12, -60}}, fillColor = {200, 115, 50}, fillPattern = FillPattern.Solid)",
    "Rectangle(extent = {{24, 60}, {44, -60}}, fillColor = {175, 175, 175}, fillPattern = FillPattern.Solid)",
    "Text(extent = {{-150, -115}, {150, -150}}, textString = \"%name\", textColor = {0, 0, 255})",
];

const NOTES: &str = "<html><p>Current flows into the terminals, so a generator's torque is negative. \
    Every output of the FMU is a variable of <code>fmu</code>, such as <code>fmu.torque</code>. \
    A signal input or heat port that is not connected keeps its start value.</p></html>";

pub(super) fn connectors(wiring: &Wiring) -> Vec<String> {
    Component::new(wiring).connectors
}

pub(super) fn write(wiring: &Wiring) -> String {
    let Component { public, protected, initial, mut equations, labels, .. } =
        Component::new(wiring);
    let graphics: Vec<_> = ICON.into_iter().map(String::from).chain(labels).collect();
    equations.push(format!(
        "annotation(defaultComponentName = \"machine\",\n  Documentation(info = \"{NOTES}\"),\n  \
         Icon(graphics = {{\n    {}}}))",
        graphics.join(",\n    ")
    ));
    let sections: [(_, &[_]); 4] = [
        ("", &public),
        ("protected", &protected),
        ("initial equation", &initial),
        ("equation", &equations),
    ];
    class(1, "model Machine \"Three-phase axial-flux machine\"", &sections)
}

fn of_fmu(port: Port) -> String {
    format!("fmu.{}", port.variable().name)
}

impl Component {
    fn new(wiring: &Wiring) -> Self {
        let keys = wiring.keys(Role::Parameter).into_iter().map(|key| identifier(key.name));
        let mut public = vec![
            "extends Internal.Parameters".to_owned(),
            format!(
                "Internal.FMU fmu({})\n  \"Holds every output, and the computed circuit\"",
                list(keys.map(|name| format!("{name} = {name}")))
            ),
        ];
        if Port::CurrentA.causality(&wiring.packed).is_some() {
            public.push(format!(
                "Modelica.Units.SI.Current current[3] = {} \"Into the terminals\"",
                array(CURRENTS.map(of_fmu), "")
            ));
        }
        let mut component = Self { public, ..Self::default() };
        if wiring.has_plug() {
            component.add_plug(wiring);
        }
        if let Some(input) = wiring.dc_input() {
            component.add_dc_pins(wiring, input);
        }
        component.add_flange(wiring);
        for (x, (temperature, name)) in [-30, 30].into_iter().zip(wiring.heat_ports()) {
            component.add_heat_port(wiring, temperature, name, x);
        }
        let signals = wiring.signals();
        let spacing = 200 / signals.len().max(1) as i32;
        for (index, input) in (0..).zip(signals) {
            component.add_signal(wiring, input, index * spacing + spacing / 2 - 100, spacing);
        }
        component
    }

    /// `rest` holds any modifier, and the description.
    fn add_connector(&mut self, class: &str, name: &str, rest: &str, placement: String) {
        self.connectors.push(name.to_owned());
        self.public.push(format!("Modelica.{class} {name}{rest}\n  {placement}"));
    }

    /// Declares `voltage`, which follows the `measured` ones from these start values.
    fn add_voltages(&mut self, measured: &str, starts: &[f64]) {
        const DIALOG: &str = "Dialog(tab = \"Numerics\", group = \"terminals\")";
        self.public.extend([
            format!(
                "parameter Modelica.Units.SI.Time voltageLag(min = 0) = 0\n  \"Lag of the voltages \
                 that the FMU sees; one above 0 breaks an algebraic loop\"\n  \
                 annotation(Evaluate = true, {DIALOG})"
            ),
            format!(
                "parameter Modelica.Units.SI.Conductance leakage(min = 0) = 1e-6\n  \"At each terminal, so \
                 that an open one has a voltage\"\n  annotation({DIALOG})"
            ),
        ]);
        let (count, starts) = (starts.len(), array(starts.iter().copied().map(real), ""));
        self.protected
            .push(format!("Modelica.Units.SI.Voltage voltage[{count}](start = {starts})"));
        self.initial.push(format!("if voltageLag > 0 then\n  voltage = {starts};\nend if"));
        self.equations.push(format!(
            "if voltageLag > 0 then\n  voltageLag * der(voltage) = {measured} - voltage;\nelse\n  \
             voltage = {measured};\nend if"
        ));
    }

    fn add_plug(&mut self, wiring: &Wiring) {
        let (class, rest) = (
            "Electrical.Polyphase.Interfaces.PositivePlug",
            "(final m = 3) \"Terminals a, b and c\"",
        );
        self.add_connector(class, "plug", rest, placement([-100, 0], 10, 0));
        self.labels.push("Line(points = {{-90, 0}, {-76, 0}, {-76, -70}, {0, -70}, {0, -60}}, color = {0, 0, 255})".into());
        let mut measured = "plug.pin.v";
        if wiring.has_star_point() {
            let class = "Electrical.Analog.Interfaces.NegativePin";
            self.add_connector(
                class,
                "starPoint",
                " \"Star point of the windings\"",
                placement([-100, -60], 10, 0),
            );
            self.equations.push("starPoint.i = leakage * starPoint.v - sum(current)".into());
            measured = "plug.pin.v - fill(starPoint.v, 3)";
        }
        self.add_voltages(measured, &VOLTAGES.map(|port| wiring.start(port)));
        self.equations.extend(
            (1..).zip(VOLTAGES).map(|(k, port)| format!("{} = voltage[{k}]", of_fmu(port))),
        );
        self.equations.push("plug.pin.i = current + leakage * plug.pin.v".into());
    }

    fn add_dc_pins(&mut self, wiring: &Wiring, input: Port) {
        for (class, name, sign, y) in
            [("PositivePin", "dc_p", "Plus", 40), ("NegativePin", "dc_n", "Minus", -40)]
        {
            let (class, rest) = (
                format!("Electrical.Analog.Interfaces.{class}"),
                format!(" \"{sign} of the battery or bus\""),
            );
            self.add_connector(&class, name, &rest, placement([-100, y], 10, 0));
        }
        self.add_voltages("{dc_p.v - dc_n.v}", &[wiring.start(input)]);
        self.equations.extend([
            format!("{} = voltage[1]", of_fmu(input)),
            "assert(voltage[1] > -1, \"dc_p lies below dc_n, which would short the source through the \
             diodes; swap the pins\")"
                .into(),
            "dc_p.i = leakage * (dc_p.v - dc_n.v) - fmu.i_dc".into(),
            "dc_p.i + dc_n.i = 0".into(),
        ]);
    }

    fn add_flange(&mut self, wiring: &Wiring) {
        let class = "Mechanics.Rotational.Interfaces.Flange_a";
        self.add_connector(
            class,
            "flange",
            " \"Shaft of the machine\"",
            placement([100, 0], 10, 0),
        );
        self.public.push(format!(
            "Modelica.Units.SI.AngularVelocity speed(start = {}, displayUnit = \"rpm\") \"Of the shaft\"\n  \
             annotation(Dialog(group = \"Initialization\", showStartAttribute = true))",
            real(wiring.start(Port::Speed))
        ));
        let mut inertia = "fmu.shaft_inertia";
        if wiring.has_rigid_rotor() {
            inertia = "(fmu.shaft_inertia + fmu.turbine_inertia / fmu.turbine_gear_ratio ^ 2)";
            self.equations.push("fmu.acceleration = der(speed)".into());
        }
        self.equations.extend([
            "speed = der(flange.phi)".into(),
            "fmu.speed = speed".into(),
            format!("{inertia} * der(speed) = flange.tau - fmu.shaft_torque \"The FMU's torque would hold the speed\""),
        ]);
    }

    fn add_heat_port(&mut self, wiring: &Wiring, temperature: Port, name: &str, x: i32) {
        let (class, rest) = (
            "Thermal.HeatTransfer.Interfaces.HeatPort_a",
            string(temperature.variable().description),
        );
        let rest = format!("(T(start = {})) {rest}", real(wiring.start(temperature)));
        self.add_connector(class, name, &rest, placement([x, -100], 10, 0));
        let in_stator = Friction::LOSSES[..Friction::IN_STATOR].iter().chain(&[Port::CopperLoss]);
        let losses = in_stator.filter(|loss| wiring.packed.uses(loss.variable()));
        let heat = match temperature {
            Port::WindingTemperature => {
                format!("-({})", Vec::from_iter(losses.copied().map(of_fmu)).join(" + "))
            }
            _ => "0".to_owned(),
        };
        let start = self.add_start(wiring, temperature);
        self.equations.extend([
            format!("if cardinality({name}) == 0 then\n  {name}.T = {start};\nelse\n  {name}.Q_flow = {heat};\nend if"),
            format!("{} = {name}.T", of_fmu(temperature)),
        ]);
    }

    /// A conditional connector would drop a connection without a word while it is switched off.
    fn add_signal(&mut self, wiring: &Wiring, input: Port, x: i32, spacing: i32) {
        let (name, description) = (input.variable().name, string(input.variable().description));
        let (class, rest, value) = match input.variable().value_type {
            Type::Boolean => ("BooleanInput", String::new(), format!("if {name} then 1 else 0")),
            _ => ("RealInput", format!("({})", unit(input.unit(&wiring.packed))), name.to_owned()),
        };
        let half = (spacing / 2).min(20);
        let (class, rest) =
            (format!("Blocks.Interfaces.{class}"), format!("{rest}\n  {description}"));
        self.add_connector(&class, name, &rest, placement([x, 100 + half], half, 270));
        let (left, right) = (x - spacing / 2, x + spacing / 2);
        self.labels.push(format!(
            "Text(extent = {{{{{left}, 96}}, {{{right}, 78}}}}, textString = \"{name}\")"
        ));
        let start = self.add_start(wiring, input);
        self.equations.extend([
            format!("if cardinality({name}) == 0 then\n  {name} = {start};\nend if"),
            format!("{} = {value}", of_fmu(input)),
        ]);
    }

    /// Declares the value of an input while it is not connected, and returns that name.
    fn add_start(&mut self, wiring: &Wiring, input: Port) -> String {
        let (variable, unit) = (input.variable(), input.unit(&wiring.packed));
        let name = format!("{}_start", variable.name);
        self.public.push(format!(
            "{}\n  \"Stands for {} while that is not connected\"\n  annotation(Dialog(group = \"Open inputs\"))",
            parameter(&name, variable, unit, wiring.start(input)),
            variable.name,
        ));
        name
    }
}
