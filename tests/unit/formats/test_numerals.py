import random
import re

from bandwise.formats.options import ReadOptions
from bandwise.formats.text.document import Document
from bandwise.formats.text.numerals import parse_real
from bandwise.formats.text.rows import Rows


def fields_of(words):
    return Rows.split(Document("test", " ".join(words).encode(), ReadOptions())).fields


def test_bulk_integers_agree_with_int():
    rng = random.Random(0)
    words = [
        rng.choice(["", "", "-", "+"])
        + "".join(rng.choices("0123456789" * 9 + "/:.-é", k=rng.randint(1, 21)))
        for _ in range(3000)
    ]
    values, valid = fields_of(words).try_integers()
    assert valid.tolist() == [bool(re.fullmatch(r"[-+]?\d{1,18}", word)) for word in words]
    assert values[valid].tolist() == [int(w) for w, good in zip(words, valid, strict=True) if good]


def test_bulk_reals_and_zeros_agree_with_float():
    words = [
        sign + digits + exponent
        for sign in ("", "-", "+")
        for digits in ("0", "0.", ".0", "00.000000", "0.5", "0.0000003", "7", "10")
        for exponent in ("", "e1", "E-05", "D+2")
    ]
    expected = [float(word.replace("D", "e")) for word in words]
    assert [parse_real(word) for word in words] == expected == fields_of(words).reals().tolist()
    assert fields_of(words).zeros().tolist() == [value == 0 for value in expected]
