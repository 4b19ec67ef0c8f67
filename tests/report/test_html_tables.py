"""Tables that a user's cell shows as HTML."""

import pytest

from bearing_lib.report.blocks import flat
from bearing_lib.report.user_content import parse_html


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["<td>a</td>", "<td>b</td><td>c</td>"], [["a", ""], ["b", "c"]]),
        (['<td rowspan="2">a</td><td>b</td>', "<td>c</td>"], [["a", "b"], ["c"]]),
        (['<td rowspan="2">a</td>', "<td>b</td>"], [["a", ""], ["b"]]),
        (['<td colspan="2">a</td>', "<td>b</td>"], [["a"], ["b", ""]]),
    ],
)
def test_each_row_fills_the_tables_width(rows, expected):
    [table] = parse_html("<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>")
    assert [[flat(cell["text"]) for cell in row] for row in table["body"]] == expected
    assert table["align"] == "lr"
