"""The methods that compute results, a module to each.

`METHODS` is their order, and the order of their sections. Each may use the values of those before it.
"""

from bearing_lib.methods.basic_life import BasicLife
from bearing_lib.methods.defect_frequencies import DefectFrequencies
from bearing_lib.methods.equilibrium import ShaftEquilibrium
from bearing_lib.methods.equivalent_load import EquivalentLoad
from bearing_lib.methods.method import BearingMethod, MachineMethod
from bearing_lib.methods.modified_life import ModifiedLife
from bearing_lib.methods.operating_clearance import OperatingClearance
from bearing_lib.methods.ratings import Ratings
from bearing_lib.methods.reference_life import ReferenceLife
from bearing_lib.methods.required_ratings import RequiredRatings
from bearing_lib.methods.static_safety import StaticSafety
from bearing_lib.methods.system_life import SystemLife

METHODS: tuple[type[BearingMethod | MachineMethod], ...] = (
    Ratings,
    ShaftEquilibrium,
    StaticSafety,
    EquivalentLoad,
    BasicLife,
    SystemLife,
    ModifiedLife,
    RequiredRatings,
    OperatingClearance,
    ReferenceLife,
    DefectFrequencies,
)
