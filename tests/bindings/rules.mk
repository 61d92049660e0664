# The tests of the C++ bindings, and their linting. ../rules.mk includes this file.

.PHONY: binding-test-programs

BINDING_FILES = $(call files,bindings/*.hpp bindings/cadical/* bindings/minisat/minisat/*/* \
  bindings/mallob/* tests/bindings/mallob/app/sat/solvers/*)
BINDING_TESTS := $(call files,tests/bindings/*.cpp)
BINDING_INCLUDES = $(PUBLIC_INCLUDES) $(addprefix -I$(TOP)bindings,/ /cadical /minisat)
BINDING_INPUTS = $(addprefix $(TOP),$(HEADERS) $(BINDING_FILES) $(call files,tests/bindings/*.hpp))
CXX_STANDARD = c++11

# Mallob is C++17. A test double stands at the path of its header.
MALLOB_TARGETS = $(BUILD)/tests/bindings/mallob_contract \
  $(BUILD)/lint/tests/bindings/mallob_contract.cpp.tidy
$(MALLOB_TARGETS): CXX_STANDARD = c++17
$(MALLOB_TARGETS): BINDING_INCLUDES += -I$(TOP)bindings/mallob -I$(TOP)tests/bindings/mallob

binding-test-programs: $(BINDING_TESTS:%.cpp=$(BUILD)/%) \
  $(BUILD)/tests/bindings/real_cadical $(BUILD)/tests/bindings/real_minisat

# By the C compiler's driver, so that the library and the test have the same sanitizers.
$(BINDING_TESTS:%.cpp=$(BUILD)/%): $(BUILD)/%: $(TOP)%.cpp $(BINDING_INPUTS) \
  $(BUILD)/libwatch-cadical.a $(BUILD)/libwatch.a
	@mkdir -p $(@D)
	$(CC) -std=$(CXX_STANDARD) $(VARIANT_CFLAGS) -O0 -DON_LIBWATCH $(BINDING_INCLUDES) -pthread \
	  -o $@ $< $(filter %.a,$^) -lstdc++ $(LIBRARY_LIBS)

$(BUILD)/tests/bindings/real_%: $(TOP)tests/bindings/%_session.cpp $(TOP)tests/bindings/oracle.hpp \
  | $(BUILD)/compile.flags
	@mkdir -p $(@D)
	$(CC) -std=c++11 -o $@ $< -l$* -lstdc++ -lm

# ---- Linting: the headers are seen through the tests ----

CXX_LINT_FLAGS = -DON_LIBWATCH $(BINDING_INCLUDES) -Wnon-virtual-dtor -Woverloaded-virtual \
  $(filter-out -W%-prototypes,$(STRICT_WARNINGS))

lint-tidy: $(BINDING_TESTS:%=$(BUILD)/lint/%.tidy)

$(BUILD)/lint/bindings/cadical/% $(BUILD)/lint/examples/hosts/%: PART_FLAGS = $(BINDING_INCLUDES)

# Hosts have their own standard, so gcc takes a late one and clang the earliest.
$(BINDING_TESTS:%=$(BUILD)/lint/%.tidy): $(BUILD)/lint/%.tidy: $(TOP)% $(BINDING_INPUTS) \
  $(TOP).clang-tidy | $(AFTER_DEPS)
	@mkdir -p $(@D)
	@echo clang-tidy $*
	@g++ -std=c++20 $(CXX_LINT_FLAGS) -fsyntax-only $<
	@clang-tidy --quiet $< -- -std=$(CXX_STANDARD) $(CXX_LINT_FLAGS) $(TIDY_FLAGS)
	@touch $@
