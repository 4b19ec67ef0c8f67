"""Frictionless normal contact on an elastic half-space, by the boundary element method.

The pressure is constant over each cell of a rectangular grid. No sum goes through BLAS, whose order of
addition depends on the number of threads.
"""

import math

import numpy as np
from numpy.typing import NDArray

Field = NDArray[np.float64]

_TOLERANCE = 1e-11
_MAX_ITERATIONS = 2000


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
            if np.abs(clearance[free]).max() <= _TOLERANCE * deflection.max():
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
