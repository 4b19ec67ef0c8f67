"""The methods, a module to each. `METHODS` is their order: each may use the values of those before it."""

from bearing_lib.analysis.methods.axial_direction import AxialDirection
from bearing_lib.analysis.methods.basic_life import BasicLife
from bearing_lib.analysis.methods.modified_life import ModifiedLife
from bearing_lib.analysis.methods.static_safety import StaticSafety

METHODS = (AxialDirection, StaticSafety, BasicLife, ModifiedLife)
