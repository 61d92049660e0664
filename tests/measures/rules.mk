# Runs of the tests in builds of their own. tests/rules.mk includes this file.
#
#   make coverage        fail unless the tests run 95% of the lines of lib/
#   make seeded-faults   fail unless they catch each fault in faults.txt; FAULTS='3 7' picks some
#   make tsan            run handles on parallel threads under ThreadSanitizer

.PHONY: coverage seeded-faults tsan library-tests

IN_OTHER_BUILD = --no-print-directory -f $(firstword $(MAKEFILE_LIST))

library-tests: $(BUILD)/fuzz $(filter $(BUILD)/tests/unit/%,$(SUITES))

# The fuzzer's children leave by _exit, which would lose their counts.
coverage: | $(AFTER_DEPS)
	$(MAKE) $(IN_OTHER_BUILD) BUILD=$(BUILD)/coverage CC=gcc CFLAGS='-Og --coverage' \
	  CPPFLAGS=-D_exit=exit library-tests
	@sh $(TOP)tests/measures/coverage.sh $(BUILD)/coverage 95

seeded-faults: | $(AFTER_DEPS)
	+@MAKE='$(MAKE)' sh $(TOP)tests/measures/seeded_faults.sh $(BUILD)/seeded $(FAULTS)

# Older runtimes cannot cope with the address randomisation of newer kernels.
UNDER_TSAN = TSAN_OPTIONS=halt_on_error=1 $$(setarch -R true 2>/dev/null && echo setarch -R) \
  $(BUILD)/tsan/
TSAN_FUZZ = --seed=2000001 --count=60

tsan: | $(AFTER_DEPS)
	$(MAKE) $(IN_OTHER_BUILD) BUILD=$(BUILD)/tsan CFLAGS='-g1 -fsanitize=thread' \
	  $(addprefix $(BUILD)/tsan/,tests/unit/threads_test tests/unit/team_test fuzz)
	$(UNDER_TSAN)tests/unit/threads_test
	$(UNDER_TSAN)tests/unit/team_test
	$(UNDER_TSAN)fuzz --set=threads=3 --set=exchange_interval=2 --no-proofs $(TSAN_FUZZ)
