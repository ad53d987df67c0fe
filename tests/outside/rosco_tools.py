"""What the checks with ROSCO share. They run in a folder of their own, which has the mock."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import rosco

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
LIBRARY = Path(rosco.discon_lib_path)
CASE = Path(rosco.__file__).parents[1] / "Examples/Test_Cases/NREL-5MW"
TABLE = CASE / "Cp_Ct_Cq.NREL5MW.txt"
WITH_TABLE = [
    f"--set=turbine.cp_table={TABLE}",
    "--set=turbine.design_tip_speed_ratio=",
    "--set=turbine.peak_power_coefficient=",
]
RPM = np.pi / 30
GEAR_RATIO = 97
# The wind in m/s, and then the rotor's rpm, the pitch in degrees, and the shaft's power in MW.
POINTS = {
    8: (9.09, 0.0, 1.822),
    13: (12.1, 6.50, 5.297),
    18: (12.1, 14.77, 5.297),
    25: (12.1, 22.84, 5.297),
}


def say(text):
    print(text, file=sys.stderr)


def read(path):
    return np.genfromtxt(path, delimiter=",", names=True)


def axflux(*arguments):
    command = ["axflux", *map(str, arguments)]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stderr


def check_point(name, wind, rotor_speed, pitch, power):
    """Every one of these values, in SI, must lie at the point of this wind."""
    found = np.atleast_1d(rotor_speed / RPM, np.degrees(pitch), power / 1e6)
    rpm, degrees, megawatts = POINTS[wind]
    say(
        f"{name}, {wind} m/s: {found[0][-1]:.3f} rpm, {found[1][-1]:.2f} deg, {found[2][-1]:.4f} MW"
    )
    assert np.all(np.abs(found[0] / rpm - 1) < 0.005)
    assert np.all(np.abs(found[1] - degrees) < 0.3)
    assert np.all(np.abs(found[2] / megawatts - 1) < 0.005)


def mock_calls():
    """The status and the input file of the mock's calls but its steps, since this was last asked."""
    path = Path("mock.calls")
    lines = path.read_text().splitlines() if path.exists() else []
    path.unlink(missing_ok=True)
    return [(int(status), name) for status, name in (line.split(" ", 1) for line in lines)]
