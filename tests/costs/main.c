/* The fuzzer of costs. It plays each pattern of calls three times: on a small circuit, on one ten
 * times as large, and after a history ten times as long. It fails if a call then costs much more
 * for what it touches, or if the solver has kept many bytes for what it was told to remember.
 *
 * With --time it is a benchmark, which finds work that is not charged: it judges processor time in
 * place of ticks, and the longest wait for a call of the terminate callback.
 *
 * Usage: cost-fuzz [--seed=N] [--count=N] [--blocks=N] [--rounds=N] [--off=OPTION] [--time]
 *                  [--verbose] */
#include "costs/client.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { SCALE = 10, WINDOWS = 5, MOST_GROWTH = 3, BYTES_PER_LITERAL = 100, MOST_WAIT_MS = 50 };

struct settings {
  long seed, count, blocks, rounds;
  const char *off; /* an option to set to 0, or null */
  bool timed, verbose;
};

struct costs {
  double ticks, nanoseconds; /* for each literal touched */
  double bytes, remembered;  /* at the end */
  double last_poll, longest_wait;
  bool failed;
};

static double seconds(void) { return (double)clock() / CLOCKS_PER_SEC; }

static int note_poll(void *context) {
  struct costs *costs = context;
  double now = seconds();
  if (now - costs->last_poll > costs->longest_wait) costs->longest_wait = now - costs->last_poll;
  costs->last_poll = now;
  return 0;
}

static int compare_numbers(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* A pass over the formula that has been saved up for falls into one window, and does not count. */
static double median(double *windows) {
  qsort(windows, WINDOWS, sizeof *windows, compare_numbers);
  return windows[WINDOWS / 2];
}

static struct costs measure(const struct settings *settings, const struct pattern *pattern,
                            int32_t size, int32_t age) {
  struct ledger ledger = {0};
  struct costs costs = {0};
  struct client client = {.solver = watch_new_with_allocator(ledger_allocate, &ledger),
                          .random = {pattern->seed},
                          .blocks = size * (int32_t)settings->blocks};
  if (settings->off) watch_set_option(client.solver, settings->off, "0");
  set_up(&client, pattern->prelude);
  costs.last_poll = seconds();
  if (settings->timed) watch_set_terminate(client.solver, &costs, note_poll);
  play_rounds(&client, pattern, (age - 1) * WINDOWS * (int32_t)settings->rounds);
  double ticks[WINDOWS], times[WINDOWS];
  for (size_t i = 0; i < WINDOWS; i++) {
    uint64_t first_tick = watch_get_statistic(client.solver, "ticks");
    double start = seconds();
    client.touched = 0;
    play_rounds(&client, pattern, (int32_t)settings->rounds);
    double touched = (double)client.touched;
    ticks[i] = (double)(watch_get_statistic(client.solver, "ticks") - first_tick) / touched;
    times[i] = 1e9 * (seconds() - start) / touched;
  }
  costs.ticks = median(ticks);
  costs.nanoseconds = median(times);
  costs.bytes = (double)ledger.live_bytes;
  costs.remembered = (double)client.remembered;
  costs.failed = watch_error(client.solver) != WATCH_OK;
  watch_release(client.solver);
  return costs;
}

/* Below the floors, a call is too cheap for a ratio to mean much. */
static bool is_much_dearer(const struct settings *settings, const struct costs *costs,
                           const struct costs *base) {
  enum { FLOOR_TICKS = 1, FLOOR_NANOSECONDS = 20 };
  if (settings->timed)
    return costs->nanoseconds > MOST_GROWTH * (base->nanoseconds + FLOOR_NANOSECONDS) ||
           1000 * costs->longest_wait > MOST_WAIT_MS;
  return costs->ticks > MOST_GROWTH * (base->ticks + FLOOR_TICKS);
}

static void print_costs(const struct settings *settings, const char *name,
                        const struct costs *costs) {
  printf("  %-6s %8.2f ticks a literal, %10.0f bytes, %8.0f literals to remember", name,
         costs->ticks, costs->bytes, costs->remembered);
  if (settings->timed)
    printf(", %7.0f ns a literal, longest wait %.0f ms", costs->nanoseconds,
           1000 * costs->longest_wait);
  putchar('\n');
}

/* Buffers double as they grow, and some garbage may wait for a collection. */
static const char *fault_among(const struct settings *settings, const struct costs *base,
                               const struct costs *large, const struct costs *old) {
  enum { SPARE_BYTES = 2 << 20 };
  if (base->failed || large->failed || old->failed) return "a call failed";
  if (is_much_dearer(settings, large, base)) return "dearer on a larger circuit";
  if (is_much_dearer(settings, old, base)) return "dearer after a longer history";
  if (large->bytes > 2 * SCALE * base->bytes) return "bytes grow faster than the circuit";
  double remembered_bytes = BYTES_PER_LITERAL * (old->remembered - base->remembered);
  if (old->bytes > 2 * base->bytes + remembered_bytes + SPARE_BYTES)
    return "bytes grow with the history";
  return NULL;
}

static bool passes(const struct settings *settings, uint64_t seed) {
  struct pattern pattern = pattern_of(seed);
  struct costs base = measure(settings, &pattern, 1, 1);
  struct costs large = measure(settings, &pattern, SCALE, 1);
  struct costs old = measure(settings, &pattern, 1, SCALE);
  const char *fault = fault_among(settings, &base, &large, &old);
  if (!fault && !settings->verbose) return true;
  printf("%s: ", fault ? fault : "fine");
  print_pattern(stdout, &pattern);
  print_costs(settings, "base", &base);
  print_costs(settings, "large", &large);
  print_costs(settings, "old", &old);
  fflush(stdout);
  return !fault;
}

static bool read_number(const char *argument, const char *prefix, long least, long *number) {
  enum { MOST = 1000000 };
  if (strncmp(argument, prefix, strlen(prefix)) != 0) return false;
  char *end = NULL;
  *number = strtol(argument + strlen(prefix), &end, 10);
  return !*end && least <= *number && *number <= MOST;
}

static bool read_argument(const char *argument, struct settings *settings) {
  if (!strcmp(argument, "--time")) return settings->timed = true;
  if (!strcmp(argument, "--verbose")) return settings->verbose = true;
  if (!strncmp(argument, "--off=", strlen("--off="))) {
    settings->off = strchr(argument, '=') + 1;
    return true;
  }
  return read_number(argument, "--seed=", 0, &settings->seed) ||
         read_number(argument, "--count=", 1, &settings->count) ||
         read_number(argument, "--blocks=", BUSY_BLOCKS, &settings->blocks) ||
         read_number(argument, "--rounds=", 1, &settings->rounds);
}

int main(int count, char **arguments) {
  struct settings settings = {.count = 100, .blocks = 100, .rounds = 60};
  for (int i = 1; i < count; i++) {
    if (read_argument(arguments[i], &settings)) continue;
    fprintf(stderr, "cost-fuzz: cannot use '%s'\n", arguments[i]);
    return 2;
  }
  long faults = 0;
  for (long i = 0; i < settings.count; i++)
    faults += !passes(&settings, (uint64_t)(settings.seed + i));
  printf("# %ld patterns, %ld with a fault\n", settings.count, faults);
  return faults > 0;
}
