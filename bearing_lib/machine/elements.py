"""The forces of a shaft's elements in some steps, from their torque and speed."""

from collections.abc import Iterator
from typing import NamedTuple

from bearing_lib.core.messages import Message
from bearing_lib.formula.expression import Mask, Quantity, V, Value, amended, holds, marked, plain, scalar
from bearing_lib.machine.shaft import PointLoad
from bearing_lib.model.shaft import KEYS_BY_TYPE, Element
from bearing_lib.standards.practice import drives

_DEFAULTS = {"direction": 0.0, "pressure_angle": drives.USUAL_PRESSURE_ANGLE}


class Flow(NamedTuple):
    """The torque and the speed that pass through the shaft."""

    torque: Value
    # The speed with its sign, and without.
    signed_n: Value
    n: Value


class _Mesh(NamedTuple):
    radial: Value
    tangential: Value | None = None
    axial: Value | None = None


class ElementModel:
    """An element's forces. One instance serves all the steps, so what they share is printed once."""

    def __init__(self, number: int, spec: Element, gravity: str) -> None:
        self.number, self.spec = number, spec
        given = {key: _DEFAULTS[key] for key in KEYS_BY_TYPE[spec.type].optional if key in _DEFAULTS}
        given |= spec.numbers()
        self.sizes: dict[str, Quantity] = {
            key: self._marked(spec.traced(key, given[key])) for key in Element.model_fields if key in given
        }
        self._factor = self.sizes.get("factor")
        self._hand, self._hand_name = (1 if spec.hand == "right" else -1), f"hand-{spec.hand}"
        self._offset: dict[str, Value] = {}
        if spec.helix_angle or spec.cone_angle or spec.lead_angle:
            self._offset = self._along_axes("{}", "mm", self.sizes["diameter"] / 2)
        self._steady = list(self._steady_loads(gravity))

    def constants(self) -> list[Value]:
        """The element's results that are the same in every step."""
        parts = [*self._offset.values(), *(part for load in self._steady for part in load.parts())]
        return [part for part in parts if part is not self.sizes.get("force")]

    def loads(self, flow: Flow) -> Iterator[PointLoad]:
        x = self.sizes["x"]
        if self.spec.is_wheel:
            mesh = self._mesh(flow)
            force = {} if mesh.axial is None else {"x": mesh.axial}
            force |= self._along_axes("F_{}", "N", mesh.radial, mesh.tangential)
            polar = {"ρ": mesh.radial} | ({} if mesh.tangential is None else {"t": mesh.tangential})
            yield PointLoad(self.number, x, force, self._offset, mesh=polar)
        yield from self._steady
        if self.spec.eccentricity:
            size = drives.unbalance(self._factor, self.sizes["mass"], self.sizes["eccentricity"], flow.n)
            yield PointLoad(self.number, x, unaligned=self._marked(size))

    def locks(self, torque: Value) -> Mask | None:
        """The steps in which the wheel is to drive its worm, if this is a worm gear that locks."""
        if self.spec.lead_angle is None or holds(drives.is_reversible(*self._thread)):
            return None
        return holds(plain(torque) < 0 if self.worm_drives_forwards else plain(torque) > 0)

    def _marked(self, value: V, *terms: str) -> V:
        """Mark a value with the element's number and name, and with the choices that gave its signs."""
        details = [*filter(None, [self.spec.name]), *(Message(f"term.{term}") for term in terms)]
        key = "qualifier.of-element-with" if details else "qualifier.of-element"
        return marked(value, str(self.number), Message(key, number=self.number, details=details))

    def _steady_loads(self, gravity: str) -> Iterator[PointLoad]:
        x = self.sizes["x"]
        if self.spec.mass and gravity != "none":
            sign, axis = (1 if gravity[0] == "+" else -1), gravity[1]
            G = drives.weight.variant(f"G_{axis}")(self._factor, self.sizes["mass"], sign)
            yield PointLoad(self.number, x, {axis: self._marked(G)}, weight_factor=self.spec.factor or 1)
        if self.spec.force:
            F = self.sizes["force"]
            size = F if self._factor is None else self._marked(drives.coupling_force(self._factor, F))
            yield PointLoad(self.number, x, unaligned=size)

    def _along_axes(
        self, symbol: str, unit: str, radial: Value, tangential: Value | None = None
    ) -> dict[str, Value]:
        """A vector's parts along y and z, without the terms that the direction makes zero."""
        direction, found = self.sizes["direction"], {}
        # Whether the direction's cosine (True) and its sine (False) are zero.
        is_zero = {True: scalar(direction) % 180 == 90, False: scalar(direction) % 180 == 0}
        for axis, sign, by_cos in (("y", -1, True), ("z", 1, False)):
            terms = [(1, radial, by_cos), *([] if tangential is None else [(sign, tangential, not by_cos)])]
            if terms := [term for term in terms if not is_zero[term[2]]]:
                part = drives.component.variant(symbol.format(axis), unit=unit)(terms, direction)
                found[axis] = self._marked(part)
        return found

    def _mesh(self, flow: Flow) -> _Mesh:
        spec, dw = self.spec, self.sizes["diameter"]
        share = self.sizes.get("torque_share")
        Mx = drives.torque_on_shaft(flow.torque, share, flow.signed_n, spec.role == "input")
        Mx = self._marked(Mx, str(spec.role))
        if spec.type == "belt":
            return _Mesh(self._marked(drives.belt_pull(self.sizes["factor"], Mx, dw)))
        Ft = self._marked(drives.tangential(self._factor, Mx, dw))
        if spec.lead_angle:
            return self._worm_mesh(amended(Ft, clause=drives.WORM), flow.torque)
        alpha, beta = self.sizes["pressure_angle"], self.sizes["helix_angle"] if spec.helix_angle else None
        from_helix = drives.from_helix.variant("F_hel" if spec.cone_angle else None)
        S = None if beta is None else self._marked(from_helix(Ft, beta, self._hand), self._hand_name)
        if not spec.cone_angle:
            radial = drives.separating(Ft, alpha, beta, 1 if spec.internal else -1)
            return _Mesh(self._marked(radial, *(["internal"] if spec.internal else [])), Ft, S)
        N = self._marked(drives.separating.variant("F_sep")(Ft, alpha, beta, 1))
        cone, apex = (N, S, self.sizes["cone_angle"], 1 if spec.apex == "+x" else -1), f"apex{spec.apex}"
        radial, axial = drives.bevel_radial(*cone), drives.bevel_axial(*cone)
        return _Mesh(self._marked(radial, apex), Ft, self._marked(axial, apex))

    @property
    def _thread(self) -> tuple[Value, Value, Value]:
        return self.sizes["pressure_angle"], self.sizes["lead_angle"], self.sizes["friction"]

    @property
    def worm_drives_forwards(self) -> bool:
        return (self.spec.type == "worm") == (self.spec.role == "output")

    def _worm_mesh(self, Ft: Value, torque: Value) -> _Mesh:
        (alpha, gamma, mu), forwards = self._thread, self.worm_drives_forwards
        mu = drives.signed_friction(mu, torque, drives.is_reversible(alpha, gamma, mu), forwards)
        worm_drives = holds(plain(torque) >= 0).all() == forwards
        mu = self._marked(mu, "worm-drives" if worm_drives else "wheel-drives")
        thread = (Ft, alpha, gamma, mu, self.spec.type == "worm")
        axial = self._marked(drives.worm_axial(*thread, self._hand), self._hand_name)
        return _Mesh(self._marked(drives.worm_radial(*thread)), Ft, axial)
