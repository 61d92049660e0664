/* The defaults suit formulas a thousand times larger than the fuzzer's, so most scripts are eager:
 * they shorten every `_interval` and raise every `_effort` until all techniques fire. */
#include "fuzz/settings.h"

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>
#include <watch.h>

enum { EAGER_PERCENT = 85, LONGEST_EAGER_INTERVAL = 40, MAX_EFFORT_DOUBLINGS = 6 };
enum { THREADED_PERCENT = 15, MAX_THREADS = 9 };

static long long draw_above(struct random *random, long long low, long long high) {
  return low + (long long)random_magnitude(random, (uint64_t)high - (uint64_t)low);
}

static bool is_threads(size_t option) { return !strcmp(watch_option_name(option), "threads"); }

static struct option_text draw_any_value(size_t option, struct random *random) {
  struct choices choices = choices_of(option);
  if (is_threads(option))
    return option_text_of_number(random_percent(random, 60) ? 2
                                                            : draw_above(random, 1, MAX_THREADS));
  if (choices.word_count) return choices.words[random_bits(random) % choices.word_count];
  if (random_percent(random, 30))
    return option_text_of_number(random_percent(random, 50) ? choices.low : choices.high);
  return option_text_of_number(draw_above(random, choices.low, choices.high));
}

/* Not always the very least: some faults need a little search between two rounds. */
static struct option_text draw_short_interval(size_t option, struct random *random) {
  struct choices choices = choices_of(option);
  long long longest = choices.low + LONGEST_EAGER_INTERVAL;
  if (longest > choices.high) longest = choices.high;
  if (random_percent(random, 60)) longest = choices.low;
  return option_text_of_number(draw_above(random, choices.low, longest));
}

/* A multiple of the default, since the very most would spend the whole run in one technique. */
static struct option_text draw_high_effort(size_t option, struct random *random) {
  long long usual = strtoll(watch_option_default(option), NULL, 10);
  long long effort = usual << random_between(random, 1, MAX_EFFORT_DOUBLINGS);
  long long most = choices_of(option).high;
  return option_text_of_number(effort < most ? effort : most);
}

static void set(struct script *script, size_t option, struct option_text value) {
  script_push_option(script, watch_option_name(option), value.text);
}

static bool is_scan(size_t option) { return !strcmp(watch_option_name(option), "scan"); }

/* Running out of memory is left to the step that starves the solver. */
static bool is_drawn(size_t option) {
  return option_is_silent(option) && strcmp(watch_option_name(option), "memory_limit") != 0;
}

/* If they were always short, no quick solve would get past its first few conflicts, and no first
 * turn of an optimisation could afford the relaxation. Nor would one ever end in place. */
static bool stays_long(size_t option, struct random *random) {
  const char *name = watch_option_name(option);
  if (!strcmp(name, "copy_interval")) return random_percent(random, 25);
  return (!strcmp(name, "quick_interval") || !strcmp(name, "optimize_interval")) &&
         random_percent(random, 60);
}

/* Besides the intervals, two limits that the fuzzer's formulas would never meet. */
static bool becomes_short(size_t option, struct random *random) {
  const char *name = watch_option_name(option);
  if (!strcmp(name, "explain_ticks")) return random_percent(random, 15);
  if (!strcmp(name, "enumerate_width")) return random_percent(random, 60);
  return option_ends_with(option, "_interval") && !stays_long(option, random);
}

void settings_choose(struct script *script, struct random *random) {
  static const int wild_percents[] = {0, 5, 15, 50};
  int wild_percent = wild_percents[random_bits(random) % COUNT_OF(wild_percents)];
  bool is_eager = random_percent(random, EAGER_PERCENT);
  for (size_t option = 0; watch_option_name(option); option++) {
    if (!is_drawn(option)) continue;
    if (is_scan(option) ||
        random_percent(random, is_threads(option) ? THREADED_PERCENT : wild_percent))
      set(script, option, draw_any_value(option, random));
    else if (is_eager && becomes_short(option, random))
      set(script, option, draw_short_interval(option, random));
    else if (is_eager && !strcmp(watch_option_name(option), "poll_ticks"))
      set(script, option, option_text_of_number(1 + (long long)random_magnitude(random, 2000)));
    else if (is_eager && option_ends_with(option, "_effort"))
      set(script, option, draw_high_effort(option, random));
  }
}

/* The scan gets a larger share, since each one leaves state behind for the next to trip over. */
void settings_change(struct script *script, struct random *random) {
  bool wants_scan = random_percent(random, 35);
  size_t chosen = 0, candidates = 0;
  for (size_t option = 0; watch_option_name(option); option++) {
    if (wants_scan ? !is_scan(option) : !is_drawn(option)) continue;
    if (random_bits(random) % ++candidates == 0) chosen = option;
  }
  set(script, chosen, draw_any_value(chosen, random));
}
