"""Damaged files give a sound graph or one clean line of error, and nothing else."""

import io
import random

import numpy as np
import pytest
from scipy import sparse

from bandwise import InputError
from bandwise.formats import GraphFile
from bandwise.formats.catalogue import FORMATS
from bandwise.formats.options import ReadOptions
from format_samples import SAMPLES

ROUNDS = 40
PIECES = [bytes([byte]) for byte in b'\n\n\r\t ,;|"#%*[]{}<>:-.019e~\0\xff']
PIECES += [b"999999999999", b"9" * 5000, b"1e999", b"nan", b'""', "é\xa0\u2028²".encode(), b"/*"]
OPTIONS = [{"header": True}, {"header": False}, {"columns": (2, 3)}, {"delimiter": ","}]
OPTIONS += [{"comments": ""}, {"drop_zeros": True}, {"weighted": True}, {"two_mode": True}]
OPTIONS += [{"names": "name"}, {"threshold": 2}, *[{}] * 12]


def _npz():
    buffer = io.BytesIO()
    sparse.save_npz(buffer, sparse.csr_array(np.ones((3, 3))), compressed=False)
    return buffer.getvalue()


SEEDS = {format: text.encode() for format, text in SAMPLES.items()} | {
    "npz": _npz(),
    "quoted": b'Title\n"from","to",w\n"a, b",c,1\nc,"d ""e""",2\n',
    "named matrix": b",a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0\n",
    "array": b"%%MatrixMarket matrix array complex hermitian\n2 2\n1 0\n2 3\n4 0\n",
    "elements": b"t\n2 1 1 0\npse 5 2 5 0\n(3I1) (5I1)\n146\n31234\n",
    "weighted metis": b"3 2 111 1\n5 6 2 9\n5 6 1 9 3 8\n5 6 2 8\n",
    "two-mode": b"T,,\n,x1,y1,Total\na,1,,1\nb,NA,2,2\nTotal,1,2,3\n",
    "sif": b"a pp b c\nb pd d\ne\n",
    "tgf": b"1 a\n2 b\n3 c\n#\n1 2 4\n2 3\n",
    "adjacency-list": b"a: b, c\nb: [c]\nc:\n",
    "brackets": b"[[0 1 0]\n [1 0 2]\n [0 2 0]]\n",
    "ucinet-dl": b'dl n=3 nm=1 format=uh\nlabels embedded\ndata:\na b "c"\na 0 1 0\nb 0 2\nc 0\n',
    "dl lists": b"dl nr=2 nc=2 format=el2\nrow labels:\na b\ndata:\n1 2 3\n2 1\n!\n1 1\n",
    "octave": b"# name: A\n# type: sparse matrix\n# nnz: 1\n# rows: 2\n# columns: 2\n2 1 5\n",
    "node-link": b'{"nodes":[{"id":1},{"id":"b"}],\n"links":[{"source":1,"target":"b","value":2}]}',
    "gexf": b'<gexf><graph>\n<nodes><node id="a"/><node id="b" label="B"/></nodes>\n'
    b'<edges><edge source="a" target="b" weight="2"/></edges></graph></gexf>',
    "pajek lists": b"*Vertices 3 1\n1 a\n*Arcslist\n2 1 3\n*Matrix\n0 1\n",
}


def mutate(data, rng):
    for _ in range(rng.choice([1, 1, 2, 4])):
        at, lines = rng.randrange(len(data) + 1), data.split(b"\n")
        line = rng.randrange(len(lines))
        data = rng.choice(
            [
                data[:at],
                data[at:],
                data[:at] + data[at + rng.randint(1, 4) :],
                data[:at] + rng.choice(PIECES) + data[at:],
                data[:at] + rng.choice(PIECES) + data[at + 1 :],
                data.replace(data[at : at + 1] or b" ", rng.choice(PIECES)[:12]),
                b"\n".join(lines[:line] + lines[line + 1 :]),
                b"\n".join([*lines[:line], rng.choice(lines), *lines[line:]]),
            ]
        )
    return data


def outcome(path, options):
    """Return the graph, or the message that refuses it."""
    try:
        file = GraphFile(path, ReadOptions(**options))
        graph = file.graph()
        if graph.origin.format in ("matrix-market", "harwell-boeing", "dense", "npz"):
            shape = file.matrix().shape
            assert shape == (graph.n, graph.n) or sum(shape) == graph.n
    except InputError as error:
        return str(error)
    return graph


@pytest.mark.filterwarnings("ignore:the graph (is complete|has no weights)")
@pytest.mark.parametrize("seed", SEEDS)
def test_mutated_files(write, seed):
    rng = random.Random(seed)
    for _ in range(ROUNDS):
        path = write(mutate(SEEDS[seed], rng))
        format = rng.choice([None, None, seed if seed in FORMATS else None, rng.choice([*FORMATS])])
        result = outcome(path, {"format": format, **rng.choice(OPTIONS)})
        if isinstance(result, str):
            assert result.startswith(str(path))
            assert result.isprintable()
            assert len(result) < len(str(path)) + 400
        elif result.n < 10_000:
            assert len(set(result.names)) == result.n
            assert ((result.edges >= 0) & (result.edges < result.n)).all()
            assert len(result.edges) == result.m
