# The same range as requires-python in pyproject.toml.
IS_SUPPORTED := -c 'import sys; sys.exit(not (3, 11) <= sys.version_info[:2] <= (3, 13))' 2>/dev/null
NEEDS := firmstress needs Python 3.11, 3.12 or 3.13
PYTHON ?= $(shell for each in python3 python3.13 python3.12 python3.11 python; do \
	$$each $(IS_SUPPORTED) && echo $$each && break; done)
VENV ?= .venv
BIN := $(VENV)/bin
SUDO := $(if $(filter 0,$(shell id -u)),,sudo)
APT_INSTALL := $(SUDO) env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends
NO_CLUSTER := /etc/postgresql-common/createcluster.d/no-main-cluster.conf
INSTALL := $(BIN)/python -m pip install --quiet --no-compile --constraint constraints.txt --editable
CHECK_VENV := @$(BIN)/python $(IS_SUPPORTED) || \
	{ echo "$(NEEDS), and $(VENV) has another. Remove that folder." >&2; exit 1; }
# Sooner than pip: on every core, and without the libraries' own tests. Some templates do not compile.
COMPILE := $(BIN)/python -m compileall -qq -j0 -x /tests/ $(VENV)/lib models_py/firmstress* scripts || true

SQL_FOLDERS := dbt_project/models dbt_project/data_tests dbt_project/analyses
SQL := $(shell find $(SQL_FOLDERS) macros -name '*.sql')

OUT := out
PORT := 8088
SQLFLUFF := $(VENV)/sqlfluff
SUPERSET := .dashboard/venv

.PHONY: demo test install pytest quick manual lint lint-python lint-sql browser postgresql bench replays cycle-priors dashboard test-dashboard

demo: $(VENV)/.installed
	$(BIN)/firmstress run --out out

# Two jobs at a time, as pip, sqlfluff and mypy each keep only one core busy.
test:
	$(MAKE) --jobs=2 --no-print-directory lint-sql install
	$(MAKE) --jobs=2 --no-print-directory lint-python pytest

install: $(VENV)/.compiled-dev

# It runs the dbt unit and data tests too, on the warehouses that it builds.
pytest: install
	$(BIN)/pytest --numprocesses auto --dist loadgroup

# For everyday work: no warehouse is built, and no file format, importer or demo economy is tried.
quick: install
	$(BIN)/ruff check
	FIRMSTRESS_REAL_DATA= $(BIN)/pytest --numprocesses auto --dist loadgroup \
		$(addprefix --ignore=tests/,end_to_end release cli/inputs cli/importers cli/demo)

manual: $(VENV)/.installed-dev
	$(BIN)/python -m manual

lint:
	$(MAKE) --jobs=2 --no-print-directory lint-sql lint-python

lint-python: $(VENV)/.installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy

lint-sql: $(VENV)/.sql-linted

# It takes a minute, so it runs again only when something that it reads has changed.
$(VENV)/.sql-linted: $(SQL) .sqlfluff $(SQLFLUFF)/.installed
	$(SQLFLUFF)/bin/sqlfluff lint $(SQL_FOLDERS)
	touch $@

# In an environment of its own, so that it can work while pip installs the rest.
$(SQLFLUFF)/.installed: constraints.txt | $(BIN)/python
	$(PYTHON) -m venv $(SQLFLUFF)
	$(SQLFLUFF)/bin/python -m pip install --quiet --constraint constraints.txt 'sqlfluff[rs]'
	touch $@

# FIRMSTRESS_REAL_DATA names the folder with the real panels.
replays: install
	$(BIN)/pytest --numprocesses auto --dist loadgroup -m long
	$(BIN)/pytest --capture=no --override-ini faulthandler_timeout=0 tests/replays/*.py

# From the World Bank's ratios of non-performing loans, in the same folder.
cycle-priors: install
	$(BIN)/python -m cycle_priors "$(FIRMSTRESS_REAL_DATA)/world_npl/countries.csv" seeds/cycle_priors.csv

# PARTS chooses among the parts, as in `make bench PARTS="methods search"`. All take over an hour.
bench: install .bench/peers/.installed
	$(BIN)/python -m benchmarks --work .bench --peers .bench/peers/bin/python $(PARTS)

.bench/peers/.installed: scripts/benchmarks/peers.txt
	$(PYTHON) -m venv .bench/peers
	.bench/peers/bin/python -m pip install --quiet --requirement $<
	touch $@

# Superset needs other versions of pandas and DuckDB than firmstress, so it has its own environment.
dashboard: $(SUPERSET)/.installed
	$(SUPERSET)/bin/python scripts/dashboard/serve.py --out "$(OUT)" --port $(PORT) --state .dashboard/state

test-dashboard: $(VENV)/.installed-dev $(SUPERSET)/.installed browser
	$(BIN)/pytest tests/dashboard/in_superset.py

$(SUPERSET)/.installed: scripts/dashboard/requirements.txt scripts/dashboard/constraints.txt
	$(PYTHON) -m venv $(SUPERSET)
	$(SUPERSET)/bin/python -m pip install --quiet --no-compile --requirement $< \
		--constraint scripts/dashboard/constraints.txt
	touch $@

# The report's tests need Chromium, and skip with a notice without it. This installs Debian's.
browser:
	command -v chromium || { $(SUDO) apt-get update -qq && \
		$(SUDO) apt-get install -y -qq --no-install-recommends chromium fonts-liberation; }

# The tests of `sources` start a PostgreSQL server of their own, and skip with a notice without one.
# This installs Debian's, and tells it to create no cluster. apt takes a lock, so `browser` goes first.
postgresql: | $(filter browser,$(MAKECMDGOALS))
	ls /usr/lib/postgresql/*/bin/initdb 2>/dev/null || { $(SUDO) apt-get update -qq && \
		$(APT_INSTALL) postgresql-common && \
		$(SUDO) mkdir -p $(dir $(NO_CLUSTER)) && \
		echo 'create_main_cluster = false' | $(SUDO) tee $(NO_CLUSTER) && \
		$(APT_INSTALL) postgresql; }

$(BIN)/python:
	@$(or $(PYTHON),false) $(IS_SUPPORTED) || \
		{ echo "$(NEEDS). Install one, or name it: make PYTHON=/path/to/python3.13" >&2; exit 1; }
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(CHECK_VENV)
	$(INSTALL) .
	$(COMPILE)
	touch $@

$(VENV)/.installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(CHECK_VENV)
	$(INSTALL) '.[dev]'
	touch $@

$(VENV)/.compiled-dev: $(VENV)/.installed-dev
	$(COMPILE)
	touch $@ $(VENV)/.installed
