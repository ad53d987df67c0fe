"""Sums finely sampled power curves over SciPy's distributions, and over a logger's year."""

import io
import subprocess
import sys
from pathlib import Path

import numpy as np
from scipy import interpolate, special, stats

PIGGOTT = "examples/machines/piggott_turbine.toml"
TURBINES = {
    "Piggott": [PIGGOTT],
    "Piggott, furling": [
        PIGGOTT,
        "--set=turbine.regulation=furling",
        "--set=turbine.furling_wind=9.3",
    ],
    "5 MW, pitch": ["examples/wind/nrel_5mw_regulated.toml"],
    # Its power drops by half where the converter runs out of voltage.
    "5 MW, with a jump": ["examples/machines/nrel_5mw.toml"],
}
# Mean wind, shape, turbulence and cut-out.
SITES = [(3.5, 1.4, 0.0, 25), (8, 2.6, 0.0, 14), (5, 2, 0.2, 20), (9, 3, 0.05, 12)]
KWH_PER_WATT = 8.766
TOLERANCE = 1e-4


def curve(turbine, *options):
    command = ["axflux", "curve", *turbine, *map(str, options)]
    table = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return np.genfromtxt(io.StringIO(table), delimiter=",", names=True)


class Curve:
    """Powers at each cm/s; above 16 m/s, every tenth is computed."""

    def __init__(self, turbine):
        self.winds = np.linspace(0, 40, 4001)
        self.edges = np.append(self.winds - 0.005, 40.005)
        fine = curve(turbine, "--to=15.99", "--points=1600")
        coarse = curve(turbine, "--from=16", "--to=40", "--points=241")
        above = np.interp(self.winds[1600:], coarse["wind_speed"], coarse["power"])
        self.powers = np.concatenate([fine["power"], above]).clip(0)
        # The two cells beside the steepest step get their mean power, since it may be a jump.
        self.means = self.powers.copy()
        steepest = np.abs(np.diff(self.powers[:1600])).argmax()
        for cell in [steepest, steepest + 1]:
            first, last = self.edges[cell] + 5e-5, self.edges[cell + 1] - 5e-5
            within = curve(turbine, "--from", first, "--to", last, "--points=100")
            self.means[cell] = within["power"].clip(0).mean()

    def turbulent(self, means, turbulence):
        knots = np.linspace(0.02, means.max(), 500)[:, None]
        below = special.ndtr((self.edges - knots) / (turbulence * knots))
        return interpolate.CubicSpline(knots[:, 0], np.diff(below) @ self.means)(means)


def logger_year(path):
    """Ten-minute means with an outage and scattered gaps. Returns those that are there."""
    random = np.random.default_rng(1)
    winds = stats.weibull_min(1.9, scale=7).rvs(52_560, random_state=random).round(2)
    stamps = np.datetime64("2023-01-01T00:10") + np.arange(winds.size) * np.timedelta64(10, "m")
    is_written = np.ones(winds.size, bool)
    is_written[9_000:12_000] = False
    is_missing = random.random(winds.size) < 0.02
    cells = np.where(is_missing, "NAN", winds.astype(str))
    rows = [f"{stamp},{cell}\n" for stamp, cell in zip(stamps[is_written], cells[is_written])]
    path.write_text("timestamp,WS_Avg\n" + "".join(rows))
    return winds[is_written & ~is_missing]


def misses(turbine, log, logged):
    sampled = Curve(turbine)

    def miss(mean_power, *options):
        energy = curve(turbine, "--points=2", *options)["annual_energy_kwh"][-1]
        return abs(energy / (KWH_PER_WATT * mean_power) - 1)

    for mean, shape, turbulence, cut_out in SITES:
        winds = stats.weibull_min(shape, scale=mean / stats.weibull_min(shape).mean())
        shares = np.diff(winds.cdf(sampled.edges.clip(0, cut_out)))
        powers = sampled.turbulent(sampled.winds, turbulence) if turbulence else sampled.means
        site = ["--mean-wind", mean, "--weibull-shape", shape, "--turbulence", turbulence]
        yield miss(shares @ powers, *site, "--to", cut_out)
    running = logged[logged <= 18]
    for turbulence, powers in [
        (0, np.interp(running, sampled.winds, sampled.powers)),
        (0.15, sampled.turbulent(running, 0.15)),
    ]:
        series = ["--input", log, "--rename=WS_Avg=wind_speed", "--turbulence", turbulence]
        yield miss(powers.sum() / logged.size, *series, "--to=18")


def main():
    log = Path(sys.argv[1]) / "year.csv"
    logged = logger_year(log)
    worst = 0.0
    for name, turbine in TURBINES.items():
        found = list(misses(turbine, log, logged))
        print(f"{name:20}", " ".join(f"{each:.1e}" for each in found))
        worst = np.max([worst, *found])
    print(f"axflux / SciPy: the annual energy differs by at most {worst:.1e}")
    sys.exit(0 if worst <= TOLERANCE else 1)


if __name__ == "__main__":
    main()
