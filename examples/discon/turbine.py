"""Runs a turbine's FMU under a controller with the Bladed DISCON interface, such as ROSCO.

Needs Python 3.11, fmpy, matplotlib for --plot, and `axflux` on the PATH for a wind file.
"""

import argparse
import contextlib
import csv
import math
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import fmpy
import numpy as np
from bladed import ARRAY_LENGTH, Controller, ControllerError, Record, Status
from fmpy.fmi1 import FMICallException

Row = dict[str, float]

INPUTS = ["wind_speed", "pitch", "torque_reference"]
OUTPUTS = ["speed", "rotor_speed", "angle", "mean_torque", "mean_electrical_power", "i_d", "i_q"]
OPTIONAL_OUTPUTS = ["rotor_shaft_torque", "winding_temperature", "magnet_temperature"]
PANELS = {
    "wind [m/s]": ("wind_speed", 1.0),
    "rotor [rpm]": ("rotor_speed", 30 / math.pi),
    "pitch [deg]": ("pitch", 180 / math.pi),
    "torque [kNm]": ("mean_torque", -1e-3),
    "power [kW]": ("mean_electrical_power", -1e-3),
}
# A rotor too heavy to move, through which `axflux run` reads a wind file.
ANEMOMETER = """
machine = { kind = "circuit", pole_pairs = 1 }
circuit = { flux_linkage_1 = 1, self_inductance = 1, mutual_inductance = 0, resistance = 1 }
terminals = { mode = "open" }
shaft = { inertia = 1e12 }
turbine = { radius = 1 }
"""


class UsageError(Exception):
    """What the user gave cannot be run."""


class Turbine:
    """The started FMU."""

    def __init__(self, path: Path, folder: Path, start_values: list[tuple[str, float]]) -> None:
        require_uncontrolled_turbine(path)
        description = fmpy.read_model_description(path)
        self._references = {each.name: each.valueReference for each in description.modelVariables}
        self._fmu = fmpy.instantiate_fmu(fmpy.extract(path, folder), description, "CoSimulation")
        for name, value in start_values:
            if name not in self._references:
                raise UsageError(f"--set {name}: {path} has no such variable; see `fmpy info`")
            self._fmu.setReal([self._references[name]], [value])
        self._fmu.setupExperiment(startTime=0.0)
        self._fmu.enterInitializationMode()
        self._fmu.exitInitializationMode()
        self._outputs = OUTPUTS + [name for name in OPTIONAL_OUTPUTS if name in self._references]
        self.gear_ratio = self._get(["turbine.gear_ratio"])[0]
        self.initial_pitch = self._get(["pitch"])[0]

    def _get(self, names: list[str]) -> list[float]:
        return list(self._fmu.getReal([self._references[name] for name in names]))

    def outputs(self) -> Row:
        return dict(zip(self._outputs, self._get(self._outputs), strict=True))

    def step(self, time: float, step: float, inputs: list[float]) -> None:
        self._fmu.setReal([self._references[name] for name in INPUTS], inputs)
        self._fmu.doStep(time, step)

    def close(self) -> None:
        self._fmu.freeInstance()


def require_uncontrolled_turbine(path: Path) -> None:
    """A control law inside the FMU would add to the controller's demands, and nobody would see."""
    try:
        with zipfile.ZipFile(path) as archive:
            machine = tomllib.loads(archive.read("resources/machine.toml").decode())
    except (zipfile.BadZipFile, KeyError):
        raise UsageError(f"{path} is no FMU of axflux; make one with `axflux pack`") from None
    if "turbine" not in machine:
        raise UsageError(f"{path} has no wind rotor; give its machine file a [turbine]")
    for table, key, default, needed in [
        ("terminals", "mode", "voltage", "drive"),
        ("shaft", "mode", "torque", "torque"),
        ("drive", "law", "reference", "reference"),
        ("turbine", "regulation", "none", "none"),
    ]:
        value = machine.get(table, {}).get(key, default)
        if value != needed:
            name = f"{table}.{key}"
            raise UsageError(f'{path} has {name} = "{value}"; pack it with --set {name}={needed}')


@dataclass
class Actuator:
    """The blades' pitch: a first-order lag with a rate limit."""

    pitch: float
    greatest_rate: float
    lag: float
    rate: float = 0.0

    def follow(self, controller: Controller, step: float) -> None:
        share = -math.expm1(-step / self.lag) if self.lag else 1.0
        takes_rate = controller[Record.ACTUATOR_TAKES_RATE] == 1
        if controller[Record.INDIVIDUAL_PITCH] == 1:
            blades = range(round(controller[Record.BLADES]))
            demand = sum(controller[Record.PITCH_DEMAND_1 + k] for k in blades) / len(blades)
        else:
            demand = controller[Record.PITCH_RATE_DEMAND if takes_rate else Record.PITCH_DEMAND]
        if not math.isfinite(demand):
            raise ControllerError(f"the controller demands a pitch of {demand}")
        if takes_rate:
            controller[Record.LAST_PITCH_RATE_DEMAND] = demand
            rate = self.rate + share * (demand - self.rate)
        else:
            controller[Record.LAST_PITCH_DEMAND] = demand
            rate = share * (demand - self.pitch) / step
        self.rate = min(max(rate, -self.greatest_rate), self.greatest_rate)
        self.pitch += self.rate * step


def read_wind(source: str, steps: int, step: float, folder: Path) -> list[float]:
    """The wind at each call, from a speed or from a file."""
    with contextlib.suppress(ValueError):
        speed = float(source)
        if not 0 <= speed < math.inf:
            raise UsageError(f"--wind {source}: give a speed of 0 m/s or more, or a file")
        return [speed] * (steps + 1)
    machine = folder / "anemometer.toml"
    machine.write_text(ANEMOMETER)
    options = [f"--input={source}", f"--stop={steps * step}", f"--step={step}"]
    command = ["axflux", "run", str(machine), *options, "--columns=wind_speed"]
    result = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    if result.returncode:
        raise UsageError(f"--wind {source}: give a speed in m/s, or a file that axflux reads")
    return [float(row["wind_speed"]) for row in csv.DictReader(result.stdout.splitlines())]


def measure(controller: Controller, row: Row, gear_ratio: float) -> None:
    """Fills in what the turbine's sensors see. The interface counts generating as positive."""
    controller[Record.TIME] = row["time"]
    for blade in (Record.PITCH_1, Record.PITCH_2, Record.PITCH_3):
        controller[blade] = row["pitch"]
    controller[Record.SHAFT_POWER] = -row["mean_torque"] * row["speed"]
    controller[Record.ELECTRICAL_POWER] = -row["mean_electrical_power"]
    controller[Record.GENERATOR_SPEED] = row["speed"]
    controller[Record.ROTOR_SPEED] = row["rotor_speed"]
    controller[Record.GENERATOR_TORQUE] = -row["mean_torque"]
    controller[Record.WIND_SPEED] = row["wind_speed"]
    controller[Record.AZIMUTH] = row["angle"] / gear_ratio % math.tau


def simulate(
    turbine: Turbine, controller: Controller, actuator: Actuator, wind: list[float], step: float
) -> Iterator[Row]:
    """Gives a row for each call of the controller, and makes its last call however the run ends."""
    try:
        for k, wind_speed in enumerate(wind):
            row = {"time": k * step, "wind_speed": wind_speed, "pitch": actuator.pitch}
            row |= turbine.outputs()
            measure(controller, row, turbine.gear_ratio)
            controller.call(Status.STEP if k else Status.FIRST)
            if controller[Record.BRAKE]:
                raise ControllerError(
                    f"the controller brakes at {k * step:g} s; the FMU has no brake"
                )
            torque = -controller[Record.TORQUE_DEMAND] if controller[Record.CONTACTOR] else 0.0
            yield row | {"torque_reference": torque}
            if k + 1 < len(wind):
                actuator.follow(controller, step)
                middle = [(wind_speed + wind[k + 1]) / 2, (row["pitch"] + actuator.pitch) / 2]
                turbine.step(k * step, step, [*middle, torque])
    except BaseException:
        # The first failure is the one to report.
        with contextlib.suppress(ControllerError):
            controller.call(Status.LAST)
        raise
    controller.call(Status.LAST)


def plot(source: Path, picture: Path) -> None:
    # Loading it takes as long as a short run.
    import matplotlib.pyplot as plt

    # The first row has no currents yet.
    table = np.genfromtxt(source, delimiter=",", names=True)[1:]
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "axflux"})
    figure, panels = plt.subplots(len(PANELS), sharex=True, figsize=(8, 7), layout="constrained")
    for panel, (label, (name, scale)) in zip(panels, PANELS.items(), strict=True):
        panel.plot(table["time"], scale * table[name], linewidth=1)
        panel.set_ylabel(label)
    panels[-1].set_xlabel("time [s]")
    figure.savefig(picture, metadata={"Date": None} if picture.suffix == ".svg" else None)


def not_negative(text: str) -> float:
    with contextlib.suppress(ValueError):
        if 0 <= float(text) < math.inf:
            return float(text)
    raise argparse.ArgumentTypeError(f"{text}: give a number of 0 or more, without a unit")


def positive(text: str) -> float:
    if not_negative(text) == 0:
        raise argparse.ArgumentTypeError(f"{text}: give a number above 0")
    return float(text)


def assignment(text: str) -> tuple[str, float]:
    name, _, value = text.partition("=")
    with contextlib.suppress(ValueError):
        if math.isfinite(float(value)):
            return name, float(value)
    raise argparse.ArgumentTypeError(f"{text}: give a number in SI after =, without a unit")


def record(text: str) -> tuple[int, float]:
    number, value = assignment(text)
    if not (number.isdecimal() and 1 <= int(number) <= ARRAY_LENGTH):
        raise argparse.ArgumentTypeError(f"{text}: records are numbered 1 to {ARRAY_LENGTH}")
    return int(number), value


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("fmu", type=Path, help="a turbine on a drive, from `axflux pack`")
    add("library", type=Path, help="the controller: a .so, .dll or .dylib")
    add("parameters", type=Path, help="its parameter file, such as DISCON.IN")
    add("--wind", required=True, metavar="M/S|FILE", help="a steady wind, or a file of wind_speed")
    add("--stop", type=positive, default=100.0, metavar="S", help="the last time (100)")
    add("--step", type=positive, default=0.01, metavar="S", help="the time between calls (0.01)")
    add("--pitch-rate", type=positive, default=10.0, metavar="DEG/S", help="the most (10)")
    add("--pitch-lag", type=not_negative, default=0.0, metavar="S", help="of the actuator (0)")
    add("--set", type=assignment, action="append", default=[], metavar="NAME=SI", help="of the FMU")
    add("--record", type=record, action="append", default=[], metavar="N=SI", help="of the array")
    add("--procedure", default="DISCON", metavar="NAME", help="in the library (DISCON)")
    add("--plot", type=Path, metavar="FILE.svg", help="also draws the run")
    add("-o", "--output", type=Path, required=True, metavar="FILE.csv")
    return parser.parse_args()


def run(given: argparse.Namespace, folder: Path) -> None:
    wind = read_wind(given.wind, max(round(given.stop / given.step), 1), given.step, folder)
    with contextlib.closing(Turbine(given.fmu, folder / "fmu", given.set)) as turbine:
        actuator = Actuator(turbine.initial_pitch, math.radians(given.pitch_rate), given.pitch_lag)
        controller = Controller(given.library, given.procedure, given.parameters, given.output)
        for number, value in [
            (Record.INTERVAL, given.step),
            (Record.GREATEST_PITCH, math.pi / 2),
            (Record.LEAST_PITCH_RATE, -actuator.greatest_rate),
            (Record.GREATEST_PITCH_RATE, actuator.greatest_rate),
            (Record.LAST_PITCH_DEMAND, actuator.pitch),
            (Record.CONTACTOR, 1),
            (Record.BLADES, 3),
            *given.record,
        ]:
            controller[number] = value
        with given.output.open("w") as file:
            for k, row in enumerate(simulate(turbine, controller, actuator, wind, given.step)):
                if k == 0:
                    print(",".join(row), file=file)
                print(",".join(f"{value:z.10g}" for value in row.values()), file=file)
    if given.plot:
        plot(given.output, given.plot)


def main() -> None:
    given = parse_arguments()
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            run(given, Path(folder))
    except (UsageError, ControllerError, FMICallException, OSError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
