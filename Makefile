PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
SUDO := $(if $(filter 0,$(shell id -u)),,sudo)

.PHONY: demo test lint browser bench

demo: $(VENV)/.installed
	$(BIN)/firmstress run --out out

# pytest runs the dbt unit and data tests too, on the warehouses that it builds.
test: lint
	$(BIN)/pytest --numprocesses auto --dist loadgroup

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/sqlfluff lint dbt_project

# PARTS chooses among the parts, as in `make bench PARTS="methods search"`. All take over an hour.
bench: $(VENV)/.installed-dev .bench/peers/.installed
	$(BIN)/python -m benchmarks --work .bench --peers .bench/peers/bin/python $(PARTS)

.bench/peers/.installed: scripts/benchmarks/peers.txt
	$(PYTHON) -m venv .bench/peers
	.bench/peers/bin/python -m pip install --quiet --requirement $<
	touch $@

# The report's tests need Chromium, and skip with a notice without it. This installs Debian's.
browser:
	command -v chromium || { $(SUDO) apt-get update -qq && \
		$(SUDO) apt-get install -y -qq --no-install-recommends chromium fonts-liberation; }

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable .
	touch $@

$(VENV)/.installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@ $(VENV)/.installed
