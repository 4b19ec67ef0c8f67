"""A second calculation of a case: plain, scalar, and written from the standards, not from the product."""

from math import exp, hypot, inf, log, log10

from standards import reference_tables as tables
from standards.reference_bearing import Bearing, exceeds, number

EDITIONS = {
    "ISO": {"static": "ISO 76:2006", "dynamic": "ISO 281:2007"},
    "GOST": {"static": "GOST 18854-2013", "dynamic": "GOST 18855-2013"},
}
LEVELS = {
    "extreme_cleanliness": (1, 1),
    "high_cleanliness": (0.6, 0.8),
    "normal_cleanliness": (0.5, 0.6),
    "slight_contamination": (0.3, 0.4),
    "typical_contamination": (0.1, 0.2),
    "severe_contamination": (0, 0),
    "very_severe_contamination": (0, 0),
}
LIVES = {"life", "modified_life", "system_life"}


def a1(reliability):
    tabled = dict(tables.column("a1", "reliability", "a1"))
    return tabled.get(reliability, 0.95 * (log(100 / reliability) / log(100 / 90)) ** (2 / 3) + 0.05)


def viscosity(at_40, at_100, temperature):
    y40, y100 = (log10(log10(nu + 0.7 + exp(-1.47 - 1.84 * nu - 0.51 * nu**2))) for nu in (at_40, at_100))
    x40, x100, x = (log10(t + 273.15) for t in (40, 100, temperature))
    try:
        w = 10**10 ** (y40 + (y100 - y40) * (x - x40) / (x100 - x40)) - 0.7
        return w - exp(-0.7487 - 3.295 * w + 0.6119 * w**2 - 0.3193 * w**3)
    except OverflowError:
        return inf


def film(oil, n, Dpw):
    if "kappa" in oil:
        return {"kappa": oil["kappa"]}
    if "film_parameter" in oil:
        return {"kappa": oil["film_parameter"] ** 1.3}
    nu = oil.get("viscosity") or viscosity(oil["viscosity_40"], oil["viscosity_100"], oil["temperature"])
    nu1 = (45000 * n**-0.83 if n < 1000 else 4500 * n**-0.5) * Dpw**-0.5
    return {"nu": nu, "nu1": nu1, "kappa": nu / nu1}


def contamination(given, kappa, Dpw):
    if not isinstance(given, dict):
        return given
    if "level" in given:
        return LEVELS[given["level"]][Dpw >= 100]
    (row,) = (row for row in tables.table("contamination") if given.get(row["method"]) == row["level"])
    c2 = float((Dpw >= 500 and row["c2_from_500mm"]) or row["c2"])
    return max(0, min(1, float(row["c1"]) * kappa**0.68 * Dpw**0.55) * (1 - c2 / Dpw ** (1 / 3)))


def curve(bearing, kappa, ratio):
    m = 0.054381 if kappa < 0.4 else 0.19087 if kappa < 1 else 0.071739
    if bearing.ball:
        A, B, s, w, t, k = 2.5671, 2.2649 if kappa < 0.4 else 1.9987, 0.83, 1 / 3, 9.3, 3
    else:
        A, B, s, w, t, k = 1.5859, 1.3993 if kappa < 0.4 else 1.2348, 1, 0.4, 9.185, 2.5
    bracket = 1 - max(0, A - B / kappa**m) ** s * (ratio / (k if bearing.thrust else 1)) ** w
    return min(50, 0.1 * bracket**-t) if bracket > 0 else 50


def modification(case, bearing, step, n, P):
    oil = case["lubrication"] | step
    found = film(oil, n, bearing.Dpw)
    if not bearing.fatigue_limit():
        return found
    kappa, ratio = min(4, found["kappa"]), bearing.fatigue_limit() / P
    if kappa < 0.1:
        return found | ({"aISO": 0.1} if "kappa-below-range" in case.get("accepted", {}) else {})
    eC = contamination(oil["contamination"], kappa, bearing.Dpw)
    aISO = curve(bearing, kappa, eC * ratio)
    if oil.get("ep_additives") and kappa < 1 and eC >= 0.2:
        at_one = curve(bearing, 1, contamination(oil["contamination"], 1, bearing.Dpw) * ratio)
        aISO = max(aISO, min(3, at_one))
    return found | {"eC": eC, "aISO": min(aISO, case.get("max_aISO", 50))}


def speed(step):
    swing = step.get("oscillation")
    return swing["cycles_per_minute"] * swing["amplitude"] / 90 if swing else abs(step["n"])


def wears(given):
    if not isinstance(given, dict):
        return given <= 0.05
    severe = ("severe_contamination", "very_severe_contamination")
    return given.get("level") in severe or given.get("grease") == "very_severe_contamination"


def share_of(step):
    return number(step.get("share", step.get("duration", 1 if speed(step) else 0)))


def has_load(case, bearing):
    """A dynamic one, for its rating or for the rating that a life requires."""
    return bearing.C or case.get("requirements", {}).keys() & {"life", "modified_life"}


def step_findings(case, bearing, step, Fr, Fa):
    """The `outside` codes that need no equivalent load."""
    n, temperature = speed(step), (case.get("lubrication", {}) | step).get("temperature", 20)
    by_table = n and has_load(case, bearing) and bearing.reads_table_3()
    raised = {
        "temperature-outside-range": not -40 <= temperature <= 150,
        "speed-above-limit": bearing.too_fast(n),
        "standstill-not-checked": not n and (Fr or Fa) and not bearing.C0,
        "axial-load-beyond-table": not by_table and bearing.above_half_C0(Fa),
        "factors-inconsistent": Fa and bearing.thrust and 0 < bearing.static_factors()[1] < 0.8,
    }
    return {code for code, holds in raised.items() if holds}


def unloaded(case, bearing, forces):
    required = set(case.get("requirements", {}))
    slight = max(max(Fr, abs(Fa)) for Fr, Fa in forces) < (bearing.C or 0) / 2000
    if required and slight and not bearing.implausible():
        return True
    turning = [
        pair for step, pair in zip(case["loads"], forces, strict=True) if speed(step) and share_of(step)
    ]
    if required & LIVES and bearing.C and turning:
        forces = turning
    return required and not any(Fr or Fa for Fr, Fa in forces)


def rate(case, bearing, forces):
    """The values, steps and `outside` codes of one bearing under a pair (Fr, Fa) for each step."""
    values, steps, outside = {"C": bearing.C, "C0": bearing.C0}, [], set()
    p, reliability = 3 if bearing.ball else 10 / 3, a1(case.get("reliability", 90))
    required = case.get("requirements", {})
    time = turns = damage = modified_damage = 0
    for step, (Fr, signed) in zip(case["loads"], forces, strict=True):
        n, Fa, row = speed(step), abs(signed), {"Fr": Fr}
        share = share_of(step)
        time, turns = time + share, turns + share * n
        steps.append(row)
        outside |= step_findings(case, bearing, step, Fr, Fa)
        if bearing.C0:
            row["P0"] = bearing.static_load(Fr, Fa, not n or "static_safety" in required, outside)
        if not n or not has_load(case, bearing):
            continue
        row |= bearing.dynamic_load(Fr, Fa, outside)
        P = row["P"] = row["P"] * case.get("load_factor", 1)
        if (
            bearing.C
            and min(0.5 * bearing.C, (bearing.ball and not bearing.thrust and bearing.life_C0) or inf) < P
        ):
            outside.add("load-above-limit")
        if P and share:
            life = ((bearing.C or 1) / P) ** p
            row |= {"L10h": life * 1e6 / (60 * n)} if bearing.C else {}
            damage += share * n / life
            dirt = (case.get("lubrication", {}) | step).get("contamination", 1)
            if "modified_life" in required and wears(dirt):
                outside.add("wear-not-covered")
            if "lubrication" in case:
                row |= modification(case, bearing, step, n, P)
                modified_damage += share * n / (life * row["aISO"]) if "aISO" in row else inf
                if row["kappa"] < 0.1:
                    outside.add("kappa-below-range")
    if damage and bearing.C:
        hours = 1e6 / (60 * turns / time)
        L10 = turns / damage
        values |= {"L10": L10, "L10h": L10 * hours, "P": bearing.C / L10 ** (1 / p), "a1": reliability}
        if 0 < modified_damage < inf:
            Lnm = reliability * turns / modified_damage
            values |= {"Lnm": Lnm, "Lnmh": Lnm * hours, "aISO": Lnm / (reliability * L10)}
    elif bearing.C and turns:
        values["L10h"] = inf
    if bearing.C0:
        P0 = max(row["P0"] for row in steps)
        values |= {"P0": P0, "S0": bearing.C0 / P0 if P0 else inf}
        if bearing.C0 < P0 and "static_safety" not in required:
            outside.add("static-overload")
        if required.get("static_safety", inf) <= values["S0"] and exceeds(bearing.least_S0(), values["S0"]):
            outside.add("static-safety-below-guideline")
        if bearing.old and bearing.excluded_in_1982():
            outside.add("bearing-not-covered")
    if bearing.one_direction() and min(Fa for _, Fa in forces) < 0 < max(Fa for _, Fa in forces):
        outside.add("axial-load-reversed")
    if bearing.implausible():
        outside.add("ratings-implausible")
    if unloaded(case, bearing, forces):
        outside.add("bearing-unloaded")
    values["Cu"] = bearing.C and bearing.fatigue_limit()
    values = {key: value for key, value in values.items() if value is not None}
    return {"values": values, "steps": steps, "outside": outside - set(case.get("accepted", {}))}


def reactions(supports, step):
    """The radial load on each support, and the axial force on the shaft along x."""
    if "forces" not in step:
        return [number(step["Fr"][support["name"]]) for support in supports], number(step.get("Fa", 0))
    forces = [{key: number(value) for key, value in force.items()} for force in step["forces"]]

    def moment(about, axis):
        return sum((f["x"] - about) * f[f"F{axis}"] - f[axis] * f["Fx"] for f in forces)

    a, b = (support["position"] for support in supports)
    radial = [hypot(moment(other, "y"), moment(other, "z")) / abs(b - a) for other in (b, a)]
    return radial, sum(force["Fx"] for force in forces)


def induced(bearing, k, Fr, Fa):
    if not bearing.angle:
        return 0
    e, _, (_, Y), _ = bearing.factors(Fa)
    return (1 if bearing.ball else 0.83) * e * Fr if k == "gost" else k * Fr / Y


def shaft_loads(shaft, bearings, step):
    radial, along = reactions(shaft["supports"], step)
    carries = [support["carries"] for support in shaft["supports"]]
    if "none" in carries:
        return [(Fr, 0 if way == "none" else along) for Fr, way in zip(radial, carries, strict=True)]
    k, towards_first, axial = (
        shaft.get("induced_axial", 0.5),
        along * (1 if carries[0] == "+x" else -1),
        (0, 0),
    )
    for _ in range(60):
        first, second = (induced(bearings[j], k, radial[j], axial[j]) for j in (0, 1))
        axial = max(first, second + towards_first), max(second, first - towards_first)
    return list(zip(radial, axial, strict=True))


def system_life(shaft, bearings, lives):
    slopes = [shaft.get("system_slope", 10 / 9 if bearing.ball else 9 / 8) for bearing in bearings]
    pairs = list(zip(lives, slopes, strict=True))
    return tables.bisect(lambda L: sum((L / life) ** slope for life, slope in pairs) - 1, 0, min(lives))


def case_findings(case, results):
    """The `outside` codes that belong to no bearing."""
    required = set(case.get("requirements", {}))
    used = "modified_life" in required and any("Lnm" in result["values"] for result in results)
    unused = case.get("reliability", 90) != 90 and required & {"life", "system_life"} and not used
    return ({"reliability-unused"} if unused else set()) - set(case.get("accepted", {}))


def verdict(requirements, results, values, outside):
    keys = {"life": "L10h", "modified_life": "Lnmh", "static_safety": "S0", "system_life": "system_L10h"}
    checks = [
        ((result["values"] | values).get(keys[name]), number(required))
        for name, required in requirements.items()
        for result in results
    ]
    if any(actual is not None and actual < required for actual, required in checks):
        return "fail"
    if outside or any(result["outside"] for result in results) or any(actual is None for actual, _ in checks):
        return "outside"
    return "pass" if checks else "unchecked"


def calculate(case):
    named = case.get("standards", "ISO")
    editions = named if isinstance(named, dict) else EDITIONS[named]
    values = {}
    if shaft := case.get("shaft"):
        bearings = [Bearing(support["bearing"], **editions) for support in shaft["supports"]]
        loads = [shaft_loads(shaft, bearings, step) for step in case["loads"]]
        results = [rate(case, bearings[j], [step[j] for step in loads]) for j in (0, 1)]
        for j, result in enumerate(results):
            for row, step in zip(result["steps"], loads, strict=True):
                row["Fa"] = abs(step[j][1])
        lives = [result["values"].get("L10h", inf) for result in results]
        values["system_L10h"] = system_life(shaft, bearings, lives)
    else:
        forces = [(number(step.get("Fr", 0)), number(step.get("Fa", 0))) for step in case["loads"]]
        results = [rate(case, Bearing(case["bearing"], **editions), forces)]
    outside = case_findings(case, results)
    judged = verdict(case.get("requirements", {}), results, values, outside)
    return {"bearings": results, "values": values, "outside": outside, "verdict": judged}
