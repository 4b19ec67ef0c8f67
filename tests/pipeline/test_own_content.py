"""The user's own notebook and templates."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output, new_raw_cell
from support import (
    Said,
    bearing,
    html_text,
    pdf_pages,
    raises,
    says,
    squeezed,
    tree,
    write_case,
    write_notebook,
)

from bearing_lib import BuildError, build
from bearing_lib.report.compose import compose


def test_the_customised_example_shows_its_content_in_both_formats(built):
    page, removed = built / "fan" / "fan.html", "From here on, each numbered line"
    assert removed in (built / "fan" / "fan.ipynb").read_text(encoding="utf-8")
    for text in map(squeezed, (html_text(page), "".join(pdf_pages(built / "fan" / "fan.pdf")))):
        # Markdown's heading, list and table; the formula's name, source and 1450 · 65; the DataFrame.
        for words in (
            "8Houserules",
            "beltsareoftenovertightened",
            "High-speedgrease600000",
            "Designguide,4.2",
            "94250",
        ):
            assert words in text
        assert "night16003001600" in text
        assert "∑" in text
        assert squeezed(removed) not in text
    markup = page.read_text(encoding="utf-8")
    assert markup.count('<img src="data:image/svg+xml') == 2
    assert "color: #1d4e79" in markup


def test_code_runs_only_when_allowed(tmp_path):
    write_notebook(tmp_path / "own.ipynb", f"open({str(tmp_path / 'ran')!r}, 'w').close()")
    for keys in ({"notebook": "own.ipynb"}, {"templates": "."}):
        done = bearing("build", write_case(tmp_path, **keys), "-o", tmp_path / "out")
        assert (done.returncode, "--allow-code" in done.stderr) == (2, True)
        assert bearing("check", tmp_path / "case.yaml").returncode == 0
    assert not (tmp_path / "ran").exists()


MATHS = r"""
$\sqrt[3]{x} + \hat{a} + \bar{b} + \mathbf{F} + \sin\alpha \le \int_0^\infty e^{-t}\,dt$,
$\text{"#a" } |x|$ for \$5

$$f = \begin{cases} 1 & x < 0 \\ 2 & \text{else} \end{cases}
+ \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}$$

\begin{align} a &= \lim_{n \to 0} b \\ c &= \left[ \frac{1}{2} \right] \end{align}

> quoted ~~struck~~ `code` [link](https://example.org)<br>next

---
"""
OUTPUTS = """
import pandas as pd
from IPython.display import Latex, Markdown, display
from matplotlib.figure import Figure
print("printed")
display(Markdown("**shown**"), Latex(r"$\\frac{7}{9}$"), 42)
display(pd.DataFrame([[123456.789] * 16] * 4, pd.MultiIndex.from_product([list("ab"), list("cd")])))
figure = Figure((12, 20)); figure.subplots().imshow([[1, 2]]); display(figure)
from bearing_lib.formula import formula
formula("r", clause="book")(lambda C, P: C / P)(dossier.quantity("C"), dossier.quantity("P"))
"""


def test_many_kinds_of_content_render_on_a_fresh_kernel_each_and_to_the_same_bytes(tmp_path, own_workers):
    fresh = "import sys; assert not hasattr(sys, 'seen'); sys.seen = True"
    write_notebook(tmp_path / "own.ipynb", new_markdown_cell(MATHS), OUTPUTS, fresh)
    paths = [write_case(tmp_path, name, notebook="own.ipynb") for name in "ab"]
    first = build(paths, tmp_path / "out", allow_code=True, jobs=1)
    assert [one.error for one in first] == [None, None]
    for text in map(
        squeezed, (html_text(first[0].folder / "a.html"), "".join(pdf_pages(first[0].folder / "a.pdf")))
    ):
        assert all(
            words in text
            for words in ("else", "$5", '"#a"', "quotedstruckcodelink", "printed", "shown", "=7.4")
        )
        assert text.count("123456.789") == 64
    assert tree(build(paths[1], tmp_path / "again", allow_code=True)[0].folder) == tree(first[1].folder)


def output(**data):
    return new_code_cell(
        "show()",
        outputs=[new_output("display_data", {key.replace("_", "/"): value for key, value in data.items()})],
    )


@pytest.mark.parametrize(
    ("cell", "said"),
    [
        (
            output(application_javascript="alert(1)", text_plain="<Javascript>"),
            Said("build.unknown-output", "application/javascript"),
        ),
        (output(text_html="<script>alert(1)</script>"), Said("build.raw-html", source="<script>")),
        (output(text_plain="[<matplotlib.lines.Line2D at 0x7f00>]"), Said("build.bare-object")),
        (new_markdown_cell("![plan](https://example.org/plan.png)"), Said("build.linked-image")),
        (new_markdown_cell("<iframe></iframe>"), Said("build.raw-html")),
        (new_markdown_cell(r"$\nosuchcommand{x}$"), Said("build.bad-latex", "nosuchcommand")),
        (new_markdown_cell(r"$\frac{1}{2$"), Said("build.bad-latex")),
        (new_raw_cell("#set page()"), Said("build.unknown-output", kinds="raw")),
    ],
)
def test_what_cannot_be_rendered_names_its_cell(cell, said):
    with raises(BuildError, "build.cannot-render", cell=Said("build.cell", number=2)) as caught:
        compose(new_notebook(cells=[new_markdown_cell("fine"), cell]))
    assert said.by(caught.value), caught.value


def test_faulty_notebooks_templates_and_pictures_are_named(tmp_path):
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates" / "dossier.html.j2").write_text("{{ resources.no_such_name.at_all }}")
    write_case(tmp_path, "a", templates="templates")
    nbformat.write(new_notebook(), tmp_path / "empty.ipynb")
    write_case(tmp_path, "b", notebook="empty.ipynb")
    write_notebook(tmp_path / "own.ipynb", "display({'image/png': 'AAAA'}, raw=True)")
    write_case(tmp_path, "c", notebook="own.ipynb")
    write_case(tmp_path, "d", templates="missing")
    a, b, c, d = (str(one.error) for one in build(tmp_path, tmp_path / "out", allow_code=True))
    assert "no_such_name" in a
    assert says(b, "build.no-parameters", '"parameters"')
    assert says(c, "build.cell", number=21)
    assert "templates: " in d
