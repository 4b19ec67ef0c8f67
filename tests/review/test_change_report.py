"""The change report shows the worst first, and what a verdict alone would hide."""

import json
import re

import nbformat
import pytest
from nbconvert.exporters import get_exporter
from nbconvert.utils.exceptions import ConversionException
from support import (
    BEARING,
    L10H,
    ROOT,
    STEP,
    Said,
    bearing,
    case_data,
    git,
    html_text,
    pdf_pages,
    raises,
    results,
    says,
    squeezed,
    tree,
    wording,
    write_case,
)

from bearing_lib import InputError, Review, load_case

LIFE = {"life": "4000 h"}
EASED = Said("changes.eased", names=Said("term.life"))
HOSTILE = "<b>#x $y$ *z*</b>"


def shown(review, *sections):
    text = "\n".join(getattr(review, name)()._repr_mimebundle_()["text/markdown"] for name in sections)
    return text.replace("\u202f", "").replace("\u00a0", " ").replace("<br>", " ").replace("**", "")


def loaded(folder, name, load, **more):
    return write_case(folder, name, **{"loads": [STEP | {"Fr": load}], "requirements": LIFE} | more)


@pytest.fixture
def folders(tmp_path):
    old, new = tmp_path / "old", tmp_path / "new"
    for name, before, after in (
        ("a-better", "3 kN", "1 kN"),
        ("b-tighter", "1 kN", "2 kN"),
        ("c-still-failing", "3.5 kN", "3.4 kN"),
        ("d-worse", "2 kN", "2.2 kN"),
        ("e-same", "2 kN", "2000 N"),
        ("f-broken", "2 kN", "2"),
    ):
        loaded(old, name, before)
        loaded(new, name, after, **({"title": HOSTILE} if name == "d-worse" else {}))
    loaded(old, "g-gone", "2 kN")
    return old, new


def test_the_worst_comes_first(folders):
    review = Review(*folders)
    order = ["d-worse", "f-broken", "c-still-failing", "g-gone", "b-tighter", "a-better"]
    assert re.findall(r"^## ([\w-]+)", shown(review, "changes"), re.MULTILINE) == order
    page = shown(review, "first_page")
    assert "WORSE. Cases: 7 (5 changed, 1 removed, 1 unchanged)." in page
    assert f"| pass → fail | ×{L10H / 4000:.2f} → ×{L10H / 4000 / 1.1**3:.3f} | basic rating life |" in page
    assert f"g-gone. {wording('changes.removed')}" in page
    assert f"f-broken. {wording('changes.error-new', why='')}" in page


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"requirements": {"life": "400 h"}}, EASED),
        ({"requirements": {"static_safety": 1}}, EASED),
        ({"requirements": {"life": "1 Mrev"}}, EASED),
        (
            {"accepted": {"load-above-limit": "asked"}},
            Said("changes.newly-accepted", codes="load-above-limit"),
        ),
        ({"load_factor": 0.5}, Said("changes.assumptions", changes="load_factor: 1 → 0.5")),
    ],
)
def test_page_one_says_how_a_verdict_was_helped(tmp_path, changes, said):
    old = loaded(tmp_path, "old", "7.5 kN")
    assert said.by(shown(Review(old, loaded(tmp_path, "new", "7.5 kN", **changes)), "first_page"))
    stricter = loaded(tmp_path, "new", "7.5 kN", requirements={"life": "9 kh"})
    assert not says(shown(Review(old, stricter), "first_page"), "changes.eased")


def test_inputs_have_their_units_and_the_language_is_the_cases(tmp_path):
    old = write_case(tmp_path / "a", language="ru", bearing=BEARING | {"clearance": "10 µm"})
    new = write_case(
        tmp_path / "b", language="ru", bearing=BEARING | {"clearance": 0.02}, loads=[STEP | {"n": 750}]
    )
    text = shown(Review(old, new), "changes")
    assert "| Радиальный зазор `bearing.clearance` | 0,01 мм | 0,02 мм | +100,0 % |" in text
    assert "| 1500 об/мин | 750 об/мин | −50,0 % |" in text
    assert "| 1500 r/min | 750 r/min |" in shown(Review(old, new, "en"), "changes")
    with pytest.raises(InputError, match="language"):
        Review(old, new, "de")


def test_results_alone_are_not_said_to_have_the_same_inputs(built, tmp_path):
    (tmp_path / "old.json").write_bytes((built / "motor" / "results.json").read_bytes())
    page = shown(Review(tmp_path / "old.json", built / "motor" / "motor.pdf"), "first_page")
    fingerprint = json.loads((built / "motor" / "record.json").read_bytes())["fingerprint"]
    assert "old.json, no fingerprint" in page
    assert (
        f"motor.pdf, revision B, fingerprint {fingerprint[:4]}-{fingerprint[4:8]}-{fingerprint[8:12]}" in page
    )
    assert says(page, "changes.inputs-unknown")


def test_a_lowered_requirement_is_a_change_also_beside_results_alone(tmp_path):
    old, new = tmp_path / "old.json", loaded(tmp_path, "new", "2 kN", requirements={"life": "400 h"})
    old.write_text(json.dumps(results(case_data(requirements=LIFE))))
    assert Review(old, new).changes_frame().values.tolist()[0][2:] == [
        "requirements.life",
        "4000 h",
        "400 h",
        "-90.0 %",
    ]


def test_a_renamed_support_keeps_its_results(tmp_path):
    old = ROOT / "examples" / "fan-shaft.yaml"
    text = old.read_text("utf-8")
    name = load_case(old).shaft.supports[0].name
    (tmp_path / old.name).write_text(text.replace(f"name: {name}", "name: renamed", 1), "utf-8")
    review = Review(old, tmp_path / old.name)
    assert list(review.changes_frame().name) == ["shaft.supports[1].name"]
    assert not says(shown(review, "first_page"), "changes.eased")


def test_an_old_revision_is_not_rated_with_todays_table(tmp_path):
    table = tmp_path / "duty.csv"
    table.write_text("Fr [kN],n [rpm],share [%]\n1,1500,100\n")
    write_case(tmp_path, loads={"file": str(table)})
    for arguments in (["init"], ["add", "."], ["commit", "-m", "start"]):
        git(tmp_path, *arguments)
    done = bearing("diff", "--git", "HEAD", "case.yaml", cwd=tmp_path)
    assert (done.returncode, says(done.stderr, "review.todays-table")) == (2, True)


def test_its_files_are_the_same_each_time_and_never_replace_a_signed_one(folders, tmp_path):
    def again():
        return bearing("diff", "old", "new", "-o", "report", cwd=tmp_path, TZ="Asia/Tokyo").returncode

    def exported():
        return get_exporter("bearing_html")().from_notebook_node(notebook)[0]

    folder = tmp_path / "report"
    assert bearing("diff", *folders, "-o", folder).returncode == 2
    files = tree(folder)
    assert sorted(files) == ["review.html", "review.ipynb", "review.pdf"]
    pdf = squeezed("".join(pdf_pages(folder / "review.pdf")))
    for text in (HOSTILE, wording("page.signature"), wording("changes.kind").upper()):
        assert squeezed(text) in pdf
    assert HOSTILE in html_text(folder / "review.html")
    assert (again(), tree(folder)) == (2, files)

    notebook = nbformat.read(folder / "review.ipynb", 4)
    assert exported().encode() == files["review.html"]
    notebook.cells.append(nbformat.v4.new_markdown_cell("Agreed."))
    assert says(exported(), "page.unverifiable")
    for name, content in (
        ("review.pdf", files["review.pdf"] + b"signed"),
        ("review.ipynb", nbformat.writes(notebook).encode()),
    ):
        (folder / name).write_bytes(content)
        assert (again(), tree(folder)) == (3, files | {name: content})
        (folder / name).write_bytes(files[name])
    notebook.cells = [cell for cell in notebook.cells if cell.source != "review.changes()"]
    with raises(ConversionException, "build.export-review-incomplete", name="changes"):
        exported()


@pytest.mark.parametrize("number", ["NaN", '"14800"'])
def test_results_that_are_no_numbers_are_refused(tmp_path, number):
    (tmp_path / "old.json").write_text(json.dumps(results(case_data())).replace("14800.0", number))
    with raises(InputError, "review.no-results"):
        Review(tmp_path / "old.json", write_case(tmp_path))
