"""Synthetic wind for the examples. It is no site's, so take no figure from it."""

import numpy as np
from numpy.typing import NDArray

Series = NDArray[np.float64]

DAY = 86_400.0


def wander(count: int, steps_remembered: float, seed: int) -> Series:
    """Gaussian noise of unit variance that forgets its past over so many steps."""
    kept = np.exp(-1 / steps_remembered)
    values = np.random.default_rng(seed).standard_normal(count)
    for index in range(1, count):
        values[index] = kept * values[index - 1] + np.sqrt(1 - kept**2) * values[index]
    return values


def synthetic_wind(times: Series, mean: float, seed: int = 1) -> Series:
    """Rayleigh winds at even times from New Year on: stronger in winter and in the afternoon."""
    memory = 0.5 * DAY / (times[1] - times[0])
    east, north = (wander(len(times), memory, 2 * seed + part) for part in (0, 1))
    season = 1 + 0.2 * np.cos(2 * np.pi * times / (365 * DAY))
    hour = 1 + 0.15 * np.cos(2 * np.pi * (times / DAY - 0.6))
    wind: Series = mean * np.sqrt(2 / np.pi) * np.hypot(east, north) * season * hour
    return wind
