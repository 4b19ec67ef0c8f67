"""The reference rating life of ISO/TS 16281:2008, whose text has not been seen.

The formulae are as public implementations and manuals give them, and the clauses as its contents list them.
It covers one row of radial balls, and one of rollers under radial load. All else is cited as an `EXTENSION`.
"""

from bearing_lib.formula.citation import Clause, policy, practice
from bearing_lib.standards.editions import report

NAME = "ISO/TS 16281:2008"
EXTENSION, HERTZ = practice("extension"), practice("contact-stress")
UNSEEN = policy("text-not-seen")


def clause(number: str) -> Clause:
    return report(NAME, number)
