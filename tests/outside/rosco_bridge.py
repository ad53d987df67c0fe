"""The DISCON library of examples/discon/bridge, with ROSCO's Python interface as its host."""

import ctypes
import shutil
import sys
from pathlib import Path
from unittest.mock import Mock

import numpy as np
from rosco_tools import (
    CASE,
    EXAMPLES,
    GEAR_RATIO,
    LIBRARY,
    RPM,
    TABLE,
    axflux,
    check_point,
    mock_calls,
    read,
    say,
)
from scipy.interpolate import RegularGridInterpolator
from scipy.linalg import expm

# The interface imports these for its wind farm server and its tuning, which stay unused.
sys.modules |= {name: Mock() for name in ("zmq", "rosco.toolbox.ofTools.util.FileTools")}
from rosco.toolbox.control_interface import ControllerInterface

BRIDGE = "./build/axflux_discon.so"
GENERATOR = (EXAMPLES / "discon/generator.toml").read_text()
MOCK = "format = 1\ncontroller = ../mock.so\ncontroller_input = mock.in\nmachine = generator.toml\n"
ROSCO = MOCK.replace("../mock.so", str(LIBRARY)).replace("mock.in", str(CASE / "DISCON.IN"))
ROTOR_INERTIA, INERTIA, STIFFNESS, DAMPING = 38677041, 534.116, 8.67637e8, 6.215e6
SPEED, DEMAND, STEP = 120.0, 40e3, 0.01
# The mock's records.
ITS_DEMAND, ITS_FLAG, FOUND_DEMAND, FOUND_EXTRA_LENGTH, CALLS = 120, 121, 126, 127, 128


class Host(ControllerInterface):
    """It makes its first call at once: at time 0, and at 1 rad/s."""

    def __init__(self, settings=MOCK, machine=GENERATOR, library=BRIDGE, **options):
        Path("case/bridge.in").write_bytes(settings.encode() if type(settings) is str else settings)
        Path("case/generator.toml").write_text(machine)
        # ROSCO reads records up to 1018, beyond its own interface's 500.
        options = {"DT": STEP, "avr_size": 3000, "sim_name": "run"} | options
        super().__init__(library, "case/bridge.in", **options)

    def __getitem__(self, record):
        return float(self.avrSWAP[record - 1])

    def __setitem__(self, record, value):
        self.avrSWAP[record - 1] = value

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self[1] = -1
        self.call_discon()

    @property
    def report(self):
        return self.aviFAIL.value, self.avcMSG.value.decode().rstrip()

    def step(self, time, speed=SPEED, wind=10.0, status=1, step=STEP, flag=0):
        state = {"iStatus": status, "t": time, "dt": step, "ws": wind, "bld_pitch": self.pitch}
        state |= {"gen_speed": speed, "rot_speed": speed / GEAR_RATIO, "gen_torque": self.torque}
        state |= {"gen_eff": 0.944, "Y_MeasErr": 0, "Yaw_fromNorth": 0}
        torque = float(self.call_controller(state)[0])
        assert self.report[0] == flag, self.report
        return torque

    def with_checkpoint(self, status, name=b"case/run.dll.chkp"):
        """As OpenFAST does, it changes only the status and the input file."""
        kept = self.accINFILE, self[50]
        self[1], self.accINFILE, self[50] = status, name, len(name) + 1
        self.call_discon()
        self.accINFILE, self[50] = kept


def turn_rotor(host, wind, stop, speed):
    """A rigid rotor with NREL's table. Gives the generator's speed, the pitch and the torque."""
    pitches, ratios = (np.loadtxt(TABLE, max_rows=1, skiprows=line) for line in (4, 6))
    cp = RegularGridInterpolator((ratios, pitches), np.loadtxt(TABLE, skiprows=12, max_rows=26))
    step, rows = 0.025, []
    for k in range(round(stop / step)):
        # A second first call starts ROSCO anew, at the real speed.
        torque = host.step(k * step, speed, wind, status=min(k, 1), step=step)
        rows.append((speed, host.pitch, torque))
        point = speed / GEAR_RATIO * 63 / wind, np.degrees(host.pitch)
        power = 0.5 * 1.225 * np.pi * 63**2 * wind**3 * cp(point)
        speed += step * (power / speed - torque) / (INERTIA + ROTOR_INERTIA / GEAR_RATIO**2)
    return np.array(rows)


def check_rosco():
    """Each run with the bridge starts ROSCO anew in this process."""
    settings = ROSCO + "short_ab = 50 s\ntrip = 50 s\n"
    with Host(settings) as host:
        host.pitch = np.radians(14)
        rows = turn_rotor(host, 18, 51, 12.1 * RPM * GEAR_RATIO)
    speed, pitch, torque = rows[1800:2000].T
    check_point("ROSCO behind the bridge", 18, speed / GEAR_RATIO, pitch, torque * speed)
    log = read("run.axflux.csv")
    assert np.allclose(log["time"], 0.025 * np.arange(len(rows)), rtol=0, atol=1e-9)
    assert np.allclose(-log["mean_torque"][1:2001], rows[:2000, 2], rtol=1e-4)
    assert rows[-1, 0] > 1.03 * speed[-1] and rows[-1, 1] > pitch[-1], "the rotor has lost its load"
    assert np.abs(log["i_c"][-20:]).max() < np.abs(log["i_a"][-20:]).max() / 3

    # The winding's heat, of which little has yet left it, against the integral of its loss.
    healthy = log[:2001]
    warmth = healthy["winding_temperature"] - 293.15
    loss = 1.5 * 0.8e-3 * (1 + 0.00393 * warmth) * (healthy["i_d"] ** 2 + healthy["i_q"] ** 2)
    heat = np.trapezoid(loss - warmth / 1e-3 - warmth / 2e-2, healthy["time"])
    assert abs(heat / 8e5 / warmth[-1] - 1) < 0.005

    with Host(ROSCO.replace(str(CASE / "DISCON.IN"), "mock.in")) as host:
        assert host.report[0] == -1 and host.report[1].startswith("ROSCO:"), host.report

    # A host that unloads the bridge without a last call keeps its log, and can start again.
    for name in ("first", "second"):
        host = Host(ROSCO, sim_name=name)
        turn_rotor(host, 8, 0.5, 90.0)
        library = host.discon._handle
        while Path("/proc/self/maps").read_text().count("axflux_discon.so"):
            ctypes.CDLL(None).dlclose(ctypes.c_void_p(library))
        assert len(read(f"{name}.axflux.csv")) == 20


def check_short(step):
    """A two-mass shaft in the host against the same turbine and short within axflux."""
    Path("short.csv").write_text("time,short_ab,trip\n0,0,0\n0.103,0,0\n0.103,1,1\n")
    twist, turbine = DEMAND * GEAR_RATIO / STIFFNESS, EXAMPLES / "machines/nrel_5mw.toml"
    keys = ["faults.resistance=0", "drive.law=reference", f"torque_reference={-DEMAND}"]
    keys += ["wind_speed=11", f"shaft.initial_speed={SPEED}", f"turbine.initial_twist={twist}"]
    options = ["--input=short.csv", "--stop=1", "--step=0.25ms", "-o", "whole.csv"]
    axflux("run", turbine, *(f"--set={key}" for key in keys), *options)
    whole = read("whole.csv")

    # The rates of the two speeds and the twist, under two torques that hold over a step.
    shaft = np.array([-DAMPING / GEAR_RATIO, DAMPING, STIFFNESS, 0, 0])
    rates = np.zeros((5, 5))
    rates[0] = (shaft / GEAR_RATIO - [0, 0, 0, 1, 0]) / INERTIA
    rates[1] = ([0, 0, 0, 0, 1] - shaft) / ROTOR_INERTIA
    rates[2, :2] = -1 / GEAR_RATIO, 1
    state, times, torques = np.array([SPEED, SPEED / GEAR_RATIO, twist, 0, 0]), [], []
    settings = MOCK + "short_ab = 103 ms\ntrip = 103 ms\nlog_step = 0.25 ms\n"
    with Host(settings, GENERATOR.split("[thermal]")[0] + "[inputs]\nu_dc = 1100") as host:
        host[ITS_DEMAND] = DEMAND
        for time in step * np.arange(round(1 / step) + 1):
            state[3] = host.step(time, state[0], step=step)
            state[4] = np.interp(time + step / 2, whole["time"], whole["aerodynamic_torque"])
            times.append(time), torques.append(shaft @ state)
            state = expm(rates * step) @ state
    log = read("run.axflux.csv")
    expected = np.interp(times, whole["time"], whole["rotor_shaft_torque"])
    errors = [np.abs(torques - expected).max() / np.abs(expected).max()]
    errors += [abs(np.abs(log[n]).max() / np.abs(whole[n]).max() - 1) for n in ("i_a", "torque")]
    shares = ", ".join(f"{error:.2%}" for error in errors)
    say(f"a short at steps of {step} s: shaft torque, peak current and peak torque within {shares}")
    assert len(log) == len(whole) and errors[0] < 0.03 and max(errors[1:]) < 0.005


def torques(host, steps, start=0.0):
    host[ITS_DEMAND] = DEMAND
    return [host.step(start + k * STEP, SPEED + 0.1 * k) for k in steps]


def check_calls():
    faulted = MOCK + "short_bc = 45 ms to 125 ms\ntrip = 45 ms to 0.15 s\n"
    mock_calls()
    with Host(faulted) as host:
        once = torques(host, range(30))
        assert (host[FOUND_DEMAND], host[FOUND_EXTRA_LENGTH]) == (DEMAND, 1)
        assert (host[50], host[CALLS]) == (len("case/bridge.in"), 31)
    assert mock_calls() == [(0, "case/mock.in"), (-1, "case/mock.in")]
    assert np.allclose(once[:4] + once[-5:], DEMAND, rtol=1e-5) and min(once) < 0.5 * DEMAND
    log = Path("run.axflux.csv").read_text()

    with Host(faulted) as host:
        assert torques(host, np.repeat(range(30), 3))[::3] == once, "repeated calls"
    assert Path("run.axflux.csv").read_text() == log
    with Host(faulted, GENERATOR + '[fmu]\nswitches = "real"') as host:
        assert torques(host, range(30)) == once

    mock_calls()
    with Host(faulted) as host:
        torques(host, range(9))
        host.with_checkpoint(-8)
        saved = host.avrSWAP.copy()
        assert torques(host, range(9, 30)) == once[9:]
    host.avrSWAP = saved
    with host:
        host.with_checkpoint(-9)
        assert torques(host, range(9, 30)) == once[9:]
    assert mock_calls()[1::2] == [(-8, "case/run.dll.chkp"), (-9, "case/run.dll.chkp")]
    assert Path("run.axflux.csv").read_text() == log
    assert log.endswith(Path("run.axflux.from_0.08s.csv").read_text().split("\n", 1)[1])
    for name, words in {b"none": "cannot read the checkpoint", b"case/x": "no checkpoint"}.items():
        Path("case/x.axflux").write_text(log)
        host.with_checkpoint(-9, name)
        assert host.report[0] == -1 and words in host.report[1], host.report

    # A late start, where a float's time is coarse, with a second first call.
    with Host() as host:
        host[ITS_DEMAND] = DEMAND
        given = [host.step(5e4, status=0), *torques(host, range(1, 500), 5e4)]
    assert np.allclose(given, DEMAND, rtol=1e-5)
    assert np.allclose(np.diff(read("run.axflux.csv")["time"]), STEP, rtol=1e-6)

    # Calls that do not keep their interval, and rows that span several calls.
    with Host(MOCK + "log = own.csv\nlog_step = 50 ms\nlog_start = 0.1 s") as host:
        for time in (0, 0.004, 0.03, 0.12, 0.125, 0.2):
            host[ITS_DEMAND] = DEMAND * (time < 0.125)
            host.step(time)
        host.step(0.1, flag=-1)
        assert "went back from 0.2 s to 0.1 s" in host.report[1]
    own = read("case/own.csv")
    assert list(own["time"]) == [0.1, 0.15, 0.2]
    # The demand ends in the middle of a row, and the bus needs 3 ms to take the current away.
    assert np.allclose(own["mean_torque"][::2], [-DEMAND, 0])
    assert 25 / 50 < own["mean_torque"][1] / -DEMAND < 28 / 50


def check_torque():
    with Host(machine=GENERATOR + '[solver]\nmethod = "averaged"') as host:
        assert np.allclose(torques(host, range(3)), DEMAND, rtol=1e-5)
    assert "i_a" not in read("run.axflux.csv").dtype.names
    with Host(machine=GENERATOR + "[losses]\nbearing_torque = 300") as host:
        assert np.allclose(torques(host, range(3)), DEMAND + 300, rtol=1e-5)
        host[35] = 1
        host.step(0.03)
        host[35] = 0
        assert abs([host.step(0.01 * k) for k in range(4, 8)][-1] - 300) < 1, "an open contactor"
    with Host(machine=GENERATOR.replace("8500 A", "3000 A")) as host:
        host[ITS_DEMAND], flags = DEMAND, []
        for k in range(250):
            host[1], host[2], host[20] = 1, k * STEP, SPEED
            host.call_discon()
            flags += [host.report] * host.report[0]
        assert abs(host[47] / (1.5 * 3 * 1.4 * 3000) - 1) < 1e-3
        assert len(flags) == 1 and "raise drive.current_limit" in flags[0][1], flags


def check_reports():
    with Host(MOCK + "short_ab = 20 ms") as host:
        host[ITS_FLAG] = 2
        host.step(0.0, flag=2)
        assert host.report[1] == "the mock says 100%s"
        host.step(0.02, flag=2)
        assert host.report[1].startswith("the mock says 100%s\naxflux: "), host.report
        host[ITS_FLAG] = -3
        host.step(0.03, flag=-3)
        assert host.report[1] == "the mock says 100%s"
        host.step(0.04, flag=-1)
        assert "failed before: the mock says" in host.report[1]
    host.step(0.0, flag=-1)
    assert "before a first one" in host.report[1]

    for record, words in {20: "generator speed, record 20, is nan", ITS_DEMAND: "of nan"}.items():
        with Host() as host:
            host[2], host[record] = STEP, np.nan
            host.call_discon()
            assert host.report[0] == -1 and words in host.report[1], host.report
    with Host(), Host(sim_name="other") as second:
        assert second.report[0] == -1 and "its own copy" in second.report[1]

    for size in (0, 1, 20):
        with Host("") as host:
            host.avcMSG.raw = b"x" * 999
            host[1], host[49] = 0, size
            host.call_discon()
            assert host.aviFAIL.value == -1 and host.avcMSG.raw[size:999] == b"x" * (999 - size)
            assert size == 0 or len(host.avcMSG.value) == size - 1


def check_bad_files():
    bad_settings = {
        MOCK + "trip = 3": "line 5: trip = 3: give its time, as in 30 s",
        MOCK + "trip = 3,5 s": "trip = 3,5 s: give its time",
        MOCK + "trip = 3 s to 2 s": "end after it starts",
        MOCK + "trip = 1 s\ntrip = 2 s": "line 6: trip = 2 s: line 5 gives this key too",
        MOCK + "tripp = 1 s": "tripp = 1 s: there is no such key; the keys are format,",
        MOCK + "log_step = 0 s": "log_step = 0 s: give 0.001 ms or more",
        MOCK + "log =": "such as generator.csv",
        MOCK + "log = generator.toml": "would overwrite",
        MOCK + "log = no/%s%n.csv": "cannot write the log case/no/%s%n.csv",
        MOCK + "procedure = OTHER": "has no procedure OTHER",
        MOCK.replace("format = 1", "format = 2"): "reads format 1",
        MOCK.replace("machine", "# machine"): "add a line such as machine =",
        MOCK.replace("mock.in", "none.in"): "controller_input = none.in: cannot read case/none.in",
        MOCK.replace("mock.in", "."): "cannot read case/.",
        MOCK.replace("../mock.so", "mock.in"): "cannot be loaded",
        MOCK.replace("../mock.so", f"../{BRIDGE}"): "is the bridge itself",
        MOCK.encode("utf-16"): "save it as UTF-8",
        (CASE / "DISCON.IN").read_text(): "must be the bridge's",
    }
    bad_machines = {
        GENERATOR.replace("1.4", '"1.4 #%s"'): "1.4 #%s",
        GENERATOR.replace("[faults]", ""): "add the line [faults]",
        GENERATOR.replace('mode = "speed"', "inertia = 1"): 'set mode = "speed"',
        GENERATOR.replace('"drive"', '"open"').split("[inputs]")[0]: 'set mode = "drive"',
        (EXAMPLES / "machines/nrel_5mw.toml").read_text(): "remove that table",
    }
    cases = [((text, GENERATOR), words) for text, words in bad_settings.items()]
    cases += [((MOCK + "trip = 1 s", text), words) for text, words in bad_machines.items()]
    for files, words in cases:
        with Host(*files) as host:
            assert host.report[0] == -1 and words in host.report[1], (words, host.report)
        assert host.report[0] == 0 or "itself" in words

    shutil.copy("case/mock.in", "case/a #1.in")
    typed = "\ufeff" + MOCK.replace("mock.in", '"a #1.in"\t! its own').replace("\n", " \r\n\r\n")
    with Host(typed) as host:
        assert host.report[0] == 0 and mock_calls()[-1] == (0, "case/a #1.in")


if __name__ == "__main__":
    Path("case").mkdir(exist_ok=True)
    Path("case/mock.in").write_text("nothing\n")
    for check in (check_calls, check_torque, check_reports, check_bad_files, check_rosco):
        check()
    for host_step in (0.01, 0.00625, 0.001):
        check_short(host_step)
    say("the bridge keeps to the interface")
