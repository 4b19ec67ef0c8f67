"""The displacements at which rolling elements balance their loads, for many load cases together."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bearing_lib.contact.rolling_rows import Floats, Response, RollingRows, free_travel

# Tolerances of the force: relative to the load, relative to the rounding of the displacement, and in N.
_TOLERANCE, _RESOLUTION, _NEGLIGIBLE = 1e-10, 2e-15, 1e-12
_MOST_ROUNDS = 300


class Equilibrium(NamedTuple):
    x: Floats
    response: Response
    # Whether each load case was solved. Where it was not, `x` and `response` mean nothing.
    found: NDArray[np.bool_]


class Mounted(NamedTuple):
    """A bearing under its load cases, or `copies` equal bearings that share the load."""

    rows: RollingRows
    # The indices of the displacement's parts that follow from the loads. The others keep their start.
    free: Sequence[int]
    loads: Floats
    start: Floats
    # No displacement is sought beyond this.
    limit: float
    copies: int = 1
    # The error in N that is allowed in loads which were themselves found numerically.
    slack: float | Floats = 0.0

    def respond(self, x: Floats) -> Response:
        force, stiffness = self.rows.respond(x)
        return Response(self.copies * force, self.copies * stiffness)

    @property
    def reach(self) -> Floats:
        """The order of magnitude of the displacement that is to be expected, in mm."""
        rows, load = self.rows, np.abs(self.loads[list(self.free)]).sum(axis=0) / self.copies
        gaps = abs(rows.clearance) + abs(rows.axial_play) + free_travel(rows)
        reach: Floats = rows.deflection(load) + gaps + np.abs(self.start[2])
        return reach


def first_guess(rows: RollingRows, Fr: Floats, Fa: Floats, tilt: Floats) -> Floats:
    """A starting displacement that brings the elements just into contact, in the direction of each load."""
    radial = np.sign(Fr) * max(rows.clearance, 0) / 2 + rows.deflection(Fr)
    axial = np.sign(Fa) * (free_travel(rows) + max(rows.axial_play, 0) / 2 + rows.deflection(np.abs(Fa)))
    return np.array([radial * (rows.angle < 90), axial, rows.tilt_part(tilt)])


def equilibrium(bearing: Mounted) -> Equilibrium:
    return _newton(bearing.respond, bearing, bearing.reach)


def opposed(
    first: Mounted, second: Mounted, push: Floats, together: float
) -> tuple[Equilibrium, Equilibrium]:
    """Solve two bearings on a rigid shaft, whose positive axial directions are opposite.

    Their axial displacements add up to `together`, and `first` takes `push` more axial load than `second`.
    """

    def apart(x: Floats) -> tuple[Floats, Floats]:
        return x[:3], np.array([x[3], together - x[1], x[4]])

    def respond(x: Floats) -> Response:
        (force, stiffness), (other_force, other) = map(Mounted.respond, (first, second), apart(x))
        both, places, signs = np.zeros((5, 5, x.shape[1])), [3, 1, 4], np.array([1, -1, 1])
        both[:3, :3] = stiffness
        both[np.ix_(places, places)] += other * np.outer(signs, signs)[..., None]
        force = np.concatenate([force, other_force[::2]])
        force[1] -= other_force[1]
        return Response(force, both)

    free = [*sorted({1, *first.free}), *(3 + part // 2 for part in second.free if part != 1)]
    loads = np.concatenate([first.loads, second.loads[::2]])
    start = np.concatenate([first.start, second.start[::2]])
    loads[1], start[1] = push, together / 2
    reach = first.reach + second.reach + first.rows.deflection(np.abs(push)) + abs(together)
    x, _, found = _newton(
        respond, Mounted(first.rows, free, loads, start, max(first.limit, second.limit)), reach
    )
    x1, x2 = apart(x)
    return Equilibrium(x1, first.respond(x1), found), Equilibrium(x2, second.respond(x2), found)


def _newton(respond: Callable[[Floats], Response], problem: Mounted, reach: Floats) -> Equilibrium:
    """Newton's method, damped so that no step is longer than its case's `reach`.

    Within a clearance there is no stiffness, and the damping alone gives the step. The elastic energy is
    convex, so a step is good unless the force along it has turned well against it.
    """
    x, parts = problem.start.copy(), np.array(problem.free)
    loads, limit = problem.loads, problem.limit
    force, stiffness = respond(x)
    found, scale, reach = np.zeros(x.shape[1], bool), reach, reach.copy()
    allowed = _TOLERANCE * _size(loads[parts]) + _NEGLIGIBLE + problem.slack
    todo = np.arange(x.shape[1])
    for _ in range(_MOST_ROUNDS):
        here, K = np.ix_(parts, todo), stiffness[np.ix_(parts, parts, todo)]
        residual, moved = loads[here] - force[here], _size(x[here])
        error = _size(residual)
        done = error <= allowed[todo] + _RESOLUTION * np.trace(K) * (moved + scale[todo])
        found[todo[done]] = moved[done] <= limit
        going = ~done & (moved <= limit)
        if not going.any():
            break
        todo, residual, K, error = todo[going], residual[:, going], K[..., going], error[going]
        step = _solved(K + np.eye(len(parts))[..., None] * (error / reach[todo]), residual)
        trial = x[:, todo]
        trial[parts] += step
        new = respond(trial)
        before = (step * residual).sum(axis=0)
        after = (step * (loads[np.ix_(parts, todo)] - new.force[parts])).sum(axis=0)
        good = after >= -0.5 * before
        reach[todo] = np.where(good, np.minimum(4 * reach[todo], 1e3 * limit), _size(step) / 3)
        kept = todo[good]
        x[:, kept], force[:, kept] = trial[:, good], new.force[:, good]
        stiffness[..., kept] = new.stiffness[..., good]
    return Equilibrium(x, Response(force, stiffness), found)


def _size(vectors: Floats) -> Floats:
    size: Floats = np.sqrt((vectors * vectors).sum(axis=0))
    return size


def _solved(matrix: Floats, right: Floats) -> Floats:
    """Solve the linear systems of all load cases at once. A stiffness matrix needs no pivoting."""
    matrix, right, size = matrix.copy(), right.copy(), len(right)
    for pivot in range(size):
        for row in range(size):
            if row != pivot:
                factor = matrix[row, pivot] / matrix[pivot, pivot]
                matrix[row] -= factor * matrix[pivot]
                right[row] -= factor * right[pivot]
    result: Floats = right / matrix[range(size), range(size)]
    return result
