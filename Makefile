PYTHON ?= python3
BIN := .venv/bin
# The tests and the commands that they start then compile each kernel once.
export NUMBA_CACHE_DIR ?= $(CURDIR)/.venv/numba

.PHONY: demo test test-slow lint docs validation bench

demo: .venv/installed
	$(BIN)/pigrun demo

test: .venv/installed
	$(BIN)/python -m pytest -n 2 --dist worksteal -m "not slow"

# A file shares its set-up. Three run at a time, since those with real processes mostly wait.
test-slow: .venv/installed
	$(BIN)/python -m pytest -n 3 --dist loadfile --no-loadscope-reorder -m slow

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/installed
	$(BIN)/python docs/generate.py

validation: .venv/installed
	$(BIN)/python docs/validate.py $(FIELD)
	$(BIN)/python docs/validate_matching.py
	PYTHONPATH=tests $(BIN)/python docs/validate_forecast.py
	PYTHONPATH=tests $(BIN)/python docs/validate_programme.py

bench: .venv/installed
	$(BIN)/python -m pip install --quiet -c constraints.txt -e ".[bench]"
	$(BIN)/python benchmarks/pf_kernel.py
	$(BIN)/python benchmarks/burst.py
	$(BIN)/python benchmarks/fixed_cost.py $(if $(FIELD),$(FIELD)/line.yaml)
	$(BIN)/python benchmarks/line.py
	$(BIN)/python benchmarks/network.py
	$(PYTHON) -m venv .venv/peer
	.venv/peer/bin/python -m pip install --quiet pandapipes==0.16.0
	$(BIN)/python benchmarks/hydraulics.py .venv/peer/bin/python

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -c constraints.txt -e ".[dev]"
	touch $@
