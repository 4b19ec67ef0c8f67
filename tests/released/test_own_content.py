"""Users' notebooks and templates, made from those of a release."""

import base64

import nbformat
import pytest
from released.saved import FIRST, assert_pages_are_whole, missing, run, texts


def build(name, tmp_path):
    run(0, "build", FIRST / "own" / f"{name}.yaml", "--allow-code", "-o", tmp_path)
    assert_pages_are_whole(tmp_path / name)
    return tmp_path / name


def test_a_notebook_with_own_cells_and_a_full_copy_of_the_templates(tmp_path):
    folder = build("fan", tmp_path)
    markdown = ("House rules", "two checks", "the guide", "Standard grease", "often overtightened", "swatch")
    lines = ("Speed factor", "Design guide, 4.2", "81 510", "Greasing interval", "7424.5", "17.596")
    outputs = ("1.8103", "Our verdict: pass, reserve 4.000", "Our load", "3210.14")
    assert missing(folder, *markdown, *lines, *outputs, "Example Works form 7", "F-61-C1") == []
    assert not any("Scratchwork" in text or "\\frac" in text for text in texts(folder))
    page = (folder / "fan.html").read_text(encoding="utf-8")
    assert 'href="https://example.org/guide"' in page
    assert base64.b64encode((FIRST / "cases/logo.svg").read_bytes()).decode() in page
    # The logo, the pasted picture and the plot.
    assert page.count('<img src="data:image/') >= 3
    executed = nbformat.read(folder / "fan.ipynb", as_version=4)
    [bare] = [cell for cell in executed.cells if "def reserve(" in cell.source]
    assert "1.8103" in bare.outputs[0].data["text/latex"]


def test_the_copied_templates_with_the_stock_notebook_and_the_eskd_frame(tmp_path):
    folder = build("shaft", tmp_path)
    assert missing(folder, "Вал вентилятора", "АБВГ.632511.001 РР", "ремень", "колесо") == []
    html, pdf = texts(folder)
    assert ("ExampleWorksform7" in html, "Разраб." in pdf) == (True, True)


def test_templates_that_extend_the_stock_ones(tmp_path):
    folder = build("idler", tmp_path)
    assert missing(folder, "Filed as I-10-C1 Line <#1>, cells match") == []
    html, pdf = texts(folder)
    assert ("ExampleWorksarchive" in html, "Housestyle" in pdf) == (True, True)
    assert "h2 { color: navy; }" in (folder / "idler.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["fan", "idler"])
def test_own_code_needs_consent(tmp_path, name):
    assert "--allow-code" in run(2, "build", FIRST / "own" / f"{name}.yaml", "-o", tmp_path).stderr
