PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
NODE_BIN := tests/script/node_modules/.bin
PIP := $(BIN)/python -m pip install --quiet
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4
# Wheels only: where the locked version has none, an older or newer one serves better than an hour of compiling.
install = $(PIP) --only-binary :all: --constraint requirements.lock --editable $(1) 2>.venv/locked.log || { \
	echo "The versions in requirements.lock cannot be installed here (.venv/locked.log says why)."; \
	echo "Taking the newest that fit this system. Results may then differ in their last digits."; \
	$(PIP) --only-binary :all: --editable $(1); }

.PHONY: study install demo chapter maps archive test test-full quick lint benchmark digest docs pictures lock clean

study: .venv/ready
	$(BIN)/snakemake --cores $(CORES)

install: .venv/ready

demo chapter maps archive: .venv/ready
	$(BIN)/snakemake $@ --cores $(CORES)

test: .venv/ready-test
	$(PYTEST) -m "not full"

# The tests that `make test` leaves out.
test-full: .venv/ready-test
	$(PYTEST) -m full

quick: .venv/ready-test
	EXAMPLES=15 $(PYTEST) --quiet -m "not full and not workflow and not slow"

lint: .venv/ready-lint tests/script/node_modules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/snakemake --lint
	$(NODE_BIN)/tsc --project tests/script
	$(NODE_BIN)/biome check --config-path tests/script src/signed_balance/publish/page/script

benchmark: .venv/ready-peers
	$(BIN)/python benchmarks/run.py $(ARGS)

.venv/ready: pyproject.toml CITATION.cff requirements.lock
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.12")'
	@echo "Setting up .venv, which takes about a minute"
	$(PYTHON) -m venv .venv
	@# Snakemake needs these two, which may have no wheels and are quick to build.
	@$(PIP) --constraint requirements.lock connection_pool immutables
	@$(call install,.)
	@touch $@

.venv/ready-%: .venv/ready
	@$(call install,".[$*]")
	@touch $@

# Only the checks of the page's script need Node.
tests/script/node_modules: tests/script/package.json
	npm install --prefix tests/script --no-package-lock --no-audit --no-fund --silent
	@touch $@

# Renews the record that runs are compared with. It uses the shipped settings, whatever config.yaml says.
digest: .venv/ready
	$(BIN)/snakemake results/work/digest.csv --cores $(CORES) --replace-workflow-config --config \
		run='[paper,corrected,modern,defense,alignment,paper_overlap]'
	cp results/work/digest.csv src/signed_balance/study/digest.csv

# Renews docs/codebook.md and docs/reference.md.
docs: .venv/ready
	$(BIN)/python docs/renew.py

# Renews the pictures of the README and the gallery. It needs chromium.
pictures: study
	$(BIN)/python docs/pictures/renew.py results

# The newest versions that pyproject.toml allows, as names and versions only.
lock:
	rm -rf .venv
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[test,lint,slurm,peers]"
	$(BIN)/python -m pip freeze --exclude-editable > requirements.lock

# Downloads and archives stay, and so does the record of who is writing.
clean:
	[ ! -d results ] || find results -type f ! -name README.md ! -path '*/archive/*' ! -path '*/holders/*' -delete
	[ ! -d results ] || find results -mindepth 1 -type d -empty -delete
