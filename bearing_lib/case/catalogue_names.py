"""What makers call the columns of a catalogue, and the types of bearing."""

import re
from functools import lru_cache

from bearing_lib.standards.kinds import KINDS
from bearing_lib.tables.headers import Role, Vocabulary, fold
from bearing_lib.units import ANGLE, FORCE, LENGTH, NUMBER, SPEED

# A tapered bearing's total width and a thrust bearing's height.
STAND_INS_FOR_B = ("t", "h", "height", fold("высота"))

_ROLES = (
    Role(
        "designation",
        None,
        "designation, bearing, bearing designation, bearing number, bearing no, part number, part no, model,"
        "Bezeichnung, Kurzzeichen, обозначение, условное обозначение, обозначение подшипника, подшипник",
    ),
    Role(
        "d",
        LENGTH,
        "d, bore, bore diameter, inner diameter, inside diameter, внутренний диаметр",
        symbols="d",
    ),
    Role(
        "D", LENGTH, "D, OD, outer diameter, outside diameter, наружный диаметр, внешний диаметр", symbols="D"
    ),
    Role("B", LENGTH, "B, width, ширина, T, H, height, высота", symbols="B"),
    Role(
        "C",
        FORCE,
        "C, Cr, Ca, C dyn, dynamic, dynamic rating, dynamic load rating, basic dynamic load rating,"
        "динамическая, динамическая грузоподъёмность, грузоподъёмность динамическая",
        symbols="C Cr Ca",
    ),
    Role(
        "C0",
        FORCE,
        "C0, C0r, C0a, Co, Cor, Coa, C stat, static, static rating, static load rating,"
        "basic static load rating, статическая, статическая грузоподъёмность, грузоподъёмность статическая",
        symbols="C0 C0r C0a Co Cor Coa",
    ),
    Role(
        "Cu",
        FORCE,
        "Cu, Cur, Cua, Pu, fatigue limit, fatigue load limit, предел усталостной нагрузки,"
        "предельная нагрузка по усталости",
        symbols="Cu Cur Cua Pu",
    ),
    Role("type", None, "type, bearing type, kind, тип, тип подшипника"),
    Role("source", None, "source, источник"),
    Role("grooves", None, "grooves"),
    Role("double_direction", None, "double direction, двойной"),
    Role("Dpw", LENGTH, "Dpw, dm, pitch diameter, средний диаметр", symbols="Dpw dm"),
    Role("f0", NUMBER, "f0, fo", symbols="f0 fo"),
    *(Role(name, NUMBER, name, symbols=name) for name in ("e", "X", "Y", "Y1", "Y2")),
    Role("X0", NUMBER, "X0, Xo", symbols="X0 Xo"),
    Role("Y0", NUMBER, "Y0, Yo", symbols="Y0 Yo"),
    Role(
        "contact_angle",
        ANGLE,
        "contact angle, alpha, α, угол контакта",
        likely_names="Druckwinkel, Berührungswinkel",
        symbols="α alpha",
    ),
    Role(
        "rows",
        NUMBER,
        "rows, i, number of rows, число рядов, рядность",
        likely_names="Reihen, Reihenzahl, Anzahl der Reihen",
        symbols="i",
    ),
    Role("Z", NUMBER, "Z, number of balls, number of rollers, число тел качения", symbols="Z"),
    Role("Dw", LENGTH, "Dw, ball diameter, диаметр шарика", symbols="Dw"),
    Role("Dwe", LENGTH, "Dwe, roller diameter, диаметр ролика", symbols="Dwe"),
    *(Role(name, LENGTH, name, symbols=name) for name in ("Lwe", "ri", "re")),
    Role(
        "limiting_speed",
        SPEED,
        "",
        likely_names="limiting speed, limit speed, speed limit, max speed, maximum speed, n max, n lim, nG,"
        "Grenzdrehzahl, предельная частота вращения, n пред",
        symbols="nG nlim",
    ),
)
# A limit of the quantity, or a size of something else.
_DOUBTS = (
    r"(?<![^\W_])(min|max|мин|макс|tol|abut|shaft|housing|welle|gehäuse|вал|корпус|ring|cage|seal|clear)"
    r"|[<>≤≥/]"
)
VOCABULARY = Vocabulary(_ROLES, [("designation",), (role.name for role in _ROLES if role.dimension)], _DOUBTS)

_OTHER_NAMES = {
    "deep_groove_ball": "шариковый радиальный, шариковый радиальный однорядный",
    "angular_contact_ball": "шариковый радиально-упорный",
    "self_aligning_ball": "шариковый сферический, шариковый радиальный сферический,"
    "шариковый радиальный сферический двухрядный, шариковый самоустанавливающийся",
    "magneto_ball": "шариковый магнетный, магнетный, magneto",
    "insert_ball": "шариковый вкладышный, вкладышный, insert",
    "filling_slot_ball": "шариковый с канавкой для ввода шариков",
    "thrust_ball": "шариковый упорный, шариковый упорно-радиальный",
    "cylindrical_roller": "роликовый цилиндрический, роликовый радиальный цилиндрический,"
    "роликовый радиальный с короткими цилиндрическими роликами",
    "needle_roller": "игольчатый, роликовый игольчатый, роликовый радиальный игольчатый",
    "drawn_cup_needle_roller": "игольчатый со штампованным наружным кольцом",
    "tapered_roller": "конический, роликовый конический, роликовый радиально-упорный конический,taper roller",
    "spherical_roller": "роликовый сферический, роликовый радиальный сферический,"
    "роликовый радиальный сферический двухрядный",
    "thrust_cylindrical_roller": "роликовый упорный цилиндрический",
    "thrust_needle_roller": "упорный игольчатый, роликовый упорный игольчатый",
    "thrust_tapered_roller": "упорный конический, роликовый упорный конический",
    "thrust_spherical_roller": "роликовый упорный сферический, роликовый упорно-радиальный сферический",
}


def type_words(name: str) -> frozenset[str]:
    """A type's words in any order: "spherical roller thrust" is `thrust_spherical_roller`."""
    text = name.casefold().replace("шарикопод", "шариковый под").replace("роликопод", "роликовый под")
    return frozenset(re.findall(r"[^\W_]+", text)) - {"bearing", "bearings", "подшипник"}


_TYPES = {type_words(name): kind for kind in KINDS for name in (kind, *_OTHER_NAMES[kind].split(","))}


@lru_cache(maxsize=256)
def bearing_type(name: str) -> str | None:
    return _TYPES.get(type_words(name))
