/* The fuzzer's command line: a campaign over a range of seeds, or one script from a file. */
#include "fuzz/campaign.h"
#include "fuzz/decode.h"
#include "fuzz/generate.h"
#include "fuzz/judge.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: fuzz [OPTION]...\n"
    "Runs random call sequences on libwatch and checks every result. The first one that fails\n"
    "is shrunk and printed as a script.\n\n"
    "  --seed=N          the first seed (1)\n"
    "  --count=N         how many seeds to run (1000)\n"
    "  --workload=NAME   use only this workload\n"
    "  --set=NAME=VALUE  hold an option at this value; may be repeated\n"
    "  --no-proofs       end no script with a check of its proof or log\n"
    "  --exhaust=WHAT    run a script again for each of its `allocations`, which is refused,\n"
    "                    or each of its `polls`, which stops the search\n"
    "  --tick-limit=N    exhaust only scripts of at most this many ticks (3000)\n"
    "  --time-limit=N    processor seconds after which a script counts as hanging (30)\n"
    "  --shrink-limit=N  seconds to spend on shrinking (60)\n"
    "  --stats           print each statistic's total, and in how many scripts it moved\n"
    "  --require-stats   fail if a statistic stayed zero in all scripts\n"
    "  --print           print the script of the first seed instead of running it\n"
    "  --replay=FILE     run a script, in this process as a debugger wants it; - is stdin\n"
    "  --decode=FILE     print the script that an input of the libFuzzer target spells\n"
    "  --shrink=FILE     shrink a script that fails\n\n"
    "Workloads:";

enum { EXIT_USAGE = 2 };

struct request {
  struct campaign campaign;
  const char *replay_path, *shrink_path, *decode_path;
  bool wants_script;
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

static void hold_option(struct campaign *campaign, char *setting) {
  char *equals = strchr(setting, '=');
  if (!equals) refuse("not NAME=VALUE", setting);
  *equals = '\0';
  script_push_option(&campaign->held_options, setting, equals + 1);
}

static enum disturbance parse_disturbance(const char *name) {
  if (!strcmp(name, "allocations")) return DISTURB_ALLOCATIONS;
  if (!strcmp(name, "polls")) return DISTURB_POLLS;
  refuse("neither allocations nor polls", name);
}

static void apply_flag(struct request *request, int flag, char *argument) {
  struct campaign *campaign = &request->campaign;
  if (flag == 's') campaign->first_seed = parse_count(argument);
  if (flag == 'c') campaign->count = parse_count(argument);
  if (flag == 'w') campaign->workload = parse_workload(argument);
  if (flag == 'o') hold_option(campaign, argument);
  if (flag == 'n') campaign->skips_proofs = true;
  if (flag == 'e') campaign->disturbance = parse_disturbance(argument);
  if (flag == 'T') campaign->tick_limit = parse_count(argument);
  if (flag == 't') campaign->time_limit = (unsigned)parse_count(argument);
  if (flag == 'l') campaign->shrink_limit = (unsigned)parse_count(argument);
  if (flag == 'S') campaign->prints_statistics = true;
  if (flag == 'R') campaign->requires_statistics = true;
  if (flag == 'p') request->wants_script = true;
  if (flag == 'r') request->replay_path = argument;
  if (flag == 'k') request->shrink_path = argument;
  if (flag == 'd') request->decode_path = argument;
  if (flag == 'h') show_help();
  if (flag == '?') exit(EXIT_USAGE);
}

static struct request parse_arguments(int count, char **arguments) {
  static const struct option flags[] = {
      {"seed", required_argument, NULL, 's'},
      {"count", required_argument, NULL, 'c'},
      {"workload", required_argument, NULL, 'w'},
      {"set", required_argument, NULL, 'o'},
      {"no-proofs", no_argument, NULL, 'n'},
      {"exhaust", required_argument, NULL, 'e'},
      {"tick-limit", required_argument, NULL, 'T'},
      {"time-limit", required_argument, NULL, 't'},
      {"shrink-limit", required_argument, NULL, 'l'},
      {"stats", no_argument, NULL, 'S'},
      {"require-stats", no_argument, NULL, 'R'},
      {"print", no_argument, NULL, 'p'},
      {"replay", required_argument, NULL, 'r'},
      {"shrink", required_argument, NULL, 'k'},
      {"decode", required_argument, NULL, 'd'},
      {"help", no_argument, NULL, 'h'},
      {0},
  };
  struct request request = {.campaign = {.first_seed = 1,
                                         .count = 1000,
                                         .tick_limit = 3000,
                                         .time_limit = 30,
                                         .shrink_limit = 60}};
  for (int flag; (flag = getopt_long(count, arguments, "", flags, NULL)) != -1;)
    apply_flag(&request, flag, optarg);
  if (optind < count) refuse("not an option", arguments[optind]);
  return request;
}

/* ---- Actions ---- */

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
  bool has_passed = campaign_examine(&request->campaign, &script);
  script_free(&script);
  return has_passed;
}

static bool print_script(const struct request *request) {
  struct script script = campaign_script(&request->campaign, request->campaign.first_seed);
  script_write(&script, stdout);
  script_free(&script);
  return true;
}

static bool print_decoded(const char *path) {
  static uint8_t bytes[1 << 20]; /* libFuzzer makes no longer input */
  FILE *file = fopen(path, "rb");
  if (!file) refuse("cannot read", path);
  struct script script = decode_script(bytes, fread(bytes, 1, sizeof bytes, file));
  fclose(file);
  script_write(&script, stdout);
  script_free(&script);
  return true;
}

static bool serve(const struct request *request) {
  if (request->replay_path) return replay(request->replay_path);
  if (request->shrink_path) return shrink_file(request);
  if (request->decode_path) return print_decoded(request->decode_path);
  if (request->wants_script) return print_script(request);
  return campaign_run(&request->campaign);
}

int main(int count, char **arguments) {
  struct request request = parse_arguments(count, arguments);
  bool has_passed = serve(&request);
  script_free(&request.campaign.held_options);
  return has_passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
