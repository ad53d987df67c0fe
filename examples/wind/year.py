"""Runs a turbine through a logger's wind file, and gives the energy of each month.

Needs `axflux` on the PATH, numpy and matplotlib.
"""

import argparse
import re
import subprocess
import sys
import tomllib
from datetime import datetime
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from weather import DAY, synthetic_wind

MACHINE = Path(__file__).resolve().parents[1] / "machines/piggott_turbine.toml"
ROW = 600
STAMP = re.compile(r"^\W?(\d{4}-\d\d-\d\d[ T]\d\d:\d\d(?::\d\d)?)", re.MULTILINE)
# The input that holds the voltage behind `mean_i_dc`.
DC_SOURCES = {"rectifier": "battery_voltage", "drive": "u_dc"}


def write_synthetic_year(path: Path, column: str) -> None:
    """Ten-minute means in the form of a Campbell logger. No file is replaced."""
    times = np.arange(0, 365 * DAY + 1, ROW)
    stamps = np.datetime64("2023-01-01") + times.astype("timedelta64[s]")
    rows = enumerate(zip(stamps.tolist(), synthetic_wind(times, 5.0), strict=True))
    with path.open("x") as file:
        file.write(f'"TOA5","synthetic wind, not measured"\n"TIMESTAMP","RECORD","{column}"\n')
        file.write('"TS","RN","meters/second"\n"","","Avg"\n')
        file.writelines(f'"{stamp}",{record},{wind:.2f}\n' for record, (stamp, wind) in rows)


def period(path: Path) -> list[datetime]:
    """The first and the last moment of a file whose rows start with ISO stamps."""
    stamps = STAMP.findall(path.read_text(errors="replace"))
    if not stamps:
        sys.exit(f"no row of {path} starts like 2024-03-01 10:00; give --period FIRST LAST")
    return [datetime.fromisoformat(stamps[end]) for end in (0, -1)]


def terminal_mode(machine: Path, settings: list[str]) -> str:
    """That of the file, unless a setting replaces it."""
    own = tomllib.loads(machine.read_text()).get("terminals", {}).get("mode", "")
    return str(dict(each.split("=", 1) for each in settings).get("terminals.mode", own))


def monthly_energy(options: argparse.Namespace) -> dict[str, float]:
    """The kWh into the battery or bus, or else out of the terminals."""
    first, last = options.period or period(options.wind)
    source = DC_SOURCES.get(terminal_mode(options.machine, options.set))
    command = ["axflux", "run", options.machine, "--set=solver.method=averaged"]
    command += [f"--set={each}" for each in options.set]
    command += ["--input", options.wind, f"--rename={options.column}=wind_speed"]
    command += [f"--date-order={options.date_order}"] if options.date_order else []
    command += [f"--stop={(last - first).total_seconds()}", f"--step={ROW}"]
    command += [f"--columns=mean_i_dc,{source}" if source else "--columns=mean_electrical_power"]
    run = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    if run.returncode:
        sys.exit(run.returncode)
    times, *columns = np.loadtxt(run.stdout.splitlines(), delimiter=",", skiprows=1, unpack=True)
    power = columns[0] * columns[1] if source else -columns[0]
    # A mean belongs to the step that ends at its row.
    energy = power[1:] * np.diff(times) / 3.6e6
    months = (np.datetime64(first) + times[:-1].astype("timedelta64[s]")).astype("datetime64[M]")
    return {str(month): float(energy[months == month].sum()) for month in np.unique(months)}


def plot(path: Path, energy: dict[str, float], title: str) -> None:
    """One bar a month."""
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "axflux"})
    figure, panel = plt.subplots(figsize=(8, 3.2), layout="constrained")
    panel.bar(list(energy), list(energy.values()))
    panel.set_ylabel("energy [kWh]")
    panel.set_title(title, parse_math=False)
    panel.tick_params(axis="x", labelrotation=45)
    figure.savefig(path, metadata={"Date": None})


def main() -> None:
    """Prints each month's energy, and their sum."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wind", type=Path, help="the logger's file")
    parser.add_argument("--column", default="WS_ms_Avg", help="the heading of its wind speed")
    parser.add_argument("--synthetic", action="store_true", help="first makes the file up")
    parser.add_argument(
        "--period",
        nargs=2,
        type=datetime.fromisoformat,
        metavar=("FIRST", "LAST"),
        help="the moments of its first and last rows, as 2024-03-01T10:00, unless they are so written",
    )
    parser.add_argument("--date-order", help="dmy, mdy or ymd, where its dates do not decide")
    parser.add_argument("--machine", type=Path, default=MACHINE, help="a file with a [turbine]")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    parser.add_argument("--plot", type=Path, metavar="FILE.svg", help="also draws the months")
    options = parser.parse_args()
    try:
        if options.synthetic:
            write_synthetic_year(options.wind, options.column)
        energy = monthly_energy(options)
    except OSError as error:
        sys.exit(str(error))
    for month, kilowatt_hours in energy.items():
        print(f"{month} {kilowatt_hours:12.1f} kWh")
    total = sum(energy.values())
    print(f"total   {total:12.1f} kWh")
    if options.plot:
        wind = "synthetic wind" if options.synthetic else options.wind.name
        plot(options.plot, energy, f"{options.machine.stem} in {wind}: {total:,.0f} kWh")


if __name__ == "__main__":
    main()
