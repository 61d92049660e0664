# libFuzzer targets, built by clang with ASan and UBSan. tests/rules.mk includes this file.
#
#   make libfuzzer                                  run each target for a minute
#   make libfuzzer-opb LIBFUZZER_SECONDS=1200       run one; LIBFUZZER='-seed=7' passes options
#   build/libfuzzer/targets/opb FILE                replay a finding
#
# The target NAME is NAME_target.c. A rule below gives the further objects that it links.

LIBFUZZER_SECONDS = 60
LIBFUZZER_BUILD = $(BUILD)/libfuzzer
LIBFUZZER_NAMES := $(patsubst %_target.c,%,$(notdir $(call files,tests/libfuzzer/*_target.c)))
LIBFUZZER_RUNS := $(LIBFUZZER_NAMES:%=libfuzzer-%)
LIBFUZZER_PROGRAMS := $(LIBFUZZER_NAMES:%=$(BUILD)/targets/%)

.PHONY: libfuzzer $(LIBFUZZER_RUNS)

IN_LIBFUZZER_BUILD = --no-print-directory -f $(firstword $(MAKEFILE_LIST)) CHECKED=1 CC=clang \
  BUILD=$(LIBFUZZER_BUILD) SANITIZE='$(SANITIZE) -fsanitize=fuzzer-no-link'

libfuzzer: $(LIBFUZZER_RUNS)

# One make builds all that the goals need, since two at once would write the same objects.
LIBFUZZER_WANTED = $(or $(patsubst libfuzzer-%,%,$(filter $(LIBFUZZER_RUNS),$(MAKECMDGOALS))), \
  $(LIBFUZZER_NAMES))

$(LIBFUZZER_BUILD)/targets: FORCE | $(AFTER_DEPS)
	$(MAKE) $(IN_LIBFUZZER_BUILD) $(LIBFUZZER_WANTED:%=$@/%)

$(LIBFUZZER_RUNS): libfuzzer-%: $(LIBFUZZER_BUILD)/targets
	sh $(TOP)tests/libfuzzer/run.sh $</$* $(LIBFUZZER_SECONDS) $(LIBFUZZER_DEFAULTS) $(LIBFUZZER)

# ---- In that build ----

$(BUILD)/objects/tests/libfuzzer/%.o $(BUILD)/lint/tests/libfuzzer/%: \
  PART_FLAGS = $(TEST_FLAGS) -I$(TOP)commands

$(LIBFUZZER_PROGRAMS): $(BUILD)/targets/%: $(BUILD)/objects/tests/libfuzzer/%_target.o
	@mkdir -p $(@D)
	$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBRARY_LIBS) $(LDLIBS)

$(addprefix $(BUILD)/targets/,aiger dimacs opb wcnf): $(call objects,tests/libfuzzer/reader.c \
  commands/formats/*.c $(addprefix commands/common/,console.c memory.c stop.c strings.c watchdog.c))

$(BUILD)/targets/api: $(SCRIPT_OBJECTS) $(SUPPORT_OBJECTS) $(BUILD)/libwatch.a
$(BUILD)/targets/api: LIBRARY_LIBS += $(ORACLE_LIBS)

# Short inputs spell no formula worth solving, and a slow input is worth fewer mutations. With
# the options that forget learned clauses at once, a script may rightly take half a minute.
libfuzzer-api: LIBFUZZER_DEFAULTS = -len_control=0 -max_len=600 -entropic_scale_per_exec_time=1 \
  -timeout=300

# Only paths through the library are to make an input worth keeping. What it compares is far from
# the input's bytes, so tracing that would only cost time.
ifneq ($(findstring fuzzer-no-link,$(SANITIZE)),)
$(SCRIPT_OBJECTS) $(SUPPORT_OBJECTS): COMPILE += -fno-sanitize=fuzzer-no-link
$(LIBRARY_OBJECTS): COMPILE += -fno-sanitize-coverage=trace-cmp
endif
