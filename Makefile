PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# Other sentences to induce from and evaluate on: make run CORPUS=questions.txt
JOB := --domain weather --from en --to zh $(if $(CORPUS),--corpus "$(CORPUS)")

PYTEST := $(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal

.PHONY: run test test-all lint grammars

run: $(VENV)/installed
	@mkdir -p build
	$(BIN)/interlingua induce $(JOB) --out build/weather-zh.grammar 2>build/induce.log & \
	    $(BIN)/interlingua evaluate $(JOB) --wordings corpora/weather-zh.tsv --report build/report.html; evaluated=$$?; \
	    wait $$!; induced=$$?; tail -n 1 build/induce.log; [ $$evaluated$$induced = 00 ]
	@for text in "Will it rain tomorrow?" "How cold will it be in London on Friday?" "Do I need a coat tonight?"; do \
	    chinese=$$($(BIN)/interlingua translate --domain weather --from en --to zh "$$text") && \
	    english=$$($(BIN)/interlingua translate --domain weather --from zh --to en --grammar build/weather-zh.grammar "$$chinese") && \
	    echo "$$text → $$chinese → $$english" || exit 1; \
	done
	@echo "The report is in build/report.html"

test: lint
	$(PYTEST) -m "not slow"

# Also induces every shipped grammar again, and runs the tests that take long, some with Whisper's smallest model.
test-all: test $(VENV)/installed-whisper
	$(PYTEST) -m slow

lint: $(VENV)/installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Induce every shipped grammar again, as is needed after a change to a generator, a corpus or induction.
grammars: $(patsubst %.generator,%.grammar.induced,$(foreach domain,weather flights phrasebook values,\
    $(filter-out domains/$(domain)/en/%,$(wildcard domains/$(domain)/*/$(domain).generator))))

%.grammar.induced: $(VENV)/installed
	$(BIN)/interlingua induce --domain $(notdir $*) --from en --to $(notdir $(*D)) --out $*.grammar

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	@touch $@

$(VENV)/installed-test: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable ".[test]"
	@touch $@

$(VENV)/installed-whisper: $(VENV)/installed-test
	$(BIN)/pip install --quiet --editable ".[whisper]"
	@touch $@
