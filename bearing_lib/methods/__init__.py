"""The methods, a module to each. `METHODS` is their order: each may use the values of those before it."""

from bearing_lib.methods.basic_life import BasicLife
from bearing_lib.methods.defect_frequencies import DefectFrequencies
from bearing_lib.methods.equivalent_load import EquivalentLoad
from bearing_lib.methods.modified_life import ModifiedLife
from bearing_lib.methods.operating_clearance import OperatingClearance
from bearing_lib.methods.reference_life import ReferenceLife
from bearing_lib.methods.required_ratings import RequiredRatings
from bearing_lib.methods.static_safety import StaticSafety
from bearing_lib.screening.bearing import LeftOverColumns
from bearing_lib.screening.drives import DriveChecks
from bearing_lib.screening.inputs import SeriesTimes
from bearing_lib.screening.operation import AxialDirection, LubricantSlips, OperatingLimits

METHODS = (
    LeftOverColumns,
    SeriesTimes,
    OperatingLimits,
    DriveChecks,
    AxialDirection,
    StaticSafety,
    EquivalentLoad,
    BasicLife,
    ModifiedLife,
    LubricantSlips,
    RequiredRatings,
    OperatingClearance,
    ReferenceLife,
    DefectFrequencies,
)
