/* One child runs all the seeds, since a process for each would cost more than its script does. The
 * seed at which that child stops then gets a trial of its own. */
#include "fuzz/campaign.h"

#include "fuzz/child.h"
#include "fuzz/generate.h"
#include "fuzz/shrink.h"

#include <inttypes.h>
#include <string.h>
#include <watch.h>

enum { TIME_LIMITS_TO_EXHAUST = 20 };

struct tally {
  const struct campaign *campaign;
  uint64_t seeds, passed, disturbed_runs;
  struct point point; /* of the present run */
  uint64_t satisfiable, unsatisfiable, unknown, certified;
  uint64_t totals[MAX_STATISTICS], scripts[MAX_STATISTICS];
};

static bool is_held(const struct campaign *campaign, const struct step *step) {
  for (size_t i = 0; i < campaign->held_options.count; i++)
    if (!strcmp(step->name.text, campaign->held_options.steps[i].name.text)) return true;
  return false;
}

static struct script script_of_seed(const struct campaign *campaign, uint64_t seed) {
  struct script drawn = generate_script(seed, campaign->workload, !campaign->skips_proofs);
  if (!campaign->held_options.count) return drawn;
  struct script script = script_copy(&campaign->held_options);
  for (size_t i = 0; i < drawn.count; i++)
    if (!is_held(campaign, &drawn.steps[i])) script_push(&script, &drawn.steps[i]);
  script_free(&drawn);
  return script;
}

struct script campaign_script(const struct campaign *campaign, uint64_t seed) {
  struct script script = script_of_seed(campaign, seed);
  if (campaign->disturbance) exhaust_prepare(&script, campaign->disturbance);
  return script;
}

bool campaign_examine(const struct campaign *campaign, struct script *script) {
  struct verdict verdict = trial_run(script, (struct trial_rules){campaign->time_limit, false});
  if (!*verdict.fault) return true;
  printf("# step %zu: %s\n", verdict.steps_begun, verdict.fault);
  shrink(script, &verdict, campaign->shrink_limit);
  script_write(script, stdout);
  return false;
}

static void add_to_tally(struct tally *tally, const struct verdict *verdict) {
  tally->passed++;
  tally->satisfiable += verdict->satisfiable;
  tally->unsatisfiable += verdict->unsatisfiable;
  tally->unknown += verdict->unknown;
  tally->certified += verdict->certified;
  for (size_t i = 0; i < MAX_STATISTICS; i++) {
    tally->totals[i] += verdict->statistics[i];
    tally->scripts[i] += verdict->statistics[i] != 0;
  }
}

static uint64_t ticks_of(const struct verdict *verdict) {
  size_t index = 0;
  while (strcmp(watch_statistic_name(index), "ticks") != 0) index++;
  return verdict->statistics[index];
}

/* A script that is too long to exhaust passes, but adds nothing to the tally. */
static bool run_script(struct tally *tally, const struct script *script) {
  const struct campaign *campaign = tally->campaign;
  struct verdict verdict = {0};
  tally->point = (struct point){0};
  judge_script(script, &verdict);
  if (*verdict.fault) return false;
  if (campaign->disturbance) {
    if (ticks_of(&verdict) > campaign->tick_limit) return true;
    child_limit_time(campaign->time_limit * TIME_LIMITS_TO_EXHAUST);
    if (!exhaust(script, campaign->disturbance, &tally->point, &tally->disturbed_runs))
      return false;
  }
  add_to_tally(tally, &verdict);
  return true;
}

static void run_seeds(void *state) {
  struct tally *tally = state;
  const struct campaign *campaign = tally->campaign;
  for (; tally->seeds < campaign->count; tally->seeds++) {
    child_limit_time(campaign->time_limit);
    struct script script = campaign_script(campaign, campaign->first_seed + tally->seeds);
    bool has_passed = run_script(tally, &script);
    script_free(&script);
    if (!has_passed) return;
  }
}

static void report_seed(const struct campaign *campaign, uint64_t seed, struct point point) {
  printf("# seed %" PRIu64 " fails\n", seed);
  fflush(stdout);
  struct script calm = campaign_script(campaign, seed);
  struct script script = disturbed_script(&calm, point);
  script_free(&calm);
  if (campaign_examine(campaign, &script))
    puts("# but not on its own: an earlier script may have damaged memory");
  script_free(&script);
}

static void print_tally(const struct tally *tally) {
  printf("# %" PRIu64 " scripts, %" PRIu64 " with a proof or log: %" PRIu64
         " solves satisfiable, %" PRIu64 " unsatisfiable, %" PRIu64 " stopped\n",
         tally->passed, tally->certified, tally->satisfiable, tally->unsatisfiable, tally->unknown);
  if (tally->campaign->disturbance) printf("# %" PRIu64 " disturbed runs\n", tally->disturbed_runs);
  for (size_t i = 0; tally->campaign->prints_statistics && watch_statistic_name(i); i++)
    printf("# %-28s %14" PRIu64 " in %" PRIu64 " scripts\n", watch_statistic_name(i),
           tally->totals[i], tally->scripts[i]);
}

/* Of a technique that is gone: a released name stays. */
static bool is_retired_statistic(size_t index) {
  return !strncmp(watch_statistic_help(index), "always 0", strlen("always 0"));
}

static bool every_statistic_moved(const struct tally *tally) {
  bool all_moved = true;
  for (size_t i = 0; watch_statistic_name(i); i++) {
    if (tally->totals[i] || is_retired_statistic(i)) continue;
    printf("# the statistic %s stayed zero, so what it counts is untested\n",
           watch_statistic_name(i));
    all_moved = false;
  }
  return all_moved;
}

bool campaign_run(const struct campaign *campaign) {
  struct tally tally = {.campaign = campaign};
  child_run(run_seeds, &tally, sizeof tally, true);
  if (tally.seeds < campaign->count) {
    report_seed(campaign, campaign->first_seed + tally.seeds, tally.point);
    return false;
  }
  print_tally(&tally);
  return !campaign->requires_statistics || every_statistic_moved(&tally);
}
