"""An element's factor multiplies its weight too. That errs on the unsafe side where the weight relieves."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from bearing_lib.analysis.loading.reactions import PointLoad, ShaftLoads, balanced
from bearing_lib.analysis.verdict.findings import Finding, finding
from bearing_lib.case.model import Shaft
from bearing_lib.formula.expression import Value, array, plain
from bearing_lib.standards.findings import Outside

# Policy: in per cent of a bearing's largest load.
_MOST_RELIEF = 5.0


class WeightRelief:
    def __init__(self, shaft: Shaft) -> None:
        self._shaft = shaft
        # Each support's largest radial load and the largest axial force: as rated, and with plain weights.
        self._rated, self._plain = np.zeros((2, 3))

    def add(self, loads: ShaftLoads) -> None:
        if any(load.weight_factor > 1 for load in loads.applied):
            unfactored = balanced(self._shaft, [_unfactored(load) for load in loads.applied])
            self._rated = np.maximum(self._rated, _largest((*loads.Fr, loads.Fa)))
            self._plain = np.maximum(self._plain, _largest((*unfactored.Fr, unfactored.Fa)))

    def findings(self) -> Iterator[Finding]:
        names = [*(support.name for support in self._shaft.supports), None]
        for name, rated, unfactored in zip(names, self._rated.tolist(), self._plain.tolist(), strict=True):
            if unfactored > rated * (1 + _MOST_RELIEF / 100):
                found = finding(Outside.FACTORED_WEIGHT_RELIEVES, limit=_MOST_RELIEF)
                yield replace(found, bearing=name).comparing(unfactored, rated, "N")


def _unfactored(load: PointLoad) -> PointLoad:
    return replace(load, force={axis: plain(part) / load.weight_factor for axis, part in load.force.items()})


def _largest(loads: Sequence[Value]) -> list[float]:
    return [float(np.abs(array(load)).max()) for load in loads]
