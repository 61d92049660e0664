/* The fuzzer's command line: a campaign over a range of seeds, or one script from a file. */
#include "fuzz/generate.h"
#include "fuzz/shrink.h"

#include <getopt.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <watch.h>

static const char usage[] =
    "Usage: fuzz [OPTION]...\n"
    "Runs random call sequences on libwatch and checks every result. The first one that fails\n"
    "is shrunk and printed as a script.\n\n"
    "  --seed=N          the first seed (1)\n"
    "  --count=N         how many seeds to run (1000)\n"
    "  --workload=NAME   use only this workload\n"
    "  --set=NAME=VALUE  hold an option at this value; may be repeated\n"
    "  --time-limit=N    processor seconds after which a script counts as hanging (30)\n"
    "  --shrink-limit=N  seconds to spend on shrinking (60)\n"
    "  --stats           print each statistic's total, and in how many scripts it moved\n"
    "  --require-stats   fail if a statistic stayed zero in all scripts\n"
    "  --print           print the script of the first seed instead of running it\n"
    "  --replay=FILE     run a script, in this process as a debugger wants it; - is stdin\n"
    "  --shrink=FILE     shrink a script that fails\n\n"
    "Workloads:";

enum { EXIT_USAGE = 2 };

struct request {
  uint64_t seed, count;
  unsigned time_limit, shrink_limit;
  const char *workload, *replay_path, *shrink_path;
  struct script held_options;
  bool wants_statistics, requires_statistics, wants_script;
};

struct tally {
  uint64_t satisfiable, unsatisfiable, unknown;
  uint64_t totals[MAX_STATISTICS], scripts[MAX_STATISTICS];
};

/* ---- Arguments ---- */

static _Noreturn void refuse(const char *what, const char *argument) {
  fprintf(stderr, "fuzz: %s: %s (see --help)\n", what, argument);
  exit(EXIT_USAGE);
}

static _Noreturn void show_help(void) {
  fputs(usage, stdout);
  for (size_t i = 0; workload_name(i); i++) printf(" %s", workload_name(i));
  putchar('\n');
  exit(EXIT_SUCCESS);
}

static uint64_t parse_count(const char *text) {
  if (!*text || text[strspn(text, "0123456789")]) refuse("not a number", text);
  return strtoull(text, NULL, 10);
}

static const char *parse_workload(const char *name) {
  for (size_t i = 0; workload_name(i); i++)
    if (!strcmp(name, workload_name(i))) return name;
  refuse("no such workload", name);
}

static void hold_option(struct request *request, char *setting) {
  char *equals = strchr(setting, '=');
  if (!equals) refuse("not NAME=VALUE", setting);
  *equals = '\0';
  script_push(&request->held_options, &(struct step){.kind = STEP_OPTION,
                                                     .name = option_text_of(setting),
                                                     .value = option_text_of(equals + 1)});
}

static void apply_flag(struct request *request, int flag, char *argument) {
  if (flag == 's') request->seed = parse_count(argument);
  if (flag == 'c') request->count = parse_count(argument);
  if (flag == 'w') request->workload = parse_workload(argument);
  if (flag == 'o') hold_option(request, argument);
  if (flag == 't') request->time_limit = (unsigned)parse_count(argument);
  if (flag == 'l') request->shrink_limit = (unsigned)parse_count(argument);
  if (flag == 'S') request->wants_statistics = true;
  if (flag == 'R') request->requires_statistics = true;
  if (flag == 'p') request->wants_script = true;
  if (flag == 'r') request->replay_path = argument;
  if (flag == 'k') request->shrink_path = argument;
  if (flag == 'h') show_help();
  if (flag == '?') exit(EXIT_USAGE);
}

static struct request parse_arguments(int count, char **arguments) {
  static const struct option flags[] = {
      {"seed", required_argument, NULL, 's'},
      {"count", required_argument, NULL, 'c'},
      {"workload", required_argument, NULL, 'w'},
      {"set", required_argument, NULL, 'o'},
      {"time-limit", required_argument, NULL, 't'},
      {"shrink-limit", required_argument, NULL, 'l'},
      {"stats", no_argument, NULL, 'S'},
      {"require-stats", no_argument, NULL, 'R'},
      {"print", no_argument, NULL, 'p'},
      {"replay", required_argument, NULL, 'r'},
      {"shrink", required_argument, NULL, 'k'},
      {"help", no_argument, NULL, 'h'},
      {0},
  };
  struct request request = {.seed = 1, .count = 1000, .time_limit = 30, .shrink_limit = 60};
  for (int flag; (flag = getopt_long(count, arguments, "", flags, NULL)) != -1;)
    apply_flag(&request, flag, optarg);
  if (optind < count) refuse("not an option", arguments[optind]);
  return request;
}

/* ---- One script ---- */

static bool is_held(const struct request *request, const struct step *step) {
  for (size_t i = 0; i < request->held_options.count; i++)
    if (!strcmp(step->name.text, request->held_options.steps[i].name.text)) return true;
  return false;
}

static struct script script_of_seed(const struct request *request, uint64_t seed) {
  struct script drawn = generate_script(seed, request->workload);
  if (!request->held_options.count) return drawn;
  struct script script = script_copy(&request->held_options);
  for (size_t i = 0; i < drawn.count; i++)
    if (!is_held(request, &drawn.steps[i])) script_push(&script, &drawn.steps[i]);
  script_free(&drawn);
  return script;
}

static struct script script_of_file(const char *path) {
  FILE *file = strcmp(path, "-") ? fopen(path, "r") : stdin;
  if (!file) refuse("cannot read", path);
  struct script script = {0};
  size_t bad_line = script_read(&script, file);
  fclose(file);
  if (!bad_line) return script;
  fprintf(stderr, "fuzz: %s:%zu: not a step\n", path, bad_line);
  exit(EXIT_USAGE);
}

/* Everything else that goes to stdout is a comment, so that the output replays as it is. */
static void report_fault(const struct request *request, struct script *script,
                         const struct verdict *verdict) {
  printf("# step %zu: %s\n", verdict->steps_begun, verdict->fault);
  shrink(script, verdict, request->shrink_limit);
  script_write(script, stdout);
}

static struct verdict try_script(const struct request *request, const struct script *script) {
  return trial_run(script, (struct trial_rules){request->time_limit, false});
}

static bool replay(const char *path) {
  struct script script = script_of_file(path);
  struct verdict verdict = {0};
  judge_script(&script, &verdict);
  script_free(&script);
  if (*verdict.fault) printf("# step %zu: %s\n", verdict.steps_begun, verdict.fault);
  return !*verdict.fault;
}

static bool shrink_file(const struct request *request) {
  struct script script = script_of_file(request->shrink_path);
  struct verdict verdict = try_script(request, &script);
  if (*verdict.fault) report_fault(request, &script, &verdict);
  script_free(&script);
  return !*verdict.fault;
}

static bool print_script(const struct request *request) {
  struct script script = script_of_seed(request, request->seed);
  script_write(&script, stdout);
  script_free(&script);
  return true;
}

/* ---- A campaign ---- */

static void add_to_tally(struct tally *tally, const struct verdict *verdict) {
  tally->satisfiable += verdict->satisfiable;
  tally->unsatisfiable += verdict->unsatisfiable;
  tally->unknown += verdict->unknown;
  for (size_t i = 0; i < MAX_STATISTICS; i++) {
    tally->totals[i] += verdict->statistics[i];
    tally->scripts[i] += verdict->statistics[i] != 0;
  }
}

static bool run_seed(const struct request *request, uint64_t seed, struct tally *tally) {
  struct script script = script_of_seed(request, seed);
  struct verdict verdict = try_script(request, &script);
  add_to_tally(tally, &verdict);
  if (*verdict.fault) {
    printf("# seed %" PRIu64 " fails\n", seed);
    report_fault(request, &script, &verdict);
  }
  script_free(&script);
  return !*verdict.fault;
}

static void print_tally(const struct request *request, const struct tally *tally) {
  printf("# %" PRIu64 " scripts: %" PRIu64 " solves satisfiable, %" PRIu64
         " unsatisfiable, %" PRIu64 " stopped\n",
         request->count, tally->satisfiable, tally->unsatisfiable, tally->unknown);
  for (size_t i = 0; request->wants_statistics && watch_statistic_name(i); i++)
    printf("# %-28s %14" PRIu64 " in %" PRIu64 " scripts\n", watch_statistic_name(i),
           tally->totals[i], tally->scripts[i]);
}

static bool every_statistic_moved(const struct tally *tally) {
  bool all_moved = true;
  for (size_t i = 0; watch_statistic_name(i); i++) {
    if (tally->totals[i]) continue;
    printf("# the statistic %s stayed zero, so what it counts is untested\n",
           watch_statistic_name(i));
    all_moved = false;
  }
  return all_moved;
}

static bool run_campaign(const struct request *request) {
  struct tally tally = {0};
  for (uint64_t i = 0; i < request->count; i++)
    if (!run_seed(request, request->seed + i, &tally)) return false;
  print_tally(request, &tally);
  return !request->requires_statistics || every_statistic_moved(&tally);
}

static bool serve(const struct request *request) {
  if (request->replay_path) return replay(request->replay_path);
  if (request->shrink_path) return shrink_file(request);
  if (request->wants_script) return print_script(request);
  return run_campaign(request);
}

int main(int count, char **arguments) {
  struct request request = parse_arguments(count, arguments);
  bool has_passed = serve(&request);
  script_free(&request.held_options);
  return has_passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
