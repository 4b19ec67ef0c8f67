"""Whether each study names a key that can be varied, and values that can be read."""

from collections.abc import Iterator

from bearing_lib.case.listed_bearing import taken_keys
from bearing_lib.case.model import Case
from bearing_lib.case.rules.fault import Fault, fault
from bearing_lib.case.study import MOST_STUDIES
from bearing_lib.case.variation import Variation, of_study
from bearing_lib.errors import RefusalError

# Given beside a catalogue, they would go with every designation.
_OF_ONE_BEARING = ("C", "C0", "Z", "Dw", "Dwe", "Lwe")


def faults(case: Case, *, open_bearings: bool) -> Iterator[Fault]:
    if len(case.studies) > MOST_STUDIES:
        yield fault("too-many-studies", "studies", count=len(case.studies), most=MOST_STUDIES)
    for index, study in enumerate(case.studies):
        try:
            variation = of_study(case, study)
            found = [] if open_bearings else list(designation_faults(case, variation))
        except RefusalError as error:
            found = [Fault(error.message, error.path)]
        own = (("studies", index, key) for key in study.written_keys())
        rests_on = (*own, ("bearing",), ("shaft",), ("loads",), ("load_factor",))
        yield from (one.under(("studies", index)).unless_lost(*rests_on) for one in found)


def designation_faults(case: Case, variation: Variation) -> Iterator[Fault]:
    """Another name on the same ratings would pass for another bearing."""
    place = variation.path[:-1]
    bearing = dict(case.bearings()).get(place)
    if variation.path[-1] != "designation" or bearing is None:
        return
    if bearing.catalogue is None:
        yield fault("study-needs-catalogue", "vary")
        return
    listed = taken_keys(case.origin, place, bearing)
    if own := [key for key in _OF_ONE_BEARING if getattr(bearing, key) and key not in listed]:
        yield fault("study-own-ratings", "vary", keys=own)
