import bz2
import csv
import gzip
import io
import lzma
import re

import pytest

import bandwise
from bandwise import InputError
from bandwise.formats.catalogue import FORMATS, TABLE, standard_name
from bandwise.formats.text import files
from format_samples import SAMPLES, assert_is_sample

SAVED = {
    "plain": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "unmarked utf-16": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "cr cr lf": lambda text: text.replace("\n", "\r\r\n"),
    "dos end of file": lambda text: text + "\x1a",
    "no last line end": str.rstrip,
    "blank lines around": lambda text: f"\n\n{text}\n\n",
    "trailing blanks": lambda text: text.replace("\n", " \t\n"),
    "indented": lambda text: "  " + text.replace("\n", "\n  "),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode(), preset=0),
}
NUMBERED = ("edge-list", "snap", "konect", "rnd", "dimacs", "pace", "metis", "rome", "pajek")
NUMBERED += ("matrix-market", "dense")


def test_each_spelling_stands_for_one_format():
    for format in TABLE:
        for spelling in (*format.names, *format.aliases):
            assert FORMATS[standard_name(spelling.upper())] is format


@pytest.mark.parametrize("format", SAMPLES)
def test_however_it_is_saved(read, format):
    assert_is_sample(read(SAMPLES[format], format=format), format)
    for way, save in SAVED.items():
        graph = read(save(SAMPLES[format]))
        assert graph.origin.format == format, way
        assert_is_sample(graph, format)


@pytest.mark.parametrize("format", SAMPLES)
def test_blank_rows(read, format):
    assert_is_sample(
        read(
            SAMPLES[format].replace("\n", "\n\n")
            if format != "metis"
            else SAMPLES[format].replace("kite\n", "kite\n\n")
        ),
        format,
    )


@pytest.mark.parametrize("format", sorted(SAMPLES.keys() - {"graph6", "sparse6"}))
def test_letter_case_and_title(read, format):
    text = SAMPLES[format].removeprefix('<?xml version="1.0"?>')
    for changed in (text.upper(), text.lower()):
        assert_is_sample(read(changed), format)
    if format != "graphml":
        for title in ("Kite", "My kite graph", "Kite, drawn in 2024"):
            assert_is_sample(read(f"{title}\n{text}"), format)


@pytest.mark.parametrize("format", NUMBERED)
@pytest.mark.parametrize("separator", [",", ";", "\t", ", ", "   ", "\xa0"])
def test_separators(read, format, separator):
    assert_is_sample(read(re.sub(r"(?<=\w) (?=-?\d)", separator, SAMPLES[format])), format)


@pytest.mark.parametrize("format", ["snap", "konect", "dimacs", "pace", "pajek", "rome"])
def test_extra_columns(read, format):
    lines = SAMPLES[format].splitlines()
    assert_is_sample(read("\n".join(lines[:-5] + [f"{line} 7" for line in lines[-5:]])), format)


@pytest.mark.parametrize(
    "format",
    sorted(SAMPLES.keys() - {"edge-list", "csv", "tsv", "rome", "pajek", "graph6", "sparse6"}),
)
def test_a_missing_last_line_is_noticed(read, format):
    shortened = SAMPLES[format].rstrip().rpartition("\n")[0] + "\n"
    with pytest.raises(InputError, match=r"graph, line \d+: "):
        read(shortened)


@pytest.mark.parametrize("format", ["konect", "rnd", "dimacs", "pace", "pajek", "rome"])
@pytest.mark.parametrize("bad", ["7", "0", "-1", "x", "2.5", "9" * 30])
def test_a_bad_vertex_is_reported_with_its_line(read, format, bad):
    line = SAMPLES[format].count("\n")
    with pytest.raises(InputError, match=f"graph, line {line}: .*'{bad}'"):
        read(SAMPLES[format].removesuffix("5\n") + bad)


@pytest.mark.parametrize(
    "text",
    [
        "title\n1000000000000 1 1\n1 2\n",
        "%%MatrixMarket matrix coordinate pattern general\n1000000000000 1000000000000 1\n1 2\n",
        "%%MatrixMarket matrix array real general\n1000000000000 1000000000000\n1\n",
        "p edge 1000000000000 1\ne 1 2\n",
        "p tw 5 1000000000000\n1 2\n",
        "1000000000000 1\n2\n1\n",
        "*Vertices 1000000000000\n*Edges\n1 2\n",
        "# Nodes: 1000000000000 Edges: 1\n1 2\n",
        "% sym unweighted\n% 1 1000000000000 1000000000000\n1 2\n",
        "% sym unweighted\n1 1000000000000\n",
        ":~~~~~~~~\n",
        ">>graph6<<~~~~~~~~\n",
        "t\n1 1 1 0\npsa 1000000000000 1000000000000 1\n(1I5) (1I5)\n",
    ],
)
def test_huge_claims_are_refused(read, text):
    with pytest.raises(InputError, match=r"line \d: a graph may have"):
        read(text)


def test_numbered_vertices_take_no_room_for_names(read):
    graph = read("p tw 10000000 1\n1 10000000\n")
    assert graph.names == range(1, 10_000_001)
    assert graph.edges.tolist() == [[0, 9_999_999]]


def test_decompression_stops_at_the_limit(read, monkeypatch):
    monkeypatch.setattr(files, "MAX_BYTES", 1000)
    with pytest.raises(InputError, match="limit of 1,000 bytes"):
        read(gzip.compress(b"1 2\n" * 1000))


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "empty"),
        ("# nothing\n", {}, "no edges"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", {}, "binary"),
        (gzip.compress(b"1 2\n" * 100, mtime=0)[:-9], {}, "damaged or cut short"),
        ('{"nodes": [1, 2]}', {}, "JSON"),
        ('<?xml version="1.0"?><svg/>', {}, "'svg', not GraphML"),
        ("p cnf 3 1\n1 2 0\n", {}, "not a graph"),
        ("1 2\n", {"format": "png"}, "no format 'png'"),
        ("1 2\n", {"encoding": "klingon"}, "no text encoding"),
        (b"1 2\n\xff 3\n", {"encoding": "utf-8"}, "line 2: .* not valid"),
        ("1 2\n", {"graph_number": 2}, "no graph 2"),
        ("1 2\n", {"graph_number": 0}, "counts from 1"),
        ("1 2\n", {"delimiter": "::"}, "one character"),
        ("1 2\n", {"columns": "ab"}, "two names or numbers"),
    ],
)
def test_refusals(read, content, options, message):
    with pytest.raises(InputError, match=message):
        read(content, **options)


def test_standard_input(monkeypatch):
    data = gzip.compress(SAMPLES["dimacs"].encode())
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert_is_sample(bandwise.load("-"), "dimacs")


def test_real_files(shared_data):
    with open(shared_data / "formats/expected.csv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert rows
    for row in rows:
        graph = bandwise.load(shared_data / "formats" / row["file"])
        found = (graph.origin.format, graph.n, graph.m)
        assert found == (row["format"], int(row["n"]), int(row["m"])), row["file"]


@pytest.mark.filterwarnings("ignore:the graph is complete")
def test_the_files_of_other_tools(shared_data):
    causes = {
        "edge-index-2-rows.txt": "--format edge-index",
        "edge-id-roads.csv": "--columns 2,3",
        "igraph.leda": "LEDA",
        "neighbours.gal": "GAL",
        "Anaheim_net.tntp": "TNTP",
    }
    with open(shared_data / "more-formats/expected.csv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert rows
    for row in rows:
        path = shared_data / "more-formats" / row["file"]
        if row["file"] in causes:
            with pytest.raises(InputError, match=causes[row["file"]]):
                bandwise.load(path)
        else:
            graph = bandwise.load(path, drop_zeros=row["expect"] == "drop-zeros")
            assert (graph.n, graph.m) == (int(row["n"]), int(row["m"])), row["file"]


def test_benchmark_instances(shared_data):
    paths = sorted((shared_data / "instances").glob("*/*"))
    assert paths
    for path in paths:
        graph = bandwise.load(path)
        if graph.origin.format == "rnd":
            n, _, m = map(int, path.read_text().splitlines()[1].split())
            assert (graph.n, graph.m + graph.origin.loops + graph.origin.duplicates) == (n, m)
        else:
            assert graph.origin.format in ("rome", "metis", "matrix-market"), path
