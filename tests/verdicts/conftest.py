import pytest

from bearing_lib import calculate, load_case


class Checked:
    def __init__(self, path):
        self.path = path
        self.results = calculate(load_case(path)).to_dict()
        self.verdict, self.values = self.results["verdict"], self.results["bearings"][0]["values"]
        self.findings = self.results["findings"]
        self.outside, self.notes, self.accepted = map(self.codes, ("outside", "note", "accepted"))

    def codes(self, level):
        return {found["code"] for found in self.findings if found["level"] == level}

    def finding(self, code):
        [found] = [found for found in self.findings if found["code"] == code]
        return found


@pytest.fixture
def check(tmp_path):
    """Calculates a case from the text of its keys. Unless they say otherwise, a 6308 passes a life."""

    def checked(*, table=None, catalogue=None, **keys):
        case = {
            "bearing": "{type: deep_groove_ball, C: 50.9 kN, C0: 24 kN, f0: 13.2, d: 40, D: 90}",
            "loads": "{file: loads.csv}" if table else "[{Fr: 3 kN, n: 1000}]",
            "requirements": "{life: 20000 h}",
        }
        case |= {"bearing": None} if "shaft" in keys else {}
        text = "".join(f"{key}: {value}\n" for key, value in (case | keys).items() if value is not None)
        for name, content in (("case.yaml", text), ("loads.csv", table), ("rows.csv", catalogue)):
            if content:
                (tmp_path / name).write_text(content, encoding="utf-8")
        return Checked(tmp_path / "case.yaml")

    return checked
