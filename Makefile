# Every target sets up what it needs in VENV. PYTHON names the interpreter that it is made from.
PYTHON ?= python3
VENV ?= .venv
# Paths stay in the shell's quotes, since make cannot handle a space in one.
BIN = $$(cd "$(VENV)/bin" && pwd)
IN_VENV = PATH="$(BIN):$$PATH"
MODULES := $(wildcard sage_gonality/kernel/_*.cpp)
INCLUDES = -isystem "$$("$(BIN)/python" -c 'import pybind11; print(pybind11.get_include())')" \
	-isystem "$$("$(BIN)/python" -c 'import sysconfig; print(sysconfig.get_path("include"))')"
SET_UP = command -v "$(PYTHON)" > /dev/null \
	|| { echo "$(PYTHON) is missing. Install Python 3.10 or later, or name one with PYTHON="; exit 1; }; \
	"$(PYTHON)" tools/set_up.py "$(VENV)"

.PHONY: run sage lab developer test lint doc notebook atlas sanitize sanitize-quickly
.PHONY: test-debian check-packages clean

run:
	@$(SET_UP) passagemath
	@$(IN_VENV) python examples/sequences.py

sage:
	@$(SET_UP) full
	@$(IN_VENV) SAGE_STARTUP_FILE=examples/start.sage sage

# It opens a copy of the notebook, so that what you do in it changes no file of the project.
lab:
	@$(SET_UP) full lab
	@mkdir -p notebooks
	@test -e notebooks/tour.ipynb || cp doc/notebook.ipynb notebooks/tour.ipynb
	@$(IN_VENV) jupyter lab $(LAB_OPTIONS) notebooks/tour.ipynb

developer:
	@$(SET_UP) passagemath plot test dev

test: developer
	$(IN_VENV) python -m pytest

lint: developer
	$(IN_VENV) ruff check .
	$(IN_VENV) ruff format --check .
	$(IN_VENV) mypy
	$(IN_VENV) lint-imports --no-cache --no-logo
	$(IN_VENV) clang-format --dry-run --Werror $$(find sage_gonality/kernel -name '*.[ch]pp')
	$(CXX) -std=c++17 -fvisibility=hidden -fsyntax-only -Wall -Wextra -Wpedantic -Werror $(INCLUDES) $(MODULES)

doc: developer
	$(IN_VENV) python -m sphinx -q -W --keep-going -E doc build/html

# Stores the notebook's results and pictures in it, for readers who do not run it.
notebook:
	@$(SET_UP) full lab
	$(IN_VENV) python doc/store_outputs.py

atlas: developer
	@mkdir -p build
	$(IN_VENV) python doc/atlas.py > build/atlas.md
	mv build/atlas.md doc/atlas.md

# The kernel's tests under the address and undefined-behaviour sanitizers, then the thread one.
sanitize: developer
	$(IN_VENV) python tests/sanitize.py address,undefined
	$(IN_VENV) python tests/sanitize.py thread

sanitize-quickly: developer
	$(IN_VENV) python tests/sanitize.py quick

# Installs from the sdist, the wheel and git into new environments. The wheel stays in build/dist.
check-packages: developer
	$(IN_VENV) python tests/check_packages.py

# Needs Debian's packages sagemath and python3-venv. It also tries the least versions that we allow.
# The safe path makes the tests' subprocesses import the wheel too, and not this folder.
test-debian: developer
	$(IN_VENV) python tests/check_packages.py wheel
	/usr/bin/python3 -m venv --clear --system-site-packages build/debian
	build/debian/bin/pip install -q "$$(ls build/dist/*.whl)[test]" "numpy==1.24.*" \
		python-sat==1.8.dev14 tqdm==4.66.0
	PYTHONSAFEPATH=1 build/debian/bin/pytest

clean:
	rm -rf "$(VENV)" build *.egg-info sage_gonality/kernel/*.so
