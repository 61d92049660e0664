# The Python package, for the tests. Users have pip build it (see setup.py). tests/rules.mk includes
# this file.
#
#   make python        the package in $(BUILD)/python, linked with the objects that make has built
#   make bench-python  time adding clauses, and small solves

.PHONY: python bench-python

# `make deps` installs for Debian's Python, which need not be the first on the path.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
export PYTHON

# The shell asks, since make would do it before `deps` has installed Python.
PYTHON_FLAGS = $(PUBLIC_INCLUDES) -fPIC -fvisibility=hidden -DPy_LIMITED_API=0x03090000 \
  -isystem "$$($(PYTHON) -c 'import sysconfig; print(sysconfig.get_path("include"))')"
$(BUILD)/objects/bindings/python/%.o $(BUILD)/lint/bindings/python/%: PART_FLAGS = $(PYTHON_FLAGS)

PYTHON_PACKAGE = $(BUILD)/python/libwatch
PYTHON_COPIES = $(patsubst bindings/%,$(BUILD)/%,$(call files,bindings/python/libwatch/*.*))

$(PYTHON_COPIES): $(BUILD)/%: $(TOP)bindings/%
	@mkdir -p $(@D)
	cp $< $@

$(PYTHON_PACKAGE)/_native.abi3.so: $(call objects,bindings/python/native/*.c) $(BUILD)/libwatch.a
	@mkdir -p $(@D)
	$(LINK) -shared -o $@ $^ $(LIBRARY_LIBS) $(LDLIBS)

python: $(PYTHON_COPIES) $(PYTHON_PACKAGE)/_native.abi3.so

common-test-programs: python

bench-python: python
	PYTHONPATH=$(BUILD)/python $(PYTHON) -B $(TOP)tests/bench/python_calls.py
