"""Runs the packages of `axflux modelica` in OpenModelica, against `axflux run`: [CASE...]

It needs `omc` with the standard library, so CI does not run it. A CASE is part of a case's name.
"""

import io
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

GENERATOR, CHARGER = "coreless_generator", "battery_charger"
VOLTAGES = ["u_a", "u_b", "u_c"]
BRAKING = "time,brake\n0,0\n0.1,0\n0.1,1\n0.2,1\n0.2,0\n1,0\n"
HEAT = "thermal.mode=inputs winding_temperature=350K losses.bearing_torque=0.1"
TWO_MASS = "shaft.mode=speed speed=30 turbine.shaft_stiffness=1e4 turbine.shaft_damping=5"
INVERTER = "terminals.mode=inverter u_dc=200 duty_a=0.7 duty_b=0.43 duty_c=0.31"
SWITCHED = "inverter.model=switched inverter.switching_frequency=1013.713 inverter.dead_time=2us"
SALIENT = "circuit.self_inductance= circuit.mutual_inductance= circuit.d_inductance=8mH circuit.q_inductance=12mH"
PITCH = (
    "turbine.regulation=pitch turbine.rated_power=5.3MW turbine.rated_speed=12.1rpm "
    "shaft.initial_speed=1200rpm wind_speed=16"
)
FURLING = "turbine.regulation=furling turbine.furling_wind=10 wind_speed=14"
MODES = {
    "inverter": (CHARGER, f"{INVERTER} float_c=true"),
    "switched inverter": (CHARGER, f"{INVERTER} {SWITCHED}"),
    "salient": (CHARGER, SALIENT),
    "voltage": (GENERATOR, "terminals.mode=voltage u_a=20 u_b=-5"),
    "neutral": (GENERATOR, "terminals.mode=voltage u_a=20 winding.connection=star_neutral"),
    "delta": (GENERATOR, "terminals.mode=voltage u_a=20 winding.connection=delta"),
    "current": (GENERATOR, "terminals.mode=current i_a=2 i_b=-3 i_c=1"),
    "supply": (GENERATOR, "terminals.mode=sine_voltage supply_rms=60 supply_frequency=48"),
    "capacitor": (CHARGER, "rectifier.capacitance=0.01"),
    "heat": (GENERATOR, HEAT),
    "two masses": ("piggott_turbine", TWO_MASS),
    "pitch": ("nrel_5mw", PITCH),
    "furling": ("piggott_turbine", FURLING),
    "averaged pitch": ("nrel_5mw", f"{PITCH} solver.method=averaged"),
    "averaged furling": ("piggott_turbine", f"{FURLING} solver.method=averaged"),
}
NETWORKS = {
    "lagged voltages, and parameters of fmu": (
        GENERATOR,
        "terminals.mode=voltage",
        """P.Machine machine(fmu(magnet_thickness = 0.012, shaft_inertia = 3), voltageLag = 1e-7,
          leakage = 1e-7, speed(start = 20, fixed = true));
        Polyphase.Basic.Resistor load(R = fill(20, 3)); Polyphase.Basic.Star star;
        Analog.Basic.Ground ground; Rotational.Sources.ConstantTorque driver(tau_constant = 25);
        equation connect(machine.plug, load.plug_p); connect(load.plug_n, star.plug_p);
        connect(star.pin_n, ground.p); connect(driver.flange, machine.flange);""",
        "terminals.mode=load magnet.thickness=12mm shaft.inertia=3 shaft.initial_speed=20",
    ),
    "a battery with resistance": (
        CHARGER,
        "",
        """P.Machine machine; Analog.Basic.Resistor cable(R = 1); Analog.Basic.Ground ground;
        Analog.Sources.ConstantVoltage battery(V = 90); Rotational.Sources.ConstantSpeed driver(w_fixed = 20);
        equation connect(machine.dc_p, cable.p); connect(cable.n, battery.p); connect(battery.n, machine.dc_n);
        connect(battery.n, ground.p); connect(driver.flange, machine.flange);""",
        "battery_voltage=90 rectifier.battery_resistance=1.1 speed=20",
    ),
    "wind as a signal": (
        "nrel_5mw",
        "",
        """extends P.Example; Modelica.Blocks.Sources.Constant wind(k = 11);
        equation connect(wind.y, machine.wind_speed);""",
        "wind_speed=11",
    ),
    "a first wind that sets the pitch": (
        "nrel_5mw",
        PITCH,
        """extends P.Example; Modelica.Blocks.Sources.Constant wind(k = 22);
        equation connect(wind.y, machine.wind_speed);""",
        "wind_speed=22",
    ),
}


def call(*command, folder=None):
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def arguments(machine, settings):
    return [f"examples/machines/{machine}.toml", *(f"--set={each}" for each in settings.split())]


def columns(text, prefix=""):
    names = [name.strip('"').split(" [")[0] for name in text.splitlines()[0].split(",")]
    rows = np.loadtxt(io.StringIO(text), delimiter=",", skiprows=1)
    return {name.removeprefix(prefix): column for name, column in zip(names, rows.T, strict=True)}


def reference(folder, machine, settings, inputs=None):
    command = ["axflux", "run", *arguments(machine, f"{settings} solver.tolerance=1e-9")]
    if inputs:
        (folder / "inputs.csv").write_text(inputs)
        command += ["--input", folder / "inputs.csv"]
    return columns(call(*command, "--stop=1", "--step=1ms"))


def difference(found, expected, start=0.0):
    """The largest, against the peak. The start and the instants of switching have two values."""
    times = found["time"] - start
    rows = np.searchsorted(times, expected["time"] - 1e-10).clip(max=len(times) - 1)
    kept = (abs(times[rows] - expected["time"]) < 1e-9) & ~np.isin(
        expected["time"].round(9), [0, 0.1, 0.2]
    )
    assert kept.sum() >= 8
    names = [name for name in expected if name in found and not name.startswith(("mean_", "time"))]
    assert len(names) > 1
    peaks = {name: max(abs(expected[name]).max(), 1e-3) for name in names}
    if "i_d" in peaks:
        # A drive holds it at zero.
        peaks["i_d"] = max(peaks["i_d"], peaks["i_q"])
    return max(
        (abs(found[name][rows] - expected[name])[kept].max() / peak, name)
        for name, peak in peaks.items()
    )


def write(folder, machine, settings, package):
    call("axflux", "modelica", *arguments(machine, settings), "--package", package, "-o", folder)


def simulate(folder, model, options=""):
    """Simulates the text of a model `Test`, with the packages of the folder."""
    (folder / "Test.mo").write_text(model)
    loads = "".join(f'loadFile("{path.name}");' for path in folder.glob("*.mo"))
    (folder / "test.mos").write_text(
        f'loadModel(Modelica, {{"4.0.0"}}); {loads} simulate(Test, outputFormat = "csv", '
        f"tolerance = 1e-8{options}); getErrorString();"
    )
    log = call("omc", "test.mos", folder=folder)
    assert "simulation finished successfully" in log, log
    return (folder / "Test_res.csv").read_text()


def example(folder, machine, settings=""):
    write(folder, machine, settings, "P")
    call("omc", "run.mos", folder=folder)
    found = columns((folder / "P.csv").read_text(), "machine.fmu.")
    expected = reference(folder, machine, settings)
    if "terminals.mode=current" in settings:
        # The plug's voltages are against ground, and those of the mode against the star point.
        for run in found, expected:
            common = sum(run[name] for name in VOLTAGES) / 3
            run.update({name: run[name] - common for name in VOLTAGES})
    return difference(found, expected)


def switched(folder, machine, settings, start=0.0, options="", switch="brake"):
    write(folder, machine, settings, "P")
    model = f"""model Test extends P.Example;
      Modelica.Blocks.Sources.BooleanExpression stop(y = time >= {start} + 0.1 and time < {start} + 0.2);
    equation connect(stop.y, machine.{switch}); end Test;"""
    text = simulate(folder, model, f", startTime = {start}, stopTime = {start + 1}{options}")
    expected = reference(folder, machine, settings, BRAKING.replace("brake", switch))
    return difference(columns(text, "machine.fmu."), expected, start=start)


def two_machines(folder):
    write(folder, GENERATOR, "", "A")
    write(folder, CHARGER, "", "B")
    model = "model Test A.Example a; A.Example b(machine(magnet_thickness = 0.012)); B.Example c; end Test;"
    text = simulate(folder, model)
    each = {"a": (GENERATOR, ""), "b": (GENERATOR, "magnet.thickness=12mm"), "c": (CHARGER, "")}
    return max(
        difference(columns(text, f"{name}.machine.fmu."), reference(folder, *machine))
        for name, machine in each.items()
    )


def shipped_examples(folder):
    """Two of them have a counterpart in the FMU's own modes."""
    shutil.copytree("examples/modelica", folder, dirs_exist_ok=True)
    write(folder, GENERATOR, "terminals.mode=voltage", "AxialFlux")
    call("omc", "generators.mos", folder=folder)
    bridge = "terminals.mode=rectifier battery_voltage=120 rectifier.battery_resistance=0.1"
    assert abs(columns((folder / "GearedShaft.csv").read_text())["shaft.tau"]).max() > 100
    counterparts = {
        "LoadedGenerator": "magnet.thickness=12mm shaft.initial_speed=20",
        "DiodeBridge": f"{bridge} shaft.mode=speed speed=206rpm",
    }
    return max(
        difference(
            columns((folder / f"{name}.csv").read_text(), "generator.fmu."),
            reference(folder, GENERATOR, settings),
        )
        for name, settings in counterparts.items()
    )


def wired(folder, machine, settings, model, counterpart):
    """A network of the standard library, against the keys that stand for it."""
    write(folder, machine, settings, "P")
    imports = "import Modelica.Electrical.*; import Modelica.Mechanics.Rotational;"
    found = columns(simulate(folder, f"model Test {imports} {model} end Test;"), "machine.fmu.")
    kept = {name: found[name] for name in ["time", "i_a", "torque", "angle"]}
    return difference(kept, reference(folder, machine, f"{settings} {counterpart}"))


def cases():
    for description in sorted(Path("modeldescription").glob("*.xml")):
        yield description.stem, example, [description.stem]
    for name, machine in MODES.items():
        yield f"mode {name}", example, machine
    yield "brake above cut-in", switched, [CHARGER, ""]
    yield "brake below cut-in", switched, [CHARGER, "speed=60rpm"]
    yield "brake of a turbine, from time 5", switched, ["piggott_turbine", "", 5.0]
    yield (
        "brake at cut-in, rare output",
        switched,
        [CHARGER, "speed=148rpm", 0.0, ", numberOfIntervals = 10"],
    )
    for method in ["ida", "cvode", "gbode"]:
        yield f"brake with {method}", switched, [CHARGER, "", 0.0, f', method = "{method}"']
    for switch in ["open_a", "short_ab"]:
        yield f"fault {switch}", switched, [GENERATOR, "faults.resistance=0.1", 0.0, "", switch]
    yield "fault trip", switched, ["single_sided_motor", "faults.resistance=0.1", 0.0, "", "trip"]
    for name, network in NETWORKS.items():
        yield f"network: {name}", wired, network
    yield "two machines", two_machines, []
    yield "shipped examples", shipped_examples, []


def main(*wanted):
    failures = 0
    for name, check, case in cases():
        if wanted and not any(part in name for part in wanted):
            continue
        with tempfile.TemporaryDirectory() as folder:
            try:
                error, column = check(Path(folder), *case)
                print(f"{name}: within {error:.1e} of peak ({column})", flush=True)
                assert error < 1e-3
            except AssertionError as failure:
                failures += 1
                print(f"{name}: FAILED {failure}", flush=True)
    sys.exit(failures > 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
