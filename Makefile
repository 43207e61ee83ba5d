PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
C_FILES := $(shell find cext -name '*.c' -o -name '*.h')
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: demo test lint sanitize docs clean

# The environment, rebuilt when the C or the package's description changes.
$(VENV)/installed: pyproject.toml setup.py $(C_FILES)
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable '.[dev,docs,sat,cluster,tune,excel]'
	touch $@

demo: $(VENV)/installed
	$(BIN)/bandwise solve cab torus:9x9 --time-limit 2

test: $(VENV)/installed
	$(BIN)/python -m pytest -q --numprocesses auto --maxprocesses 4 --benchmark-disable

lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/clang-format --dry-run --Werror $(C_FILES)
	for file in $(filter %.c,$(C_FILES)); do \
	    $(CC) -std=c11 -O2 -Wall -Wextra -Werror -Icext/include -c $$file -o /dev/null || exit 1; \
	done

# The differential tests on an engine built with AddressSanitizer and UBSan (GCC on Linux).
sanitize: $(VENV)/installed
	CFLAGS='-g $(SANITIZE)' LDFLAGS='$(SANITIZE)' \
	    $(BIN)/python setup.py --quiet build --force --build-base build/asan --build-lib build/asan/lib
	PYTHONPATH=build/asan/lib LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so)" \
	    ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
	    $(BIN)/python -m pytest -q --capture=sys tests/differential

docs: $(VENV)/installed
	$(BIN)/mkdocs build --strict

clean:
	rm -rf $(VENV) build dist site *.egg-info cext/bandwise_c/*.so
