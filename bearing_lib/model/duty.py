"""The duty as a case describes it: its steps, and the lubrication in them."""

from typing import Annotated

from bearing_lib.core import units
from bearing_lib.core.declarations import Choice, Key, KeyOptions, Measure, Role
from bearing_lib.core.units import FORCE, LENGTH, VISCOSITY
from bearing_lib.model import fields
from bearing_lib.model.bearing import Misalignment
from bearing_lib.model.fields import COLDEST, HOTTEST, MappingOr, Model, short_for
from bearing_lib.model.shaft import IN_METRES, Position
from bearing_lib.standards.iso281 import contamination as table_13
from bearing_lib.standards.tables import rows as table_rows

# How far the shares may total from 100 %, in percentage points.
SHARE_TOLERANCE = 0.5
GREASE_LEVELS = [row["level"] for row in table_rows("contamination") if row["method"] == "grease"]
# Either of these keys of a step gives its viscosity ratio.
FILM_KEYS = ("viscosity", "kappa")
# Either of these drives the elements of a shaft.
FLOW = ("torque", "power")
# A step or a table may give only one key from each of these groups.
RIVALS = (FLOW, FILM_KEYS, ("misalignment", "M"))

# A step that gives its viscosity or κ uses none of the case's keys that have these options.
_OF_FILM: KeyOptions = {"role": Role.LUBRICATION, "overridden_by": FILM_KEYS}
_RadialLoad = Annotated[float, Measure("F_r", FORCE, least=0, role=Role.LOAD)]


class Contamination(Model):
    usual_role = Role.LUBRICATION

    eC: Annotated[float | None, Measure("e_C", least=0, most=1)] = None
    level: Annotated[str | None, Choice(*table_13.LEVELS)] = None
    grease: Annotated[str | None, Choice(*GREASE_LEVELS)] = None
    oil_bath: fields.CleanlinessCode | None = None
    oil_filtered: fields.CleanlinessCode | None = None
    filter: Annotated[float | None, Measure("", units.PARTICLE_SIZE, above=0)] = None


class Conditions(Model):
    """The conditions that `lubrication` gives for the whole duty, and that a step may override."""

    temperature: Annotated[
        float | None, Measure("θ", units.TEMPERATURE, least=COLDEST, most=HOTTEST, **_OF_FILM)
    ] = None
    viscosity: Annotated[float | None, Measure("ν", VISCOSITY, above=0, **_OF_FILM)] = None
    kappa: Annotated[float | None, Measure("κ", above=0, **_OF_FILM)] = None
    contamination: Annotated[
        Annotated[Contamination, short_for("eC", Contamination)] | None,
        Key(role=Role.LUBRICATION, overridden_by=("eC",)),
    ] = None


class Lubrication(Conditions):
    """What the modified life needs: a viscosity or κ, and the contamination.

    >>> Lubrication(viscosity_40=68, viscosity_100=8.7, temperature="158 °F", contamination=0.5).temperature
    70.0
    """

    usual_role = Role.LUBRICATION

    # ASTM D341 holds down to 0.21 mm²/s.
    viscosity_40: Annotated[float | None, Measure("ν_40", VISCOSITY, least=0.21, **_OF_FILM)] = None
    viscosity_100: Annotated[float | None, Measure("ν_100", VISCOSITY, least=0.21, **_OF_FILM)] = None
    film_parameter: Annotated[float | None, Measure("Λ", above=0, **_OF_FILM)] = None
    ep_additives: fields.Flag = False


class Oscillation(Model):
    amplitude: Annotated[float, Measure("θ_osc", units.ANGLE, above=0)]
    cycles_per_minute: Annotated[float, Measure("f_osc", above=0)]


class PointForce(Model):
    name: fields.Label | None = None
    x: Position
    y: Annotated[float, Measure("y", LENGTH, other_unit=IN_METRES)] = 0.0
    z: Annotated[float, Measure("z", LENGTH, other_unit=IN_METRES)] = 0.0
    Fx: Annotated[float, Measure("F_x", FORCE, role=Role.LOAD)] = 0.0
    Fy: Annotated[float, Measure("F_y", FORCE, role=Role.LOAD)] = 0.0
    Fz: Annotated[float, Measure("F_z", FORCE, role=Role.LOAD)] = 0.0


class Step(Conditions):
    """A steady part of the duty. `Fa` and `n` have signs, and `n` = 0 is a standstill.

    >>> step = Step(Fr="2 kN", n="25 r/s", duration="30 min")
    >>> step.Fr, step.n, step.duration
    (2000.0, 1500.0, 0.5)
    """

    name: fields.Label | None = None
    Fr: MappingOr[_RadialLoad, _RadialLoad] | None = None
    Fa: Annotated[float | None, Measure("F_a", FORCE, role=Role.LOAD)] = None
    forces: list[PointForce] | None = None
    torque: Annotated[float | None, Measure("M_t", units.TORQUE, role=Role.LOAD)] = None
    power: Annotated[float | None, Measure("P_w", units.POWER, role=Role.LOAD)] = None
    n: Annotated[float | None, Measure("n", units.SPEED, role=Role.TIME, aliases=("speed", "rpm"))] = None
    oscillation: Annotated[Oscillation | None, Key(role=Role.TIME)] = None
    share: Annotated[float | None, Measure("q", units.PER_CENT, least=0, most=100, role=Role.TIME)] = None
    # A step of 1.250 h is as likely as one of 1250 h.
    duration: Annotated[
        float | None,
        Measure("t", units.DURATION, least=0, role=Role.TIME, aliases=("time",), may_be_thousands=False),
    ] = None
    revolutions: Annotated[float | None, Measure("N_rev", units.REVOLUTIONS, least=0, role=Role.TIME)] = None
    load_factor: fields.LoadFactor | None = None
    misalignment: Misalignment | None = None
    M: Annotated[
        float | None, Measure("M", units.TORQUE, role=Role.LOAD, aliases=("moment",), distributes=True)
    ] = None

    @property
    def turns(self) -> bool:
        return bool(self.n or self.oscillation)


# The columns of a load table, each with the class that declares it: a step's numbers, and eC.
COLUMNS: dict[str, type[Model]] = {
    key: Step for key, declared in Step.declarations().items() if isinstance(declared, Measure)
}
COLUMNS["eC"] = Contamination


def column_measure(key: str) -> Measure:
    declared = COLUMNS[key].declarations()[key]
    assert isinstance(declared, Measure)
    return declared
