"""NREL's 5 MW turbine under ROSCO and under its own regulation, and examples/discon/turbine.py."""

import contextlib
import io
import sys
from pathlib import Path

import fmpy
import numpy as np
from rosco_tools import (
    CASE,
    EXAMPLES,
    GEAR_RATIO,
    LIBRARY,
    POINTS,
    RPM,
    WITH_TABLE,
    axflux,
    check_point,
    mock_calls,
    read,
    say,
)

sys.path.insert(0, str(EXAMPLES / "discon"))
import turbine

MACHINE = EXAMPLES / "machines/nrel_5mw.toml"
REGULATED = EXAMPLES / "wind/nrel_5mw_regulated.toml"
GUST, GUST_START, GUST_STOP = EXAMPLES / "discon/gust.wnd", 80, 100
RATED = f"--set=shaft.initial_speed={12.1 * RPM * GEAR_RATIO}"
# Each wind holds this long, the last fifth of which must be settled.
HOLD = 75


def example(*arguments):
    """Runs the example in this process, and gives its error, or None, and its warnings."""
    sys.argv = ["turbine.py", *map(str, arguments), "-o", "run.csv"]
    with contextlib.redirect_stderr(io.StringIO()) as warnings:
        try:
            turbine.main()
        except SystemExit as stop:
            return str(stop.code), warnings.getvalue()
    return None, warnings.getvalue()


def under_rosco(name, *options):
    """ROSCO starts once in a process, so each run loads a copy, which lies where its needs do."""
    library = Path(f"rosco/lib/{name}.so")
    library.parent.mkdir(parents=True, exist_ok=True)
    library.write_bytes(LIBRARY.read_bytes())
    assert example("turbine.fmu", library, CASE / "DISCON.IN", *options) == (None, "")
    return read("run.csv")


def regulated(initial_speed, wind):
    """The FMU with the built-in regulation, in the wind that ROSCO had."""
    return fmpy.simulate_fmu(
        "regulated.fmu",
        fmi_type="CoSimulation",
        stop_time=wind["time"][-1],
        output_interval=0.05,
        start_values={"shaft.initial_speed": initial_speed},
        input=wind[["time", "wind_speed"]],
        output=["speed", "rotor_speed", "blade_pitch", "mean_torque"],
    )


def check_curve():
    axflux("curve", REGULATED, *WITH_TABLE, "--from=8", "--to=25", "--points=18", "-o", "curve.csv")
    curve = read("curve.csv")
    for wind in POINTS:
        [row] = curve[np.isclose(curve["wind_speed"], wind)]
        rotor_speed = row["speed"] / GEAR_RATIO
        check_point("curve", wind, rotor_speed, row["blade_pitch"], row["aerodynamic_power"])


def write_stairs():
    rows = [
        f"{k * HOLD + at},{wind}" for k, wind in enumerate(POINTS) for at in (5 * (k > 0), HOLD)
    ]
    Path("stairs.csv").write_text("\n".join(["time,wind_speed", *rows, ""]))


def check_stairs(name, table, pitch):
    for k, wind in enumerate(POINTS):
        part = table[(table["time"] > (k + 0.8) * HOLD) & (table["time"] <= (k + 1) * HOLD)]
        power = -part["mean_torque"] * part["speed"]
        check_point(name, wind, part["rotor_speed"], part[pitch], power)


def peak_in_gust(name, table):
    before = table[(table["time"] > GUST_START - 10) & (table["time"] <= GUST_START)]
    assert np.ptp(before["rotor_speed"]) < 0.005 * RPM
    peak = table["rotor_speed"][table["time"] > GUST_START].max() / RPM
    say(f"{name}: the gust takes the rotor to {peak:.3f} rpm")
    return peak


def under_mock(*options):
    Path("mock.in").touch()
    return example("turbine.fmu", "mock.so", "mock.in", "--wind=10", "--stop=1", *options)


def check_actuator():
    demand = ["--record=120=1e4", "--record=123=0.1"]
    assert under_mock(*demand) == (None, "")
    assert mock_calls() == [(0, "mock.in"), (-1, "mock.in")]
    table = read("run.csv")
    time = table["time"]
    assert np.allclose(table["pitch"], np.minimum(np.radians(10) * time, 0.1))
    assert np.allclose(table["mean_torque"][5:], -1e4)
    under_mock(*demand, "--pitch-rate=90", "--pitch-lag=0.2", "--record=35=0")
    assert np.allclose(read("run.csv")["pitch"], -0.1 * np.expm1(-time / 0.2))
    assert np.allclose(read("run.csv")["mean_torque"], 0, atol=1e-3)
    under_mock(*demand, "--record=10=1", "--set=pitch=0.2")
    assert np.allclose(read("run.csv")["pitch"], 0.2 + 0.1 * time)


def check_errors():
    warning = "warning: the controller, at 0.5 s: the mock says 100%s\n"
    assert under_mock("--record=121=1", "--record=122=0.5") == (None, warning)
    mock_calls()
    error, _ = under_mock("--record=121=-1", "--record=122=0.5")
    assert error == "error: the controller failed at 0.5 s: the mock says 100%s"
    assert [status for status, _ in mock_calls()] == [0, -1]
    assert len(read("run.csv")) == 50

    axflux("pack", MACHINE, "-o", "with_law.fmu")
    for words, (error, _) in {
        "has no brake": under_mock("--record=36=1"),
        "has no CONTROL": under_mock("--procedure=CONTROL"),
        "no such variable": under_mock("--set=pich=0"),
        "--wind -3": under_mock("--wind=-3"),
        "--set drive.law=reference": example("with_law.fmu", "mock.so", "mock.in", "--wind=8"),
        "no parameter file": example("turbine.fmu", LIBRARY, "missing.in", "--wind=8"),
        "cannot load": example("turbine.fmu", "mock.in", "mock.in", "--wind=8"),
        "no FMU": example("mock.so", "mock.so", "mock.in", "--wind=8"),
    }.items():
        assert words in error, error


def main():
    Path("rosco.libs").symlink_to(LIBRARY.parents[2] / "rosco.libs")
    axflux("pack", MACHINE, *WITH_TABLE, "--set=drive.law=reference", "-o", "turbine.fmu")
    check_actuator()
    check_errors()

    write_stairs()
    start = f"--set=shaft.initial_speed={9 * RPM * GEAR_RATIO}"
    stairs = under_rosco("stairs", start, "--wind=stairs.csv", f"--stop={len(POINTS) * HOLD}")
    check_stairs("ROSCO", stairs, "pitch")
    gust = under_rosco("gust", RATED, f"--wind={GUST}", f"--stop={GUST_STOP}")

    axflux("pack", REGULATED, *WITH_TABLE, "-o", "regulated.fmu")
    check_stairs("built in", regulated(stairs["speed"][0], stairs), "blade_pitch")
    check_curve()
    own_peak = peak_in_gust("built in", regulated(gust["speed"][0], gust))
    assert own_peak <= peak_in_gust("ROSCO", gust)


if __name__ == "__main__":
    main()
