PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
C_FILES := $(shell find cext -name '*.c' -o -name '*.h')
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: demo engine test lint sanitize coverage platforms installs docs clean

# The environment, rebuilt when the C or the package's description changes.
$(VENV)/installed: pyproject.toml setup.py $(C_FILES)
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable '.[dev,docs,sat,cluster,tune,excel,mesh]'
	touch $@

demo: $(VENV)/installed
	$(BIN)/bandwise solve cab torus:9x9 --time-limit 2

# pip passes over an engine that does not build. The checks must not, and show the compiler's error.
engine: $(VENV)/installed
	$(BIN)/python -c 'import bandwise_c._native' 2>/dev/null || \
	    BANDWISE_REQUIRE_C=1 $(BIN)/python setup.py --quiet build_ext --inplace --force

test: engine
	$(BIN)/python -m pytest -q --numprocesses auto --maxprocesses 4 --benchmark-disable

lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/win32
	$(BIN)/lint-imports --no-cache
	$(BIN)/clang-format --dry-run --Werror $(C_FILES) $(shell find tests -name '*.c')
	for file in $(filter %.c,$(C_FILES)); do \
	    case $$file in */auto/*) strict=-Wconversion;; *) strict=;; esac; \
	    $(CC) -std=c11 -O2 -Wall -Wextra -Wswitch-enum $$strict -Werror -Icext/include -c $$file -o /dev/null || exit 1; \
	done

# The differential tests on an engine built with AddressSanitizer, UBSan and every BW_CHECK.
sanitize: $(VENV)/installed
	BANDWISE_REQUIRE_C=1 CFLAGS='-g -DBW_CHECKED $(SANITIZE)' LDFLAGS='$(SANITIZE)' \
	    $(BIN)/python setup.py --quiet build --force --build-base build/asan --build-lib build/asan/lib
	PYTHONPATH=build/asan/lib LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so)" \
	    ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
	    $(BIN)/python -m pytest -q --capture=sys tests/differential

# Fails unless the differential tests take every branch of auto's reference.
coverage: engine
	$(BIN)/coverage run -m pytest -q tests/differential/test_auto_*.py
	$(BIN)/coverage report

# The golden hashes under Clang and on an emulated aarch64.
platforms: engine
	$(BIN)/python -m pytest -q tests/platforms

# The wheel, the lowest declared dependencies, and an install without a compiler.
installs: $(VENV)/installed
	.ci/check-installs $(BIN)

docs: $(VENV)/installed
	$(BIN)/python -m zensical build --strict --clean

clean:
	rm -rf $(VENV) build dist site .cache *.egg-info cext/bandwise_c/*.so
