"""Rows of balls or rollers between rigid rings: the loads that a displacement of the inner ring gives them.

A displacement has three parts, each a length: radial, axial, and the tilt's at the pitch circle. The forces
that go with them are Fr, Fa, and the moment over the pitch radius. The first axis of an array runs over these
or over the elements, and the last over the load cases. Units are N and mm.

One element stands on the line of the radial load, and the tilt lies in its plane. So the elements on either
side of that plane are alike, and only one side is kept.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
# Load cases are solved in blocks of this size, so that the temporary arrays stay in the processor's cache.
_VALUES_AT_ONCE = 1 << 15


class Row(NamedTuple):
    # `side` is +1 if the row takes a positive axial load, else −1. `z` is the row's place along the axis.
    side: int
    z: float


class Places(NamedTuple):
    """Where the elements on the kept side of the bearing stand. Each field is a column over the elements."""

    row: Floats
    # Elements are numbered from 1, which stands on the line of the radial load.
    number: Floats
    # The angle from the line of the radial load, in degrees.
    angle: Floats
    # 2 for an element that also stands for its mirror image, else 1.
    alike: Floats
    side: Floats
    z: Floats


class Response(NamedTuple):
    force: Floats
    # The derivatives of the force by the displacement.
    stiffness: Floats


def _sin(degrees: float | Floats) -> Floats:
    return np.sin(np.radians(degrees))


def _pairs(outputs: Floats, inputs: Floats) -> Floats:
    """For each element, the factors that turn its stiffness into the ring's nine stiffness terms."""
    return (outputs[:, None] * inputs[None, :]).reshape(9, -1)


@dataclass(frozen=True, kw_only=True)
class RollingRows(ABC):
    Z: int
    pitch_radius: float
    # The contact angle in degrees.
    angle: float
    rows: tuple[Row, ...]
    # The clearance on the diameter, and the play between opposed rows. A negative value is a preload.
    clearance: float = 0.0
    axial_play: float = 0.0

    @cached_property
    def places(self) -> Places:
        kept = np.arange(self.Z // 2 + 1)
        count = np.where((kept == 0) | (2 * kept == self.Z), 1, 2)
        columns = [
            np.broadcast_arrays(index, kept + 1, 360 * kept / self.Z, count, *row)
            for index, row in enumerate(self.rows)
        ]
        return Places(*np.concatenate(columns, axis=1).astype(float)[..., None])

    @cached_property
    def cos_phi(self) -> Floats:
        return _sin(90 - self.places.angle)

    @cached_property
    def _cos_sin(self) -> tuple[float, float]:
        """The cosine and sine of the contact angle. They are exactly 0 at 90° and at 0°."""
        return float(_sin(90 - self.angle)), float(_sin(self.angle))

    def blocks(self, cases: int) -> Iterator[slice]:
        size = max(1, _VALUES_AT_ONCE // self._values_per_case)
        return (slice(start, start + size) for start in range(0, cases, size))

    def respond(self, x: Floats) -> Response:
        force, stiffness = np.empty((3, x.shape[1])), np.empty((9, x.shape[1]))
        for block in self.blocks(x.shape[1]):
            force[:, block], stiffness[:, block] = self._respond(x[:, block])
        return Response(force, stiffness.reshape(3, 3, -1))

    @abstractmethod
    def deflection(self, load: Floats) -> Floats:
        """Estimate the deflection of the most loaded element, under this load along the contacts."""

    @abstractmethod
    def tilt_part(self, degrees: Floats) -> Floats:
        """Convert a tilt in degrees to the third part of a displacement."""

    @abstractmethod
    def tilt(self, part: Floats) -> Floats: ...

    @property
    @abstractmethod
    def _values_per_case(self) -> int: ...

    @abstractmethod
    def _respond(self, x: Floats) -> Response: ...


class BallContacts(NamedTuple):
    deflection: Floats
    load: Floats
    # The cosine and sine of the contact angle, which is positive towards the row's `side`.
    cos: Floats
    sin: Floats


@dataclass(frozen=True, kw_only=True)
class BallRows(RollingRows):
    # The distance between the centres of a ball's two grooves, when the ball just touches both.
    groove_distance: float
    # The radius of the circle through the centres of the inner groove.
    groove_circle: float
    # The load on a ball is Q = spring·δ^1.5.
    spring: float
    # Whether the grooves end at their bottom, as an angular contact bearing's do.
    one_sided: bool

    def contacts(self, x: Floats) -> BallContacts:
        A, (cos, sin), (radial, axial) = self.groove_distance, self._cos_sin, self._inputs
        u, v = radial.T @ x - self.clearance / 2, axial.T @ x - self.axial_play / 2
        v = np.maximum(v, -A * sin) if self.one_sided else v
        U, V = A * cos + u, A * sin + v
        distance = np.sqrt(U * U + V * V)
        # distance − A, in a form in which nothing cancels. A ring that is pulled away touches nothing.
        deflection = (u * (U + A * cos) + v * (V + A * sin)) / (distance + A)
        deflection = np.where((deflection > 0) & (U * cos + V * sin > 0), deflection, 0)
        distance = np.maximum(distance, A)
        return BallContacts(
            deflection, self.spring * deflection * np.sqrt(deflection), U / distance, V / distance
        )

    def deflection(self, load: Floats) -> Floats:
        return (4 * load / (self.Z * self.spring)) ** (2 / 3)

    def tilt_part(self, degrees: Floats) -> Floats:
        return self.pitch_radius * _sin(degrees)

    def tilt(self, part: Floats) -> Floats:
        return np.degrees(np.arcsin(part / self.pitch_radius))

    @property
    def _values_per_case(self) -> int:
        return len(self.cos_phi)

    def _maps(self, lever: float) -> tuple[Floats, Floats]:
        """The matrices that turn the ring's displacement into each ball's radial and axial displacement."""
        c, side, R = self.cos_phi, self.places.side, self.pitch_radius
        return np.hstack([c, 0 * c, -self.places.z * c / R]).T, np.hstack(
            [0 * c, side, side * c * lever / R]
        ).T

    @cached_property
    def _inputs(self) -> tuple[Floats, Floats]:
        return self._maps(self.groove_circle)

    @cached_property
    def _outputs(self) -> tuple[Floats, Floats]:
        radial, axial = self._maps(self.pitch_radius)
        return radial * self.places.alike.T, axial * self.places.alike.T

    @cached_property
    def _to_stiffness(self) -> tuple[Floats, Floats, Floats]:
        (out_u, out_v), (in_u, in_v) = self._outputs, self._inputs
        return _pairs(out_u, in_u), _pairs(out_u, in_v) + _pairs(out_v, in_u), _pairs(out_v, in_v)

    def _respond(self, x: Floats) -> Response:
        deflection, Q, cos, sin = self.contacts(x)
        along, across = 1.5 * self.spring * np.sqrt(deflection), Q / (self.groove_distance + deflection)
        extra = along - across
        axial = across + extra * sin * sin
        axial = axial * (sin > 0) if self.one_sided else axial
        uu, uv, vv = self._to_stiffness
        stiffness = uu @ (across + extra * cos * cos) + uv @ (extra * cos * sin) + vv @ axial
        return Response(self._outputs[0] @ (Q * cos) + self._outputs[1] @ (Q * sin), stiffness)


@dataclass(frozen=True, kw_only=True)
class RollerRows(RollingRows):
    """Each roller is cut into laminae, which do not act on each other."""

    # Each lamina's distance from the roller's middle, and the profile drop of its two contacts together.
    laminae: tuple[float, ...]
    relief: tuple[float, ...]
    # The load on a lamina is q = spring·δ^(10/9).
    spring: float

    @cached_property
    def levers(self) -> Floats:
        """The lever arm of each lamina's load about the bearing's centre, by roller and lamina."""
        (cos, sin), places = self._cos_sin, self.places
        x: Floats = np.array(self.laminae)
        return places.side * self.pitch_radius * sin - places.z * cos - x

    def loads(self, x: Floats) -> Floats:
        """The load on each lamina, by roller, lamina and load case."""
        deflection, root = self._deflections(x)
        return (self.spring * deflection * root).reshape(*self.levers.shape, -1)

    def deflection(self, load: Floats) -> Floats:
        return (4 * load / (self.Z * self.spring * len(self.laminae))) ** 0.9

    def tilt_part(self, degrees: Floats) -> Floats:
        return self.pitch_radius * np.tan(np.radians(degrees))

    def tilt(self, part: Floats) -> Floats:
        return np.degrees(np.arctan(part / self.pitch_radius))

    @property
    def _values_per_case(self) -> int:
        return self.levers.size

    @cached_property
    def _inputs(self) -> Floats:
        (cos, sin), c = self._cos_sin, self.cos_phi
        parts = np.broadcast_arrays(c * cos, self.places.side * sin, self.levers * c / self.pitch_radius)
        return np.reshape(parts, (3, -1))

    @cached_property
    def _gaps(self) -> Floats:
        cos, sin = self._cos_sin
        gap = (self.clearance * cos + self.axial_play * sin) / 2 + np.array(self.relief)
        return np.tile(gap, len(self.cos_phi))[:, None]

    @cached_property
    def _to_ring(self) -> tuple[Floats, Floats]:
        outputs = self._inputs * np.repeat(self.places.alike, len(self.laminae)) * self.spring
        return outputs, _pairs(outputs * 10 / 9, self._inputs)

    def _deflections(self, x: Floats) -> tuple[Floats, Floats]:
        """The deflections of the laminae, and their ninth roots."""
        deflection = np.maximum(self._inputs.T @ x - self._gaps, 0)
        return deflection, np.power(deflection, 1 / 9, out=np.zeros_like(deflection), where=deflection > 0)

    def _respond(self, x: Floats) -> Response:
        (deflection, root), (to_force, to_stiffness) = self._deflections(x), self._to_ring
        return Response(to_force @ (deflection * root), to_stiffness @ root)


def free_travel(rows: RollingRows) -> float:
    """How far a deep groove bearing's ring moves axially from the centre before the balls touch."""
    if not isinstance(rows, BallRows) or rows.angle or rows.clearance <= 0:
        return 0.0
    return math.sqrt(rows.clearance * max(rows.groove_distance - rows.clearance / 4, 0))
