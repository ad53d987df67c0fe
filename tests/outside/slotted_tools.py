"""A slotted machine in nonlinear finite elements (NGSolve), one radial slice at a time.

It shares no method with axflux: the unknown is the vector potential, the air is meshed, each magnet
has its own permeability, the coils carry current, and the torque is Arkkio's integral.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import Any

import ngsolve as ng
import numpy as np
from ngsolve.meshes import MakeStructured2DMesh
from numpy.typing import NDArray

Array = NDArray[np.float64]
Keys = dict[str, Any]

MU_0 = 4e-7 * math.pi
STEEL_B = np.array([0, 0.5, 1.0, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 1.95, 2.1, 2.1 + MU_0 * 1e8])
STEEL_H = np.array([0, 58, 112, 178, 272, 596, 1700, 3880, 11600, 30000, 1e5, 1e5 + 1e8])
# The phase and the sign of each sixth of a period.
BELTS = [(0, 1), (2, -1), (1, 1), (0, -1), (2, 1), (1, -1)]


@dataclass(frozen=True)
class Mesh:
    """The order of the elements, their growth, and their size in clearances.

    `corner` is that at the corners of the slots' mouths, and `edge` that at other edges.
    `along_tips` is the least number of cells in a tip's length, and `back` their size at the backs
    of the iron, in pole pitches.
    """

    order: int
    corner: float
    edge: float
    growth: float
    along_tips: int = 1
    back: float = 1


def lines(edges: dict[float, float], growth: float) -> Array:
    """Grid lines through these edges, with cells that grow from the size wanted at each."""
    places, sizes = np.array(list(edges)), np.array(list(edges.values()))
    kept = [places.min()]
    for start, end in pairwise(np.unique(places.round(10))):
        fine = np.linspace(start, end, 400)
        wanted = (sizes + growth * abs(fine[:, None] - places)).min(axis=1)
        count = np.concatenate([[0], np.cumsum(np.diff(fine) * 2 / (wanted[1:] + wanted[:-1]))])
        kept += list(
            np.interp(np.linspace(0, count[-1], math.ceil(count[-1]) + 1)[1:], count, fine)
        )
    return np.array(kept)


def steel(size: Any, stacking: float) -> tuple[Any, Any]:
    """H / B and dH / dB of a stack of the steel, times the permeability of free space."""
    knots = list(stacking * STEEL_B + (1 - stacking) * MU_0 * STEEL_H)
    curve = ng.BSpline(2, [0, *knots], list(MU_0 * STEEL_H))
    return curve(size) / size, curve.Differentiate()(size)


class Slice:
    """The repeating sector at one radius, for each metre of width.

    The mesh holds the magnets' edges at each of the electrical angles, and the rotor starts at the first.
    """

    def __init__(self, keys: Keys, radius: float, angles: Sequence[float], mesh: Mesh) -> None:
        self.keys, self.radius = keys, radius
        kind, slots = keys["machine.kind"], keys["stator.slots"]
        self.pole_pairs = keys["machine.pole_pairs"]
        sectors = math.gcd(slots, 2 * self.pole_pairs)
        self.teeth, poles = slots // sectors, 2 * self.pole_pairs // sectors
        self.copies = sectors * (1 if kind == "slotted" else 2)
        self.pitch, pole = 2 * math.pi * radius / slots, math.pi * radius / self.pole_pairs
        self.gap, magnet = keys["machine.clearance"], keys["magnet.thickness"]
        self.width, opening = keys["stator.slot_width"], keys["stator.slot_opening"]
        self.depth = keys["stator.slot_depth"] / (2 if kind == "yokeless" else 1)
        self.turns = keys["winding.turns_per_coil"] / (2 if kind == "yokeless" else 1)
        self.top = self.gap + keys["stator.tip_thickness"]
        bottom = self.top + self.depth
        yoke = keys.get("stator.yoke_thickness", 0) / (2 if kind == "slotted_torus" else 1)
        disc = keys["magnet.back_iron_thickness"] / (2 if kind == "slotted_twin" else 1)
        half_arc = 0.5 * keys["magnet.arc"] * pole

        length, corner, edge = self.teeth * self.pitch, mesh.corner * self.gap, mesh.edge * self.gap
        along = {0.0: pole, length: pole}
        for side in (-1, 1):
            for index, angle in product(range(poles), angles):
                along[(self.north(angle) + index * pole + side * half_arc) % length] = edge
            for index in range(self.teeth):
                middle = (index + 0.5) * self.pitch
                along[middle] = pole
                # A front of saturation travels along each tip.
                for place in np.linspace(opening, self.width, mesh.along_tips + 1) / 2:
                    along[middle + side * place] = pole
                along[middle + side * self.width / 2] = edge
                along[middle + side * opening / 2] = corner
        back = mesh.back * pole
        up = {-magnet - disc: back, -magnet: magnet, 0: edge / 2, self.top: edge}
        up |= {self.gap: corner, bottom + yoke: back, bottom: min(4 * edge, back) if yoke else pole}
        if keys["winding.layout"] == "double_layer":
            up[bottom - self.depth / 2] = pole
        if kind != "slotted_twin":
            up[-magnet - disc - pole] = pole
        if kind in ("slotted", "slotted_twin"):
            up[bottom + yoke + pole] = pole
        xs, zs = lines(along, mesh.growth), lines(up, mesh.growth)
        self.mesh = MakeStructured2DMesh(
            nx=len(xs) - 1,
            ny=len(zs) - 1,
            periodic_x=True,
            mapping=lambda u, v: (xs[round(u * (len(xs) - 1))], zs[round(v * (len(zs) - 1))]),
        )
        x, z = (self.cell_means(axis) for axis in (ng.x, ng.y))
        from_slot = abs(x % self.pitch - self.pitch / 2)
        is_air = (z < bottom) & (from_slot < np.where(z < self.top, opening / 2, self.width / 2))
        is_stator = (z > self.gap) & (z < bottom + yoke) & ~is_air
        is_disc = (z < -magnet) & (z > -magnet - disc)
        self.middles, self.in_layer = x, (z < 0) & (z > -magnet)
        self.is_air = ~(is_stator | is_disc)
        self.reluctivity = self.by_cell(self.is_air)
        # The torque's weight vanishes on both faces of the gap, where the corners' field is singular.
        height = ng.y / self.gap
        self.in_gap = self.by_cell((z > 0) & (z < self.gap)) * 30 * (height * (1 - height)) ** 2

        # One far side holds the potential. A plane of symmetry that flux crosses holds nothing.
        held = "top" if kind in ("slotted_torus", "slotted_twin") else "bottom"
        space = ng.H1(self.mesh, order=mesh.order, dirichlet=held)
        self.space = ng.Periodic(space, phase=[(-1) ** poles])
        self.potential = ng.GridFunction(self.space)
        trial, test = self.space.TnT()
        self.turn(angles[0])
        in_coil = is_air & (z > self.top)
        self.coils = [
            self.vector(self.by_cell(in_coil * each) * test) for each in self.density(x, z)
        ]

        slope = ng.grad(self.potential)
        size = ng.sqrt(slope * slope + 1e-20)
        secant = tangent = self.reluctivity
        for cells, stacking in ((is_stator, keys["stator.stacking_factor"]), (is_disc, 1)):
            share, (of_secant, of_tangent) = self.by_cell(cells), steel(size, stacking)
            secant, tangent = secant + share * of_secant, tangent + share * of_tangent
        matrix = secant * ng.Id(2) + (tangent - secant) / size**2 * ng.OuterProduct(slope, slope)
        measure = ng.dx(intrules={ng.QUAD: ng.IntegrationRule(ng.QUAD, 2 * mesh.order)})
        self.fluxes = ng.LinearForm((secant * slope * ng.grad(test)).Compile() * measure)
        self.jacobian = ng.BilinearForm(self.space, symmetric=True)
        self.jacobian += ((matrix * ng.grad(trial)) * ng.grad(test)).Compile() * measure
        self.inverse: Any = None

    def north(self, angle: float) -> float:
        """Where a north pole's centre lies along the arc."""
        return float(self.radius * (self.axis() + angle / self.pole_pairs))

    def turn(self, angle: float) -> None:
        poles = (self.middles - self.north(angle)) * self.pole_pairs / (math.pi * self.radius)
        nearest = np.round(poles)
        is_magnet = self.in_layer & (abs(poles - nearest) < self.keys["magnet.arc"] / 2)
        reluctivity = np.where(is_magnet, 1 / self.keys["magnet.permeability"], self.is_air)
        coercivity = is_magnet * (-1) ** abs(nearest) * self.keys["magnet.remanence"] * reluctivity
        self.angle = angle
        self.reluctivity.vec.FV().NumPy()[:] = reluctivity
        self.magnets = self.vector(
            -self.by_cell(coercivity) * ng.grad(self.space.TestFunction())[0]
        )

    def cell_means(self, value: Any) -> Array:
        integrals = [ng.Integrate(each, self.mesh, element_wise=True) for each in (value, 1)]
        return np.array(integrals[0]) / np.array(integrals[1])

    def by_cell(self, values: NDArray[Any]) -> Any:
        function = ng.GridFunction(ng.L2(self.mesh, order=0))
        function.vec.FV().NumPy()[:] = values
        return function

    def vector(self, integrand: Any) -> Array:
        return np.array(ng.LinearForm(integrand * ng.dx).Assemble().vec)

    def density(self, x: Array, z: Array) -> Array:
        """Each phase's turns for a square metre of slot. They are positive before a north tooth."""
        slots, layout = self.keys["stator.slots"], self.keys["winding.layout"]
        slot = (x // self.pitch).astype(int)
        if layout == "concentrated":
            before_tooth = x % self.pitch > self.pitch / 2
            belt = (12 * self.pole_pairs * (slot + before_tooth) + slots) // (2 * slots)
            scale = np.where(before_tooth, 2, -2)
        else:
            is_lower = z > self.top + self.depth / 2
            short = is_lower * self.keys.get("winding.short_pitch", 0)
            belt = 6 * self.pole_pairs * (slot + short) // slots
            scale = np.full(len(x), -2 if layout == "double_layer" else -1)
        phase, sign = np.array(BELTS)[belt % 6].T
        turns = sign * scale * self.turns / (self.width * self.depth)
        return np.array([turns * (phase == each) for each in range(3)])

    def axis(self) -> float:
        """The mechanical angle of phase a's axis, from tooth 0."""
        middles = (np.arange(self.keys["stator.slots"]) + 0.5) * self.pitch
        x = np.tile(np.concatenate([middles - self.width / 4, middles + self.width / 4]), 2)
        z = self.top + self.depth * np.repeat([0.25, 0.75], len(x) // 2)
        wave = self.density(x, z)[0] @ np.exp(1j * self.pole_pairs * x / self.radius)
        return float(np.angle(1j * wave) / self.pole_pairs)

    def axes(self) -> Array:
        """The load vectors of a unit of d and of q current."""
        phases = self.angle - 2 * np.pi / 3 * np.arange(3)
        return np.array([np.cos(phases), -np.sin(phases)]) @ np.array(self.coils)

    def through_jacobian(self, load: Array) -> Array:
        side, answer = self.potential.vec.CreateVector(), self.potential.vec.CreateVector()
        side.FV().NumPy()[:] = load
        answer.data = self.inverse * side
        return np.array(answer)

    def solve(self, currents: Array, tolerance: float = 1e-9) -> Array:
        """The d and q flux. Newton's method starts from the last solution."""
        load, potential = (
            self.magnets + MU_0 * currents @ self.axes(),
            self.potential.vec.FV().NumPy(),
        )

        def residual() -> Array:
            return np.asarray(load - self.fluxes.Assemble().vec.FV().NumPy())

        missing = residual()
        for _ in range(100):
            self.jacobian.Assemble()
            if self.inverse is None:
                self.inverse = self.jacobian.mat.Inverse(self.space.FreeDofs(), "sparsecholesky")
            else:
                self.inverse.Update()
            step = self.through_jacobian(missing)
            decrement, share = step @ missing, 1.0
            potential += step
            if decrement < tolerance * abs(self.magnets @ potential):
                return np.asarray(2 / 3 * self.copies * self.axes() @ potential)
            while step @ (missing := residual()) < -decrement:
                share /= 2
                potential -= share * step
        raise RuntimeError(f"no convergence: {self.keys}")

    def inductances(self) -> Array:
        """The small-signal values along d and q."""
        energies = [axis @ self.through_jacobian(axis) for axis in self.axes()]
        return 2 / 3 * self.copies * MU_0 * np.array(energies)

    def torque(self) -> float:
        along, up = ng.grad(self.potential)
        stress = ng.Integrate(-along * up * self.in_gap, self.mesh, order=12) / (MU_0 * self.gap)
        return float(self.copies * self.radius * stress)


def slices(
    keys: Keys, count: int, angles: Sequence[float], mesh: Mesh
) -> Iterator[tuple[Slice, float]]:
    """The slices at the Gauss radii, each with its width."""
    inner, outer = keys["magnet.inner_radius"], keys["magnet.outer_radius"]
    for place, weight in zip(*np.polynomial.legendre.leggauss(count), strict=True):
        radius = inner + (outer - inner) * (place + 1) / 2
        yield Slice(keys, radius, angles, mesh), (outer - inner) * weight / 2


def drawing(kind: str, **given: Any) -> Keys:
    """Keys from names with `__` for the dot, over those that every compared machine has."""
    shared = {
        "machine.kind": kind,
        "magnet.shape": "sector",
        "magnet.permeability": 1.05,
        "magnet.back_iron_material": "electrical_steel",
        "stator.material": "electrical_steel",
        "stator.stacking_factor": 1,
        "winding.layout": "concentrated",
        "field.end_effects": False,
        "circuit.resistance": 0.01,
    }
    return shared | {name.replace("__", "."): value for name, value in given.items()}
