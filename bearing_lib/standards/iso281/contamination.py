"""The contamination factor eC: the levels of Table 13, and the fourteen figures of Annex A."""

from dataclasses import dataclass
from functools import cache

from bearing_lib.formula import Value, choose, formula, ratio
from bearing_lib.formula.citation import Clause, policy
from bearing_lib.formula.expression import Length
from bearing_lib.formula.functions import at_least, at_most
from bearing_lib.standards.editions import dynamic
from bearing_lib.standards.tables import rows

# The range of eC for Dpw below 100 mm, and from 100 mm.
LEVELS = {
    "extreme_cleanliness": ((1, 1), (1, 1)),
    "high_cleanliness": ((0.6, 0.8), (0.8, 0.9)),
    "normal_cleanliness": ((0.5, 0.6), (0.6, 0.8)),
    "slight_contamination": ((0.3, 0.5), (0.4, 0.6)),
    "typical_contamination": ((0.1, 0.3), (0.2, 0.4)),
    "severe_contamination": ((0, 0.1), (0, 0.1)),
    "very_severe_contamination": ((0, 0), (0, 0)),
}


TABLE_13 = dynamic("9.3.3.2 T13")
WEAR = dynamic("9.3.3.2")
LOW_END = policy("contamination-level")
DIRTIER_FIGURE = policy("contamination-figure")

_METHODS = {"oil_filtered": "A.4", "oil_bath": "A.5", "grease": "A.6 TA.1"}
FIGURES: dict[str, Clause] = {
    row["figure"]: dynamic(f"{_METHODS[row['method']]} F{row['figure']}") for row in rows("contamination")
}


@dataclass(frozen=True)
class Figure:
    clause: Clause
    levels: tuple[str, ...]
    filter_size: float | None
    c1: float
    c2: float
    c2_from_500: float | None

    @property
    def filter_rating(self) -> str:
        """What an on-line filter must reach for the figure to hold."""
        size = self.filter_size or 0
        return f"β{size:g}(c) {'= 200' if size <= 12 else '≥ 75'}"


@cache
def figures(method: str) -> list[Figure]:
    """The figures of a lubrication method, from the cleanest to the dirtiest."""
    return [
        Figure(
            FIGURES[row["figure"]],
            (row["level"], *row["other_iso_4406_codes"].split()),
            float(row["filter_um"]) if row["filter_um"] else None,
            float(row["c1"]),
            float(row["c2"]),
            float(row["c2_from_500mm"]) if row["c2_from_500mm"] else None,
        )
        for row in rows("contamination")
        if row["method"] == method
    ]


def _counts(code: str) -> tuple[int, int]:
    """The scale numbers of an ISO 4406 code for particles above 6 µm and above 14 µm."""
    _, medium, large = code.split("/")
    return int(medium), int(large)


def oil_figure(method: str, code: str, filter_size: float | None) -> tuple[Figure, bool] | None:
    """The figure that covers both the ISO 4406 code and the filter, and whether it lists them both."""
    medium, large = _counts(code)
    candidates = figures(method)
    listing = [figure for figure in candidates if (medium, large) in map(_counts, figure.levels)]
    for figure in candidates[candidates.index(listing[0]) if listing else 0 :]:
        covers_code = any(medium <= a and large <= b for a, b in map(_counts, figure.levels))
        if covers_code and (filter_size or 0) <= (figure.filter_size or 0):
            return figure, figure in listing and filter_size in (None, figure.filter_size)
    return None


@formula("e_C", clause=TABLE_13)
def from_level(Dpw: Length, level: str) -> Value:
    """The library takes the low end of the range that the table gives for the level."""
    small, large = LEVELS[level]
    return choose(Dpw < 100, small[0], large[0])


@formula("e_C", clause=FIGURES["A.1"])
def from_figure(kappa: Value, Dpw: Length, figure: Figure) -> Value:
    """The formula holds for 0.1 ≤ κ ≤ 4. A dossier cites the figure of Annex A whose constants are used."""
    c2 = figure.c2 if figure.c2_from_500 is None else choose(Dpw < 500, figure.c2, figure.c2_from_500)
    return at_most(figure.c1 * kappa**0.68 * Dpw**0.55, 1) * at_least(1 - c2 / Dpw ** ratio(1, 3), 0)
