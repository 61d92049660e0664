# Tests and linters. The Makefile includes this file.
#
#   make deps      install what the other goals need, or if it is alone, what all do (Debian)
#   make check     run every test, on the release build and on the checked one; V=1 shows the build
#   make fuzz      run the fuzzer on the checked build; FUZZ='--seed=7 --count=5000' passes options
#   make cost-fuzz run the fuzzer of costs; FUZZ='--time' makes it compare ticks with time
#   make libfuzzer run the libFuzzer targets (see libfuzzer/rules.mk)
#   make coverage  also seeded-faults and tsan (see measures/rules.mk)
#   make flat-cost time guarded queries; IPASIR_SOLVER='libother.a -lstdc++' links another solver
#   make experiments rerun the published experiments (see bench/rules.mk)
#   make bench-domains time finite domains against Gecode and against clauses
#   make python    build the Python package; also bench-python (see python/rules.mk)
#   make lint      check the layout, the compilers' warnings, clang-tidy, the scripts and Python
#   make portability build for other machines, and compare the searches
#   make format    lay out the C code

.PHONY: deps check test-programs common-test-programs checked-test-programs
.PHONY: fuzz cost-fuzz flat-cost format
.PHONY: portability lint lint-layers lint-format lint-shell lint-python lint-warnings lint-tidy

# The group of packages in deps.sh that a goal needs.
group_of = $(if $(filter check fuzz tsan coverage,$(1)),--tests, \
  $(if $(filter lint lint-% format,$(1)),--linters,--all))

deps:
	@sh $(TOP)tests/deps.sh $(foreach goal,$(filter-out deps,$(MAKECMDGOALS)),$(call group_of,$(goal)))

# Every object waits for compile.flags, so `make -j deps check` installs before it compiles.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))
$(BUILD)/compile.flags: | $(AFTER_DEPS)

# ---- Test programs ----

# The shell asks pkg-config, since make would do it before `deps` has installed it.
TEST_FLAGS = $(PUBLIC_INCLUDES) -I$(TOP)tests -D_DEFAULT_SOURCE -pthread
CHECK_CFLAGS = $$($(ASK_PKG_CONFIG) --cflags check)
CHECK_LIBS = $$($(ASK_PKG_CONFIG) --libs check)
ORACLE_LIBS = -lpicosat

SUITE_SOURCES := $(call files,tests/unit/*_test.c tests/theorems/*_test.c)
SUITES := $(SUITE_SOURCES:%.c=$(BUILD)/%)
CHECKER_SOURCES := $(filter-out %/main.c,$(call files,tests/proof/*.c))
SUPPORT_OBJECTS := $(call objects,tests/support/*.c $(CHECKER_SOURCES))
HARNESS_OBJECTS := $(call objects,$(filter-out $(SUITE_SOURCES),$(call files,tests/unit/*.c)))
FUZZ_OBJECTS := $(call objects,tests/fuzz/*.c tests/fuzz/workloads/*.c)
SCRIPT_OBJECTS := $(filter-out %/main.o,$(FUZZ_OBJECTS))

$(BUILD)/objects/tests/%.o: PART_FLAGS = $(TEST_FLAGS)
$(BUILD)/objects/tests/unit/%.o: PART_FLAGS = $(TEST_FLAGS) $(CHECK_CFLAGS)

# The theorems are also tried on the engine itself, so their tests see lib/.
THEOREM_FLAGS = $(TEST_FLAGS) $(CHECK_CFLAGS) -I$(TOP)lib
$(BUILD)/objects/tests/theorems/%.o: PART_FLAGS = $(THEOREM_FLAGS)
$(filter $(BUILD)/tests/theorems/%,$(SUITES)): \
  $(call objects,$(filter-out $(SUITE_SOURCES),$(call files,tests/theorems/*.c)))

# These two run the fuzzer's scripts, and one sets a limit more finely than an option can.
$(BUILD)/tests/unit/limit_test $(BUILD)/tests/unit/threads_test: $(SCRIPT_OBJECTS)
$(addprefix $(BUILD)/objects/tests/unit/,byte_limit.o kind_test.o): PART_FLAGS = $(THEOREM_FLAGS)

$(BUILD)/tests/unit/team_test: WRAPPED = -Wl,--wrap=pthread_create -Wl,--wrap=pthread_join

$(SUITES): $(BUILD)/%: $(BUILD)/objects/%.o $(HARNESS_OBJECTS) $(SUPPORT_OBJECTS) \
  $(BUILD)/libwatch.a
	@mkdir -p $(@D)
	$(LINK_PROGRAM) $(ORACLE_LIBS) $(CHECK_LIBS) $(WRAPPED)

$(BUILD)/fuzz: $(FUZZ_OBJECTS) $(SUPPORT_OBJECTS) $(BUILD)/libwatch.a
	$(LINK_PROGRAM) $(ORACLE_LIBS)

$(BUILD)/cost-fuzz: $(call objects,tests/costs/*.c \
  $(addprefix tests/support/,ledger.c literals.c memory.c random.c)) $(BUILD)/libwatch.a
	$(LINK_PROGRAM)

# Not linked with the library, which it must not depend on.
$(BUILD)/tests/check-proof: $(call objects,tests/proof/*.c \
  $(addprefix tests/support/,literals.c memory.c numbering.c random.c))
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ $(LDLIBS)

# The fuzzer on a library that can be told to misbehave, to show that it would notice.
SABOTAGED_CALLS = watch_add_clause watch_solve watch_value watch_failed watch_set_learn \
  watch_set_option watch_release watch_add_temporary_clause watch_release_variable watch_prefer \
  watch_fixed watch_minimize_core watch_clone watch_add_linear watch_new_table watch_optimize \
  watch_enumerate watch_set_phase watch_set_decision_budget watch_implied watch_flip \
  watch_set_fixed_callback watch_visit_clauses watch_shrink_model

$(BUILD)/tests/sabotaged-fuzz: $(call objects,tests/fuzz/sabotage/*.c) $(FUZZ_OBJECTS) \
  $(SUPPORT_OBJECTS) $(BUILD)/libwatch.a
	@mkdir -p $(@D)
	$(LINK_PROGRAM) $(ORACLE_LIBS) $(SABOTAGED_CALLS:%=-Wl,--wrap=%)

# What runs in both builds.
common-test-programs: $(COMMANDS) $(EXAMPLES) $(SUITES) $(BUILD)/fuzz $(BUILD)/tests/check-proof

# The tests link both kinds of library, whichever are to be installed.
test-programs: common-test-programs $(SHARED_LIBRARY) $(BUILD)/tests/sabotaged-fuzz \
  $(BUILD)/cost-fuzz

# ---- Running them ----

IN_CHECKED_BUILD = --no-print-directory -f $(firstword $(MAKEFILE_LIST)) \
  CHECKED=1 BUILD=$(BUILD)/checked

checked-test-programs: | $(AFTER_DEPS)
	$(if $(IS_QUIET),@echo 'Building the tests')
	$(MAKE) $(IN_CHECKED_BUILD) common-test-programs binding-test-programs

# The commands that build the tests would bury their results.
ifeq ($(filter-out deps,$(MAKECMDGOALS))$(filter 1,$(V)),check)
IS_QUIET = yes
MAKEFLAGS += --silent
endif

check: checked-test-programs test-programs
	@CC='$(CC)' sh $(TOP)tests/run.sh $(BUILD) $(BUILD)/checked

fuzz: | $(AFTER_DEPS)
	$(MAKE) $(IN_CHECKED_BUILD) $(BUILD)/checked/fuzz
	$(BUILD)/checked/fuzz $(FUZZ)

cost-fuzz: $(BUILD)/cost-fuzz
	$(BUILD)/cost-fuzz $(FUZZ)

portability:
	+MAKE='$(MAKE)' sh $(TOP)tests/packaging/portability.sh $(BUILD)/portability $(PLATFORMS)

IPASIR_SOLVER = $(BUILD)/libwatch.a

# Linked each time, since the solver may be another.
flat-cost: $(call objects,tests/bench/flat_cost.c) $(filter $(BUILD)/%,$(IPASIR_SOLVER))
	$(LINK) -o $(BUILD)/flat-cost $< $(IPASIR_SOLVER) $(LIBRARY_LIBS) $(LDLIBS)
	$(BUILD)/flat-cost $(FLAT_COST)

include $(TOP)tests/python/rules.mk
include $(TOP)tests/libfuzzer/rules.mk
include $(TOP)tests/measures/rules.mk
include $(TOP)tests/bench/rules.mk
include $(TOP)tests/bindings/rules.mk

# ---- Linters ----

in_tree = $(call files,$(foreach folder,include ipasir lib commands examples packaging tests \
  bindings/python,$(folder)/$(1) $(folder)/*/$(1) $(folder)/*/*/$(1)))
FORMATTED_FILES = $(addprefix $(TOP),$(foreach ending,[ch] cpp hpp,$(call in_tree,*.$(ending))) \
  $(BINDING_FILES))
SHELL_SCRIPTS = $(call in_tree,*.sh) $(call files,.ci/run)
LINTED_SOURCES := $(call in_tree,*.c) $(call files,bindings/cadical/*.c)

STRICT_WARNINGS = -Werror -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
  -Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wundef -Wvla -Wformat=2 -Wpointer-arith

lint: lint-layers lint-format lint-shell lint-python lint-warnings lint-tidy

format:
	clang-format -i $(FORMATTED_FILES)

lint-layers:
	@sh $(TOP)tests/layers.sh $(TOP)lib

lint-format: | $(AFTER_DEPS)
	@clang-format --dry-run -Werror $(FORMATTED_FILES)

lint-shell: | $(AFTER_DEPS)
	cd $(TOP). && shellcheck --external-sources --source-path=SCRIPTDIR $(SHELL_SCRIPTS)

PYTHON_FILES = $(addprefix $(TOP),$(call in_tree,*.py) $(call in_tree,*.pyi) setup.py)

# Debian 12 has no ruff, so without one on the path it comes from conda-forge.
RUFF_VERSION = 0.16.9
CONDA_RUFF = $(BUILD)/lint/ruff-$(RUFF_VERSION)/bin/ruff
RUFF ?= $(or $(shell command -v ruff),$(CONDA_RUFF))

# The program is one file, which does not need the Python that its package asks for.
$(CONDA_RUFF):
	@command -v micromamba >/dev/null || { echo 'Please install ruff or micromamba.' >&2; exit 1; }
	micromamba create --quiet --yes --no-deps --prefix $(abspath $(@D)/..) \
	  --override-channels --channel conda-forge ruff=$(RUFF_VERSION)

lint-python: $(filter $(CONDA_RUFF),$(RUFF)) | $(AFTER_DEPS)
	mypy --strict --cache-dir=$(BUILD)/lint/mypy $(filter-out $(TOP)tests/python/%,$(PYTHON_FILES))
	$(RUFF) check --quiet --no-cache $(PYTHON_FILES)

# A stamp for each source that passed, so that the next run looks only at what changed.
lint-warnings: $(LINTED_SOURCES:%.c=$(BUILD)/lint/%.warnings)
lint-tidy: $(LINTED_SOURCES:%.c=$(BUILD)/lint/%.tidy)

$(BUILD)/lint/lib/% $(BUILD)/lint/ipasir/%: PART_FLAGS = $(LIBRARY_FLAGS)
$(BUILD)/lint/examples/%: PART_FLAGS = $(EXAMPLE_FLAGS)
$(BUILD)/lint/commands/%: PART_FLAGS = $(COMMAND_FLAGS)
$(BUILD)/lint/commands/formats/%: PART_FLAGS = $(FORMAT_FLAGS)
$(BUILD)/lint/tests/%: PART_FLAGS = $(TEST_FLAGS) $(CHECK_CFLAGS)
$(addprefix $(BUILD)/lint/tests/,theorems/% unit/byte_limit.% unit/kind_test.%): \
  PART_FLAGS = $(THEOREM_FLAGS)

LINT_FLAGS = $(LANGUAGE) $(PART_FLAGS) $(STRICT_WARNINGS)

# Both variants, since a variable that only assertions use is unused in one of them. gcc finds some
# things only while it writes code. clang's warnings on the checked variant come from clang-tidy.
$(BUILD)/lint/%.warnings: $(TOP)%.c $(TOP)tests/rules.mk | $(AFTER_DEPS)
	@mkdir -p $(@D)
	@gcc $(LINT_FLAGS) -DWATCH_CHECKED -MMD -MP -MT $@ -MF $@.d -S -o /dev/null $<
	@gcc $(LINT_FLAGS) -DNDEBUG -S -o /dev/null $<
	@clang $(LINT_FLAGS) -DNDEBUG -fsyntax-only $<
	@touch $@

# The analyser explores a tenth of its usual paths, which takes minutes off a run.
TIDY_FLAGS = -fno-caret-diagnostics -Xclang -analyzer-config -Xclang max-nodes=22500

# Assertions are on, since they tell the analyser which paths cannot happen.
$(BUILD)/lint/%.tidy: $(BUILD)/lint/%.warnings $(TOP).clang-tidy
	@echo clang-tidy $*.c
	@clang-tidy --quiet $(TOP)$*.c -- $(LINT_FLAGS) -DWATCH_CHECKED $(TIDY_FLAGS)
	@touch $@

-include $(wildcard $(LINTED_SOURCES:%.c=$(BUILD)/lint/%.warnings.d))
