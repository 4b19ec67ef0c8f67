"""One contact between elastic half-spaces: Hertz's ellipse, and the pressure under a profiled roller.

A roller's pressure is constant over each cell of a rectangular grid. No sum goes through BLAS, whose order of
addition depends on the number of threads.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

# Each step leaves at most a quarter of the error in ln χ, so this many exhaust a float.
_STEPS = 30

Field = NDArray[np.float64]

_RESIDUAL = 1e-11
_MAX_ITERATIONS = 2000

_LOGARITHMIC_DROP = 0.00035
# Odd counts put a cell on the peak, and twice these are quick lengths for the FFT.
_CELLS = (63, 35)
_MARGIN = 1.1
_TOLERANCE = 1e-9
_MAX_LOADS = 30


class Ellipse(NamedTuple):
    """The ratio χ ≥ 1 of the semi-axes, and the complete elliptic integrals of parameter 1 − 1/χ²."""

    chi: float
    K: float
    E: float


def ellipse(curvature_difference: float) -> Ellipse:
    """Solve ISO 281 (B.2), 1 − 2/(χ² − 1)·(K/E − 1) = F(ρ), for F(ρ) in [0, 1)."""
    if not 0 <= curvature_difference < 1:
        raise ValueError(f"curvature_difference must lie in [0, 1), not {curvature_difference}")
    from scipy.special import ellipe, ellipkm1, elliprd

    # (B.2) is 0/0 at χ = 1. With Carlson's integral (DLMF 19.25.1) nothing cancels:
    # (1 + F)/(1 − F) = RD(0, 1, 1/χ²)/RD(0, 1/χ², 1), which grows as χ to a power between 1.5 and 2.
    target = (1 + curvature_difference) / (1 - curvature_difference)
    chi = 1.0
    for _ in range(_STEPS):
        chi *= math.sqrt(target * elliprd(0, chi**-2, 1) / elliprd(0, 1, chi**-2))
    return Ellipse(chi, float(ellipkm1(chi**-2)), float(ellipe(1 - chi**-2)))


class HalfSpace:
    """A grid of `shape` cells with sides `cell`, on bodies of contact modulus 1/Σ((1 − ν²)/E)."""

    def __init__(self, shape: tuple[int, int], cell: tuple[float, float], contact_modulus: float) -> None:
        self._shape = shape
        self._cell_area = cell[0] * cell[1]
        # Padding to twice the grid keeps the cyclic convolution from wrapping round.
        self._padded = (2 * shape[0], 2 * shape[1])
        influence = _love_coefficients(shape, cell) / (math.pi * contact_modulus)
        mirrored = np.pad(influence, ((0, shape[0] - 1), (0, shape[1] - 1)), mode="reflect")
        self._spectrum = np.fft.rfft2(mirrored).real

    def deflection(self, pressure: Field) -> Field:
        """The deflection of both surfaces together, at the cell centres."""
        padded = np.fft.irfft2(self._spectrum * np.fft.rfft2(pressure, self._padded), self._padded)
        return padded[: self._shape[0], : self._shape[1]]

    def pressure(self, gap: Field, load: float, start: Field | None = None) -> Field:
        """The pressure under `load`, given the unloaded `gap` at the cell centres.

        This is the constrained conjugate gradient of Polonsky and Keer, Wear 231 (1999) 206–219.
        `start`, the pressure under a similar load, shortens it. Raises ArithmeticError unless it converges.
        """
        if not 0 < load < math.inf:
            raise ValueError(f"load must be positive and finite, not {load}")
        pressure: Field = np.ones(self._shape) if start is None else start
        direction = np.zeros(self._shape)
        previous_norm = math.inf
        for _ in range(_MAX_ITERATIONS):
            pressure = pressure * (load / (self._cell_area * float(pressure.sum())))
            touching = pressure > 0
            deflection = self.deflection(pressure)
            clearance = gap + deflection
            clearance -= clearance[touching].mean()

            # The answer has no clearance where there is pressure, and no overlap elsewhere.
            overlapping = ~touching & (clearance < 0)
            free = touching | overlapping
            if np.abs(clearance[free]).max() <= _RESIDUAL * deflection.max():
                return pressure

            # Earlier directions are not conjugate on a contact that has grown, so start afresh.
            if overlapping.any():
                previous_norm = math.inf
            residual = np.where(free, clearance - clearance[free].mean(), 0.0)
            norm = (residual * residual).sum()
            direction = residual + norm / previous_norm * direction
            direction = np.where(free, direction - direction[free].mean(), 0.0)
            previous_norm = norm
            step: float = (residual * direction).sum() / (self.deflection(direction) * direction).sum()
            pressure = np.maximum(pressure - step * direction, 0.0)
        raise ArithmeticError(f"contact pressure did not converge in {_MAX_ITERATIONS} iterations")


def _love_coefficients(shape: tuple[int, int], cell: tuple[float, float]) -> Field:
    """∬ dA/r over a cell, seen from 0 to `shape` cells away (Johnson, Contact Mechanics, section 3.3)."""
    x = (np.arange(shape[0] + 2)[:, None] - 0.5) * cell[0]
    y = (np.arange(shape[1] + 2)[None, :] - 0.5) * cell[1]
    antiderivative: Field = x * np.arcsinh(y / np.abs(x)) + y * np.arcsinh(x / np.abs(y))
    return np.diff(np.diff(antiderivative, axis=0), axis=1)


@dataclass(frozen=True)
class RollerContact:
    load: float
    """N, to five significant digits."""
    x: tuple[float, ...]
    """Cell centres along the roller, mm from its middle. They span the contact, not always the roller."""
    pressure: tuple[float, ...]
    """The peak across the width at each `x`, to 0.1 MPa."""
    grid: tuple[int, int]
    """Cells along and across the roller."""
    truncated: bool
    """A circular crown touches at the roller's ends: the true peak is unbounded and `load` means nothing."""


@lru_cache
def limit_load(
    *,
    radius: float,
    diameter: float,
    length: float,
    crown_radius: float | None,
    stress: float,
    modulus: float,
    poisson: float,
    refinement: int = 1,
) -> RollerContact:
    """Find the load at which the peak pressure between a roller and a straight raceway is `stress`.

    `radius` is the contact's equivalent radius in the rolling direction. The roller has a circular crown or,
    without `crown_radius`, drops by −0.00035·diameter·ln(1 − (2x/length)²). Both bodies are of one material.
    `refinement` divides the sides of the cells. Raises ValueError for impossible input, and ArithmeticError
    if the solution does not converge.
    """
    if not all(0 < value < math.inf for value in (radius, diameter, length, stress, modulus, refinement)):
        raise ValueError(
            "radius, diameter, length, stress, modulus and refinement must be positive and finite"
        )
    if not -1 < poisson <= 0.5:
        raise ValueError(f"poisson must lie in (-1, 0.5], not {poisson}")
    if crown_radius is not None and not length / 2 <= crown_radius < math.inf:
        raise ValueError(f"crown_radius must be finite and at least half the length, not {crown_radius}")
    contact_modulus = modulus / (2 * (1 - poisson**2))

    # Neither profile drops less than the parabola of its middle, so that parabola's ellipse sizes the grid.
    middle_radius = length**2 / (8 * _LOGARITHMIC_DROP * diameter) if crown_radius is None else crown_radius
    along, across = _semi_axes(middle_radius, radius, stress / contact_modulus)
    grid = (_CELLS[0] * refinement, _CELLS[1] * refinement)
    span = min(2 * _MARGIN * along, length)
    cell = (span / grid[0], 2 * _MARGIN * across / grid[1])
    x, y = _centres(grid[0], cell[0]), _centres(grid[1], cell[1])
    gap = _drop(x, diameter, length, crown_radius)[:, None] + y**2 / (2 * radius)

    first_load = 2 / 3 * math.pi * min(along, length / 2) * across * stress
    load, pressure = _load_at_peak(HalfSpace(grid, cell, contact_modulus), gap, stress, first_load)
    truncated = crown_radius is not None and 2 * along >= length
    if not truncated and (pressure[:, 0].any() or (span < length and pressure[0].any())):
        raise ArithmeticError("the contact is larger than its grid")
    return RollerContact(
        load=float(f"{load:.5g}"),
        x=tuple(float(f"{value:.6g}") for value in x),
        pressure=tuple(round(float(value), 1) for value in pressure.max(axis=1)),
        grid=grid,
        truncated=truncated,
    )


def _semi_axes(along_radius: float, across_radius: float, strain: float) -> tuple[float, float]:
    """Hertz's semi-axes along and across the roller; `strain` is peak pressure over contact modulus."""
    small, large = sorted((along_radius, across_radius))
    # For an all but straight roller the quotient rounds to 1, where there is no ellipse.
    shape = ellipse(min((large - small) / (large + small), math.nextafter(1, 0)))
    minor = 2 * strain * shape.E / (1 / small + 1 / large)
    return (shape.chi * minor, minor) if along_radius > across_radius else (minor, shape.chi * minor)


def _centres(count: int, side: float) -> Field:
    return (np.arange(count, dtype=np.float64) - (count - 1) / 2) * side


def _drop(x: Field, diameter: float, length: float, crown_radius: float | None) -> Field:
    if crown_radius is None:
        return -_LOGARITHMIC_DROP * diameter * np.log1p(-((2 * x / length) ** 2))
    # R − √(R² − x²), in a form that keeps its digits when R is large.
    sine = x / crown_radius
    cosine: Field = np.sqrt(1 - sine**2)
    return x * sine / (1 + cosine)


def _load_at_peak(space: HalfSpace, gap: Field, stress: float, load: float) -> tuple[float, Field]:
    """Find the load by a secant search in logarithms, where load against peak pressure is nearly straight."""
    pressure = space.pressure(gap, load)
    exponent = 2.5  # between line contact's 2 and point contact's 3
    for _ in range(_MAX_LOADS):
        peak = float(pressure.max())
        if abs(peak / stress - 1) <= _TOLERANCE:
            return load, pressure
        factor = (stress / peak) ** exponent
        load *= factor
        pressure = space.pressure(gap, load, pressure)
        exponent = math.log(factor) / math.log(pressure.max() / peak)
    raise ArithmeticError(f"the peak pressure did not reach {stress} MPa in {_MAX_LOADS} loads")
