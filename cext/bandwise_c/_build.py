"""Describes the extension to cffi. setup.py runs it from the project's root."""

import re
from pathlib import Path

from cffi import FFI

INCLUDE = Path("cext/include")
SOURCES = sorted(Path("cext/src").rglob("*.c"))

api = re.sub(r"(?m)^#.*$", "", (INCLUDE / "bandwise/api.h").read_text("utf-8"))
searches = "".join(
    f"void {name}(bw_run *run, const void *settings);\n"
    for source in SOURCES
    for name in re.findall(r"(?m)^BW_SEARCH\((\w+)\)", source.read_text("utf-8"))
)

builder = FFI()
builder.cdef(api + searches + 'extern "Python" int64_t bw_review(void *, int64_t, int64_t);')
builder.set_source(
    "bandwise_c._native",
    '#include "bandwise/api.h"\n' + searches,
    sources=[str(source) for source in SOURCES],
    depends=[str(header) for header in sorted(INCLUDE.rglob("*.h"))],
    include_dirs=[str(INCLUDE)],
    # Python's own flags include -fwrapv, which slows indexing and hides overflow from UBSan.
    extra_compile_args=["-std=c11", "-O3", "-fno-wrapv", "-fvisibility=hidden"],
)
