"""A user's notebook or templates that lack something of today's, and the index's margins."""

import csv
import re

import nbformat
import pytest
from support import ROOT, bearing, html_text, pdf_pages, says, squeezed, wording, write_case

RELEASED = ROOT / "tests/released/9550c3c/own/templates"
OIL = {"kappa": 5, "contamination": 0.5}
NO_LINES = """{% extends "stock/dossier.typ.j2" %}{% from "blocks.typ.j2" import render with context %}
{% block content %}{% for block in resources.blocks[4] + resources.blocks[4] %}#{{ render(block) | trim }}
{% endfor %}{% endblock %}"""


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("older")
    notebook = nbformat.read(ROOT / "notebooks/dossier.ipynb", as_version=4)
    gone = ("modified-life", "findings", "figures", "shaft")
    notebook.cells = [cell for cell in notebook.cells if cell.id not in gone]
    next(cell for cell in notebook.cells if cell.id == "static-safety").metadata.tags = ["remove-cell"]
    nbformat.write(notebook, folder / "old.ipynb")
    write_case(folder, "notebook", notebook="old.ipynb", lubrication=OIL, requirements={"life": "3000 h"})
    for name, files in {"frame": ["eskd.typ"], "style": ["style.typ", "style.css"], "page-one": []}.items():
        (folder / name).mkdir()
        for file in files:
            (folder / name / file).write_bytes((RELEASED / file).read_bytes())
    (folder / "page-one/dossier.typ.j2").write_text(NO_LINES)
    eskd = {"language": "ru", "document": {"layout": "eskd"}}
    write_case(folder, "frame", templates="frame", requirements={"modified_life": "1 h"}, **eskd)
    write_case(
        folder, "style", templates="style", requirements={"life": "9000 h", "static_safety": 1}, **eskd
    )
    write_case(folder, "page-one", templates="page-one", requirements={"static_safety": 3})
    named = {"layout": "eskd", "norm_controller": "Контролёр"}
    write_case(folder, "unsigned", templates="frame", document=named)
    done = bearing("build", folder, "--allow-code", "-o", folder / "out")
    return folder / "out", done


def test_a_section_that_the_verdict_rests_on_is_added_and_any_other_is_named(out):
    folder = out[0] / "notebook"
    for text in map(
        squeezed, (html_text(folder / "notebook.html"), "".join(pdf_pages(folder / "notebook.pdf")))
    ):
        added = wording("term.modified_life") + wording("dossier.section-supplied", name="modified_life")
        assert f"5{squeezed(added)}" in text
        assert (says(text, "quantity.a_ISO"), "kappa-capped" in text) == (True, True)
        left_out = [wording("dossier.static"), wording("dossier.figures")]
        assert says(text, "dossier.sections-left-out", names=left_out)
        assert "dossier.shaft" not in text


@pytest.mark.parametrize("name", ["frame", "style", "page-one"])
def test_single_files_of_an_earlier_release_and_a_template_that_drops_a_links_target(out, name):
    text = squeezed("".join(pdf_pages(out[0] / name / f"{name}.pdf")))
    assert "4500" in text


def test_an_older_frame_does_not_drop_the_norm_controller_in_silence(out):
    assert "document.norm_controller" in out[1].stderr
    assert "eskd.typ" in out[1].stderr


def test_the_index_has_failures_first_and_each_cases_least_margin(out):
    with (out[0] / "summary.csv").open(encoding="utf-8-sig") as file:
        rows = {row["id"]: (row["governed_by"], row["least_margin"][:5]) for row in csv.DictReader(file)}
    # 4502.49 h and S0 = 3.9.
    assert rows == {
        "style": ("life", "0.500"),
        "unsigned": ("", ""),
        "frame": ("modified_life", ""),
        "page-one": ("static_safety", "1.3"),
        "notebook": ("life", "1.500"),
    }
    page = (out[0] / "index.html").read_text(encoding="utf-8")
    assert re.findall(r'<tr class="(\w+)">', page) == ["fail", "error", "outside", "pass", "pass"]
    assert re.findall("×[\\d.]+", page) == ["×0.5", "×1.3", "×1.5"]
