# Needs Python 3.11+ and make. Everything else is installed into .tools/ and .venv/.
PYTHON ?= $(shell for p in python3 python3.13 python3.12 python3.11 python; do \
	$$p -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$p && break; done)
UV := .tools/bin/uv
BIN := .venv/bin

.PHONY: demo test lint bench install

demo: install  ## watch a simulated earthquake on the dashboard; ARGS=--no-serve prints R and exits
	$(BIN)/zanzon demo $(ARGS)

test: install
	$(BIN)/pytest --numprocesses=auto --maxprocesses=4 --dist=loadfile $(ARGS)

lint: install
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

# OpenSeesPy's licence limits commercial use, so nothing else installs it. `opensees` is xara's solver.
BENCHMARKS ?= speed variants scaling storm tower
bench: install
	$(UV) pip install --quiet --python .venv openseespy==3.7.1.2
	-$(UV) pip install --quiet --python .venv --no-deps opensees==0.1.32
	@missed=0; for each in $(BENCHMARKS); do \
		OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.$$each || missed=1; done; exit $$missed

install: .venv/.installed

.venv/.installed: pyproject.toml | $(UV)
	$(UV) sync --inexact --python "$$($(PYTHON) -c 'import sys; print(sys.executable)')"
	@touch $@

$(UV):
	@test -n "$(PYTHON)" || { echo "Zanzon needs Python 3.11 or later: make PYTHON=/path/to/python"; exit 1; }
	$(PYTHON) -m venv .tools && .tools/bin/python -m pip install --quiet uv \
		|| $(PYTHON) -m pip install --quiet --upgrade --target .tools uv
