# The published experiments, rerun. tests/rules.mk includes this file.
#
#   make experiments                  all of them, on formulas that they generate
#   make experiments FILES='a b ...'  on given files; each experiment takes those of its kind
#
# Each is also a target of its own, and leaves its tables and plots in $(EXPERIMENTS_OUT).

EXPERIMENTS = experiment-tree experiment-solver experiment-linear
EXPERIMENTS_OUT = $(BUILD)/experiments
OPB_FILES = $(foreach file,$(FILES),$(if $(findstring .opb,$(file)),$(file)))

.PHONY: experiments $(EXPERIMENTS)

# One after the other even under -j, since they measure time.
experiments:
	@for experiment in $(EXPERIMENTS); do \
	  $(MAKE) --no-print-directory -f $(firstword $(MAKEFILE_LIST)) $$experiment || exit; \
	done

# ---- The scans ----

# Compiled as the library is, so that its loops and their rivals get the same treatment.
$(BUILD)/objects/tests/bench/scans/%.o $(BUILD)/lint/tests/bench/scans/%: \
  PART_FLAGS = $(LIBRARY_FLAGS) $(LOOP_FLAGS) -I$(TOP)commands

# gcc would pass the rivals' watches through vector registers, which slows them by a sixth. It makes
# no difference to the library's loops.
$(BUILD)/objects/tests/bench/scans/plain.o: PART_FLAGS += -fno-tree-slp-vectorize

$(BUILD)/scan-bench: $(call objects,tests/bench/scans/*.c) $(COMMAND_OBJECTS) $(BUILD)/libwatch.a
	$(LINK_PROGRAM) $(call with_libarchive,$(DLOPEN_LIBS))

common-test-programs: $(BUILD)/scan-bench

experiment-tree experiment-solver: experiment-%: $(BUILD)/scan-bench
	@sh $(TOP)tests/bench/scans/run.sh $* $< $(EXPERIMENTS_OUT) $(filter-out $(OPB_FILES),$(FILES))

# ---- Linear constraints ----

experiment-linear: $(BUILD)/watchsat
	@sh $(TOP)tests/bench/linear/run.sh $< $(EXPERIMENTS_OUT) $(OPB_FILES)

# ---- Finite domains ----

# Not among the experiments: it needs Debian's minizinc, which `make deps` leaves out.
.PHONY: bench-domains

$(BUILD)/reads-bench: $(call objects,tests/bench/domains/reads.c tests/support/random.c) \
  $(BUILD)/libwatch.a
	$(LINK_PROGRAM)

common-test-programs: $(BUILD)/reads-bench

bench-domains: $(BUILD)/reads-bench $(BUILD)/examples/semigroups
	@sh $(TOP)tests/bench/domains/run.sh $(BUILD)
