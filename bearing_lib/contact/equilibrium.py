"""The displacements at which rolling elements balance their loads, for many load cases together."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bearing_lib.contact.rolling_rows import Floats, Response, RollingRows, free_travel

# Of the load; of what a float resolves in the displacement; and in N.
_TOLERANCE, _RESOLUTION, _NEGLIGIBLE = 1e-10, 2e-15, 1e-12
_MOST_ROUNDS = 300


class Equilibrium(NamedTuple):
    x: Floats
    response: Response
    # Where this is false, the rest means nothing.
    found: NDArray[np.bool_]


class Mounted(NamedTuple):
    """One bearing, or `copies` equal ones that share their load, under its load cases."""

    rows: RollingRows
    # Which of the three parts of its displacement follow from their loads. The others stay as they start.
    free: Sequence[int]
    loads: Floats
    start: Floats
    # No displacement is sought beyond this.
    limit: float
    copies: int = 1
    # In N, by how much the loads may be out, where they were themselves found numerically.
    slack: float | Floats = 0.0

    def respond(self, x: Floats) -> Response:
        force, stiffness = self.rows.respond(x)
        return Response(self.copies * force, self.copies * stiffness)

    @property
    def reach(self) -> Floats:
        """The order of the displacement that is to be expected."""
        rows, load = self.rows, np.abs(self.loads[list(self.free)]).sum(axis=0) / self.copies
        gaps = abs(rows.clearance) + abs(rows.axial_play) + free_travel(rows)
        reach: Floats = rows.deflection(load) + gaps + np.abs(self.start[2])
        return reach


def first_guess(rows: RollingRows, Fr: Floats, Fa: Floats, tilt: Floats) -> Floats:
    """Just into contact, in the direction of each load."""
    radial = np.sign(Fr) * max(rows.clearance, 0) / 2 + rows.deflection(Fr)
    axial = np.sign(Fa) * (free_travel(rows) + max(rows.axial_play, 0) / 2 + rows.deflection(np.abs(Fa)))
    return np.array([radial * (rows.angle < 90), axial, rows.tilt_part(tilt)])


def equilibrium(bearing: Mounted) -> Equilibrium:
    return _newton(bearing.respond, bearing, bearing.reach)


def opposed(
    first: Mounted, second: Mounted, push: Floats, together: float
) -> tuple[Equilibrium, Equilibrium]:
    """Two bearings on a rigid shaft, each with its axial direction towards the other's opposite.

    Their axial displacements add up to `together`, and `first` takes `push` more axial load than `second`.
    """

    def own(x: Floats) -> tuple[Floats, Floats]:
        return x[:3], np.array([x[3], together - x[1], x[4]])

    def respond(x: Floats) -> Response:
        (force, stiffness), (other_force, other) = map(Mounted.respond, (first, second), own(x))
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
    one, two = own(x)
    return Equilibrium(one, first.respond(one), found), Equilibrium(two, second.respond(two), found)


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
    open_ = np.arange(x.shape[1])
    for _ in range(_MOST_ROUNDS):
        here, K = np.ix_(parts, open_), stiffness[np.ix_(parts, parts, open_)]
        residual, moved = loads[here] - force[here], _size(x[here])
        error = _size(residual)
        done = error <= allowed[open_] + _RESOLUTION * np.trace(K) * (moved + scale[open_])
        found[open_[done]] = moved[done] <= limit
        going = ~done & (moved <= limit)
        if not going.any():
            break
        open_, residual, K, error = open_[going], residual[:, going], K[..., going], error[going]
        step = _solved(K + np.eye(len(parts))[..., None] * (error / reach[open_]), residual)
        trial = x[:, open_]
        trial[parts] += step
        new = respond(trial)
        before = (step * residual).sum(axis=0)
        after = (step * (loads[np.ix_(parts, open_)] - new.force[parts])).sum(axis=0)
        good = after >= -0.5 * before
        reach[open_] = np.where(good, np.minimum(4 * reach[open_], 1e3 * limit), _size(step) / 3)
        kept = open_[good]
        x[:, kept], force[:, kept] = trial[:, good], new.force[:, good]
        stiffness[..., kept] = new.stiffness[..., good]
    return Equilibrium(x, Response(force, stiffness), found)


def _size(vectors: Floats) -> Floats:
    size: Floats = np.sqrt((vectors * vectors).sum(axis=0))
    return size


def _solved(matrix: Floats, right: Floats) -> Floats:
    """By elimination without pivots, which a stiffness needs none of. One call serves all the cases."""
    matrix, right, size = matrix.copy(), right.copy(), len(right)
    for pivot in range(size):
        for row in range(size):
            if row != pivot:
                factor = matrix[row, pivot] / matrix[pivot, pivot]
                matrix[row] -= factor * matrix[pivot]
                right[row] -= factor * right[pivot]
    result: Floats = right / matrix[range(size), range(size)]
    return result
