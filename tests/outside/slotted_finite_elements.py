"""Random slotted machines against nonlinear finite elements: flux, inductances, cogging and torque.

Arguments: the first seed, the number of machines, and how many of them are compared in more than
their cogging. Every fifth is a wide ring. The others are narrow, so that one slice stands for them.
"""

import json
import math
import sys

import numpy as np
from magnet_tools import axflux
from slotted_tools import Array, Keys, Mesh, drawing, slices

MESH = Mesh(order=2, corner=0.6, edge=1.2, growth=1.0)
# Each meets the cogging in another phase, since no order below is a multiple of it.
ANGLES = 7
# Cogging needs far smaller cells at the corners.
COGGING_MESH = Mesh(order=3, corner=0.07, edge=0.7, growth=1.5, along_tips=6, back=0.15)
MACHINES = [
    ("yokeless", 12, 5, "concentrated"),
    ("slotted", 24, 4, "single_layer"),
    ("slotted_torus", 18, 6, "concentrated"),
    ("slotted_twin", 18, 12, "concentrated"),
    ("slotted", 12, 7, "concentrated"),
    ("slotted", 36, 3, "double_layer"),
    ("yokeless", 9, 4, "concentrated"),
    ("yokeless", 24, 11, "concentrated"),
    ("slotted_torus", 24, 2, "single_layer"),
    ("slotted", 27, 15, "concentrated"),
    ("yokeless", 18, 8, "concentrated"),
    ("slotted_twin", 36, 17, "concentrated"),
    ("slotted", 12, 4, "concentrated"),
    ("slotted_twin", 24, 10, "concentrated"),
    ("yokeless", 18, 10, "concentrated"),
    ("slotted", 15, 7, "concentrated"),
]
BOUNDS = {"flux": 0.01, "Ld": 0.04, "Lq": 0.04, "torque": 0.02}


def machine(seed: int) -> Keys:
    """Most have thin tips that saturate."""
    between = np.random.default_rng(seed).uniform
    kind, slots, pole_pairs, layout = MACHINES[seed % len(MACHINES)]
    radius = between(0.06, 0.12)
    width, pole = between(0.3, 0.55) * 2 * math.pi * radius / slots, math.pi * radius / pole_pairs
    has_tips = between(0, 1) < 0.8
    keys = drawing(
        kind,
        machine__pole_pairs=pole_pairs,
        machine__clearance=between(0.7e-3, 2e-3),
        magnet__inner_radius=0.99 * radius,
        magnet__outer_radius=1.01 * radius,
        magnet__arc=between(0.65, 0.95),
        magnet__thickness=between(3e-3, 8e-3),
        magnet__remanence=between(1.1, 1.35),
        magnet__back_iron_thickness=between(0.17, 0.35) * pole,
        stator__stacking_factor=between(0.93, 1),
        stator__slots=slots,
        stator__slot_width=width,
        stator__slot_opening=between(0.15, 0.6) * width if has_tips else width,
        stator__tip_thickness=between(1e-3, 4e-3) if has_tips else 0,
        stator__slot_depth=between(0.015, 0.04),
        winding__layout=layout,
        winding__turns_per_coil=20,
    )
    if kind != "yokeless":
        faces = 2 if kind == "slotted_torus" else 1
        keys["stator.yoke_thickness"] = faces * between(0.17, 0.35) * pole
    if layout == "double_layer":
        keys["winding.short_pitch"] = 1
    if seed % 5 == 2:
        half = between(0.12, 0.28) * radius
        keys |= {"magnet.inner_radius": radius - half, "magnet.outer_radius": radius + half}
    return keys


def cogging_order(keys: Keys) -> int:
    return math.lcm(keys["stator.slots"], 2 * keys["machine.pole_pairs"])


def pulses(keys: Keys) -> float:
    """The cogging's period over the time that a magnet's edge takes to pass a slot's mouth."""
    period = 2 * math.pi * keys["magnet.outer_radius"] / cogging_order(keys)
    return float(period / (keys["stator.slot_opening"] + 2 * keys["machine.clearance"]))


def slice_count(keys: Keys) -> int:
    """Enough for the phase through which a slot's edge turns the cogging from rim to rim."""
    inner, outer = keys["magnet.inner_radius"], keys["magnet.outer_radius"]
    phase = cogging_order(keys) * keys["stator.slot_width"] * (1 / inner - 1 / outer) / 2
    return 1 if outer < 1.05 * inner else math.ceil(3 + phase * max(0.5, 0.8 * pulses(keys) - 1))


def cogging(keys: Keys, count: int, mesh: Mesh) -> float:
    """From peak to peak. The machine is its own mirror image, so the torque is a sum of sines."""
    steps = max(8, math.ceil(1.6 * pulses(keys)))
    # The steps lie in half of a period. One more on each side keeps the cells even around every place that the magnets' edges take.
    phases = (np.arange(-1, steps + 1) + 0.5) * math.pi / steps
    angles = phases * keys["machine.pole_pairs"] / cogging_order(keys)
    torques = np.zeros(steps)
    for ring, width in slices(keys, count, list(angles), mesh):
        for index, angle in enumerate(angles[1:-1]):
            ring.turn(angle)
            ring.solve(np.zeros(2))
            torques[index] += width * ring.torque()
    multiples = np.arange(1, steps + 1)
    sines = np.linalg.solve(np.sin(np.outer(phases[1:-1], multiples)), torques)
    return float(np.ptp(np.sin(np.outer(np.linspace(0, 2 * math.pi, 720), multiples)) @ sines))


def by_finite_elements(keys: Keys, loads: Array) -> dict[str, Array]:
    """The machine is its own mirror image, so half of the angles are solved, at both signs of i_q."""
    angles = np.arange(ANGLES // 2 + 1) * math.pi / (3 * ANGLES)
    unloaded, torque = np.zeros(3), np.zeros(len(loads))
    for angle in angles:
        for ring, width in slices(keys, min(slice_count(keys), 3), [angle], MESH):
            weight = width * (2 if angle else 1) / ANGLES
            unloaded += weight * np.array([ring.solve(np.zeros(2))[0], *ring.inductances()])
            for sign in (1, -1):
                for index, load in enumerate(loads):
                    ring.solve(load * [1, sign], 1e-6)
                    torque[index] += sign * weight * ring.torque() / 2
    return dict(zip(BOUNDS, [*unloaded[:, None], torque], strict=True))


def torques(keys: Keys, loads: Array) -> Array:
    """The mean torque of a run over one electrical period, with sinusoidal currents."""
    found = []
    for d, q in loads:
        supply = {
            "terminals.mode": "sine_current",
            "terminals.supply_phase": math.atan2(q, d),
            "inputs.supply_rms": math.hypot(d, q) / math.sqrt(2),
            "inputs.supply_frequency": 1,
            "inputs.speed": 2 * math.pi / keys["machine.pole_pairs"],
        }
        header, *rows = axflux("run", keys | supply, "--stop", "1", "--step", "1").splitlines()
        found.append(float(rows[-1].split(",")[header.split(",").index("mean_torque")]))
    return np.array(found)


def cogging_error(keys: Keys, figures: dict[str, float]) -> tuple[float, float]:
    """The error as a share, and its bound: a tenth, or the larger estimate of which axflux warns."""
    found, estimate = figures["cogging.peak_to_peak"], figures["field.cogging_error"]
    return found / cogging(keys, slice_count(keys), COGGING_MESH) - 1, max(0.1, estimate / found)


def other_errors(keys: Keys, figures: dict[str, float]) -> dict[str, tuple[float, float]]:
    names = ["circuit.flux_linkage_1", "circuit.d_inductance", "circuit.q_inductance"]
    loads = figures["load.short_circuit_current"] * np.array([[-0.4, 1.4]])
    found = [*(figures[name] for name in names), torques(keys, loads)]
    expected = by_finite_elements(keys, loads)
    return {
        name: (max(value / expected[name] - 1, key=abs), bound)
        for (name, bound), value in zip(BOUNDS.items(), found, strict=True)
    }


def main() -> None:
    first, count, in_full = map(int, sys.argv[1:] or (0, 7, 2))
    misses = []
    for seed in range(first, first + count):
        keys = machine(seed)
        figures = json.loads(axflux("inspect", keys, "--json"))
        errors = {"cogging": cogging_error(keys, figures)}
        if seed < first + in_full:
            errors |= other_errors(keys, figures)
        print(
            seed,
            f"{keys['machine.kind']} {keys['stator.slots']}/{2 * keys['machine.pole_pairs']}",
            *(f"{name} {error:+.2%} of {bound:.0%}" for name, (error, bound) in errors.items()),
            sep=", ",
            flush=True,
        )
        misses += [
            (seed, name, keys) for name, (error, bound) in errors.items() if abs(error) > bound
        ]
    assert not misses, misses


if __name__ == "__main__":
    main()
