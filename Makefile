# Each target makes its own virtual environment, pinned by the files in locks/.
ifeq ($(OS),Windows_NT)
PYTHON ?= py -3
BIN := .venv/Scripts
else
PYTHON ?= python3
BIN := .venv/bin
endif
CONTENT ?= content
OUT ?= site

.PHONY: publish check test lint locks

publish:
	@$(PYTHON) tools/prepare.py run --pango
	@$(BIN)/orc-results publish "$(CONTENT)" --out "$(OUT)"

check:
	@$(PYTHON) tools/prepare.py run
	@$(BIN)/orc-results check "$(CONTENT)"

test:
	@$(PYTHON) tools/prepare.py dev --pango
	$(BIN)/python -m pytest -n auto

lint:
	@$(PYTHON) tools/prepare.py dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Needs uv. Run it after changing a dependency in pyproject.toml.
COMPILE := uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate
locks:
	$(COMPILE) --group build -o locks/run.txt
	$(COMPILE) --group build --group dev -c locks/run.txt -o locks/dev.txt
	$(COMPILE) --group build --group bench -c locks/run.txt -o locks/bench.txt
