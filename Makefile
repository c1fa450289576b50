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

.PHONY: publish desk watch check quick test lint bench messages locks

publish:
	@$(PYTHON) tools/prepare.py run --pango
	@$(BIN)/orc-results publish "$(CONTENT)" --out "$(OUT)"
	@$(BIN)/orc-results deploy "$(CONTENT)" --out "$(OUT)" --if-configured

desk:
	@$(PYTHON) tools/prepare.py run --pango
	@$(BIN)/orc-results desk "$(CONTENT)" --out "$(OUT)" $(OPTIONS)

watch:
	@$(PYTHON) tools/prepare.py run --pango
	@$(BIN)/orc-results watch "$(CONTENT)" --out "$(OUT)" $(OPTIONS)

check:
	@$(PYTHON) tools/prepare.py run
	@$(BIN)/orc-results check "$(CONTENT)"

quick:
	@$(PYTHON) tools/prepare.py dev
	$(BIN)/python -m pytest -n auto -m "not slow"

test:
	@$(PYTHON) tools/prepare.py dev --pango
	$(BIN)/python -m pytest -n auto

lint:
	@$(PYTHON) tools/prepare.py dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench:
	@$(PYTHON) tools/prepare.py bench --pango
	$(BIN)/python -m bench $(OPTIONS)

# Brings the translation catalogues up to date with the English.
messages:
	@$(PYTHON) tools/prepare.py run
	$(BIN)/python tools/messages.py

# Needs uv. Run it after changing a dependency in pyproject.toml.
COMPILE := uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate
locks:
	$(COMPILE) --group build -o locks/run.txt
	$(COMPILE) --group build --group dev -c locks/run.txt -o locks/dev.txt
	$(COMPILE) --group build --group bench -c locks/run.txt -o locks/bench.txt
