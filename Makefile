# Needs only Python 3.11 or newer and make. Each target first makes .venv from requirements.txt.

PYTHON ?= python3
REPORT ?= report.html
WORKERS ?= 2
BIN := .venv/bin
READY := .venv/.ready
export NETWORK REPORT

.PHONY: run test lint lab book refresh bench pins help

run: $(READY) ## write the tour's report; options: NETWORK=file REPORT=file PARAMS="-p k 21"
	@$(BIN)/motiflib run 00_tour $${NETWORK:+-p network "$$NETWORK"} $(PARAMS) -o "$$REPORT"

# loadscope keeps each notebook's cells on one worker. Unsorted, the long modules start first.
test: lint ## run every check
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q --durations=10 \
		-n $(WORKERS) --dist loadscope --no-loadscope-reorder \
		--nbval --nbval-current-env tests notebooks/[0-9]*.ipynb motiflib

lint: $(READY) ## run ruff and mypy alone
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lab: $(READY) ## open the chapters in JupyterLab
	. $(BIN)/activate && jupyter lab notebooks

book: $(READY) ## render the chapters as linked pages in build/book
	@$(BIN)/python notebooks/_book.py build/book

refresh: $(READY) ## re-execute the scripts into their notebooks; option: CHAPTERS="01_chains"
	@$(BIN)/python notebooks/_refresh.py $(CHAPTERS)

bench: $(READY) ## measure again at full size, on the real data, and store the results
	$(BIN)/motiflib run 10_performance -p size full -p save data/benchmark.json -o build/benchmark.html
	$(BIN)/python notebooks/_refresh.py 10_performance

pins: ## rewrite requirements.txt from pyproject.toml; needs uv
	uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 --quiet \
		--no-annotate --custom-compile-command "make pins" -o requirements.txt

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z]+:.*## / {printf "make %-8s %s\n", $$1, $$2}' Makefile

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("motiflib needs Python 3.11 or newer: name one with make PYTHON=python3.12")'
	@echo "Installing the pinned packages into .venv. This happens once and takes a few minutes."
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements.txt
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation -e .
	@touch $@
