PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
BENCHMARKS := verdicts second_solver roll solid part solid_gears
GMSH_LIBRARIES := libglu1-mesa libgl1 libgomp1 libfontconfig1 libxcursor1 libxft2 libxinerama1 libxrender1

.PHONY: demo test test-long lint benchmark setup

demo: setup
	$(BIN)/verifem demo

test: setup
	$(BIN)/pytest -n 2 --dist loadfile

# For a part of them: make test-long ONLY=tests/kinds/tube
test-long: setup
	$(BIN)/pytest -n 2 --dist worksteal -m long $(ONLY)

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p verifem

benchmark: setup
	$(BIN)/pip install --quiet --disable-pip-version-check --no-build-isolation --editable ".[benchmark]" \
		--config-settings editable_mode=strict
	@for name in $(BENCHMARKS); do $(BIN)/python benchmarks/$$name.py || missed="$$missed $$name"; done; \
		[ -z "$$missed" ] || { echo "Missed a target:$$missed"; exit 1; }

# The strict install is a tree of links, which mypy can read. It is renewed to take in new files.
setup: $(READY)
	@$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation \
		--editable . --config-settings editable_mode=strict
	@$(BIN)/python -c "import gmsh" 2>/dev/null || { \
		[ "$$(id -u)" = 0 ] && apt-get update -qq && apt-get install -y -qq $(GMSH_LIBRARIES); } || { \
		echo "Gmsh lacks system libraries. On Debian or Ubuntu, run:"; \
		echo "  sudo apt-get install $(GMSH_LIBRARIES)"; exit 1; }

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@
