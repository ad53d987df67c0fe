"""A battery with a capacity, a household and a dump load, around the FMU of a furling turbine.

The FMU knows a source voltage behind a resistance. This model moves that voltage with the charge
and with the other loads, and takes back `mean_i_dc`. The wind is synthetic. Needs `axflux` on the
PATH, fmpy and matplotlib.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import fmpy
import matplotlib.pyplot as plt
import numpy as np
from fmpy.fmi2 import FMU2Slave
from weather import DAY, Series, synthetic_wind, wander

MACHINE = Path(__file__).resolve().parents[1] / "machines/piggott_turbine.toml"
STEP = 10.0
TIMES = np.arange(0, 3 * DAY, STEP)

# A 24 V lead-acid bank. Its voltage climbs steeply as it fills, which the controller sees.
CAPACITY, RESISTANCE, FIRST_CHARGE = 200 * 3600.0, 0.03, 0.5
CHARGES, VOLTAGES = [0, 0.1, 0.9, 1], [21.0, 23.6, 25.6, 28.4]
# The dump load's share of the time rises from 0 to 1 between these voltages.
DUMP_RESISTANCE, DUMP_BAND = 0.7, [28.0, 28.4]
# The household is cut off at a low charge.
HOUSEHOLD_CURRENT, LEAST_CHARGE = 5.0, 0.2

SETTINGS = {
    "solver.method": "averaged",
    "turbine.regulation": "furling",
    "turbine.furling_wind": "10 m/s",
    "rectifier.battery_resistance": RESISTANCE,
}
PANELS = ["wind [m/s]", "turbine [A]", "dump load [A]", "terminals [V]", "charge [%]"]


def dump_current(unloaded: float) -> float:
    """What the dump load takes, where the terminals would have this voltage without it."""
    shares = np.linspace(0, 1, 5)
    voltages = np.interp(shares, [0, 1], DUMP_BAND)
    currents = shares * voltages / DUMP_RESISTANCE
    return float(np.interp(unloaded, voltages + RESISTANCE * currents, currents))


def simulate(turbine: FMU2Slave, reference: dict[str, int], winds: Series) -> Series:
    """A row of the panels' values for each step."""
    inputs = [reference["wind_speed"], reference["battery_voltage"]]
    charge, current, rows = FIRST_CHARGE, 0.0, []
    for time, wind, slope in zip(TIMES, winds, np.diff(winds) / STEP, strict=False):
        household = HOUSEHOLD_CURRENT if charge > LEAST_CHARGE else 0.0
        source = float(np.interp(charge, CHARGES, VOLTAGES)) - RESISTANCE * household
        # The controller is far quicker than a step, but the turbine's last current must do here.
        expected = dump_current(source + RESISTANCE * current)
        turbine.setReal(inputs, [wind, source - RESISTANCE * expected])
        turbine.setRealInputDerivatives(inputs[:1], [1], [slope])
        turbine.doStep(time, STEP)
        [current] = turbine.getReal([reference["mean_i_dc"]])
        dump = dump_current(source + RESISTANCE * current)
        charge += (current - household - dump) * STEP / CAPACITY
        rows.append([wind, current, dump, source + RESISTANCE * (current - dump), 100 * charge])
    return np.array(rows)


def run(folder: Path) -> Series:
    """Packs the turbine, and takes it through three days of gusty wind."""
    path = folder / "turbine.fmu"
    options = [f"--set={key}={value}" for key, value in SETTINGS.items()]
    subprocess.run(["axflux", "pack", MACHINE, *options, "-o", path], check=True)
    description = fmpy.read_model_description(path)
    turbine = fmpy.instantiate_fmu(fmpy.extract(path, folder / "turbine"), description)
    turbine.setupExperiment()
    turbine.enterInitializationMode()
    turbine.exitInitializationMode()
    winds = synthetic_wind(TIMES, 5.5) * (1 + 0.15 * wander(len(TIMES), 30 / STEP, seed=0))
    references = {each.name: each.valueReference for each in description.modelVariables}
    rows = simulate(turbine, references, winds)
    turbine.freeInstance()
    return rows


def plot(path: Path, rows: Series) -> None:
    """Draws the means over each quarter of an hour."""
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "axflux"})
    figure, panels = plt.subplots(len(PANELS), sharex=True, figsize=(8, 7), layout="constrained")
    width = round(900 / STEP)
    means = rows[: len(rows) // width * width].reshape(-1, width, len(PANELS)).mean(axis=1)
    for panel, label, values in zip(panels, PANELS, means.T, strict=True):
        panel.plot((np.arange(len(values)) + 0.5) / 4, values)
        panel.set_ylabel(label)
    panels[0].set_title("synthetic wind")
    panels[-1].set_xlabel("time [h]")
    figure.savefig(path, metadata={"Date": None})


def main() -> None:
    """Prints where the charge went, and fails if the dump load cannot hold the voltage."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", type=Path, metavar="FILE.svg", help="also draws the run")
    picture = parser.parse_args().plot
    with tempfile.TemporaryDirectory() as folder:
        rows = run(Path(folder))
    if picture:
        plot(picture, rows)
    _, made, dumped, voltage, charge = rows.T
    print(f"the turbine gave {made.sum() * STEP / 3600:.0f} Ah", end=", ")
    print(f"and the dump load took {dumped.sum() * STEP / 3600:.0f} Ah")
    print(f"the charge stayed from {charge.min():.0f} to {charge.max():.0f} %", end=", ")
    print(f"and the terminals below {voltage.max():.2f} V")
    if voltage.max() > DUMP_BAND[1]:
        sys.exit("the dump load is too small for this turbine")


if __name__ == "__main__":
    main()
