"""What a workbook has beyond its CSV: formulas, merged cells and further sheets."""

import io
import zipfile

import openpyxl
import pytest

from bandwise import InputError
from format_samples import named_edges

LETTERS = {("a", "b"), ("b", "c")}
LINKS = [["source", "target"], ["a", "b"], ["b", "c"]]


def workbook(merged=(), hidden=(), stored=b"", **sheets):
    """`stored` is the value that each formula gets, where XlsxWriter puts 0."""
    book, buffer, result = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    book.save(buffer)
    with zipfile.ZipFile(buffer) as source, zipfile.ZipFile(result, "w") as archive:
        for name in source.namelist():
            xml = source.read(name).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
            archive.writestr(name, xml.replace(b"</f><v>", b"</f><v>" + stored))
    return result.getvalue()


@pytest.mark.parametrize("stored", [b"", b"0"])
def test_formulas_without_a_value_are_refused_where_they_matter(read, stored):
    matrix = [[None, "a", "b", "c"], ["a", 0, 5, 0], ["b", 5, 0, "=3+4"], ["c", 0, "=D3", 0]]
    links = workbook(stored=stored, S=[[*LINKS[0], "weight"], *([*x, "=1+1"] for x in LINKS[1:])])
    for content, options in [
        (workbook(stored=stored, S=matrix), {}),
        (workbook(stored=stored, S=[*LINKS, ["c", "=A2"]]), {}),
        (links, {"weighted": True}),
        (links, {"drop_zeros": True}),
    ]:
        with pytest.raises(InputError, match="formulas have no value"):
            read(content, **options)
    assert named_edges(read(links)) == LETTERS


def test_a_formula_with_its_value(read):
    content = workbook(stored=b"7", S=[["a", "b", "=3+4"], ["b", "c", 2]])
    assert read(content, weighted=True).weights.tolist() == [7, 2]


def test_merged_cells(read):
    rows = [["Ties"], ["source", "target", "weight"], ["b", "a", 2], [None, "c"]]
    graph = read(workbook(["A1:C1", "A3:A4", "C3:C4"], S=rows), weighted=True)
    assert (named_edges(graph), graph.weights.tolist()) == (LETTERS, [2, 2])
    rows = [[None, "a", "c", "b"], ["b", "x"], ["a"], ["c"]]
    assert named_edges(read(workbook(["B2:C2"], S=rows))) == LETTERS


def test_a_hidden_sheet_is_read_only_on_request(read):
    content = workbook(hidden=["Edges"], Edges=[[1, 2]], Now=LINKS)
    assert named_edges(read(content)) == LETTERS
    assert read(content).origin.reading.endswith("in sheet 'Now'")
    assert named_edges(read(content, graph_number=1)) == {(1, 2)}


def test_a_refusal_names_the_other_sheets_that_hold_a_graph(read):
    content = workbook(Notes=[["Exported today"]], More=[["Nothing"]], Data=LINKS)
    with pytest.raises(InputError, match=r"'Notes'.*: --graph-number 3 .*'Data' \(3 vertices"):
        read(content)
