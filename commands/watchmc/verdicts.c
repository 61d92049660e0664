/* Chooses the checks, has the engines decide them, and prints the report.
 *
 * To the engines a cover is a bad state like any other: it is reached where an assertion would
 * fail. The findings are collected and then printed in the order of the source, so that the report
 * does not depend on which came first. */
#include "common/posix.h"

#include "watchmc/verdicts.h"

#include "common/memory.h"
#include "common/stop.h"

#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum outcome { OUTCOME_GOOD, OUTCOME_BAD, OUTCOME_UNKNOWN, OUTCOMES };

static const struct {
  const char *noun, *outcomes[OUTCOMES];
} WORDS[] = {[CHECK_ASSERTION] = {"assertion", {"proved", "failed", "unknown"}},
             [CHECK_COVER] = {"cover", {"reached", "unreachable", "unknown"}}};

struct result {
  const struct check *check;
  enum verdict verdict;
  size_t depths_cleared;
  struct trace trace; /* after VERDICT_UNSAFE */
};

struct results {
  struct result *items; /* assertions before covers */
  size_t count, capacity;
  const struct circuit *circuit;
  struct lifetime lifetime;
};

static enum outcome outcome_of(const struct result *result) {
  if (result->verdict == VERDICT_UNKNOWN) return OUTCOME_UNKNOWN;
  bool wants_run = result->check->kind == CHECK_COVER;
  return wants_run == (result->verdict == VERDICT_UNSAFE) ? OUTCOME_GOOD : OUTCOME_BAD;
}

/* ---- Choosing ---- */

/* A name such as "lane[0].ok" does not match itself as a pattern. */
static bool matches(const char *pattern, const struct check *check) {
  return strcmp(pattern, check->name) == 0 || fnmatch(pattern, check->name, 0) == 0 ||
         fnmatch(pattern, check->place, 0) == 0;
}

static bool is_chosen(const struct choice *choice, const struct check *check) {
  bool is_cover = check->kind == CHECK_COVER;
  if (choice->assertions != choice->covers && is_cover != choice->covers) return false;
  for (size_t index = 0; index < choice->patterns.count; index++)
    if (matches(choice->patterns.items[index], check)) return true;
  return choice->patterns.count == 0;
}

static void require_match(const char *pattern, const struct checks *checks) {
  for (size_t index = 0; index < checks->count; index++)
    if (matches(pattern, &checks->items[index])) return;
  console_die("--only=%s matches no name or place of an assertion or cover", pattern);
}

static void choose_checks(struct results *results, const struct checks *checks,
                          const struct choice *choice) {
  for (size_t index = 0; index < choice->patterns.count; index++)
    require_match(choice->patterns.items[index], checks);
  for (size_t index = 0; index < checks->count; index++) {
    const struct check *check = &checks->items[index];
    if (!is_chosen(choice, check)) continue;
    struct result result = {.check = check};
    if (check->kind == CHECK_LIVENESS)
      console_say("warning: %s (%s) is about liveness, and is not checked", check->name,
                  check->place);
    else
      APPEND(results, result);
  }
}

/* The kind of check that the exit status is about. */
static enum check_kind deciding_kind(const struct results *results, const struct choice *choice) {
  bool has_only_covers = results->count > 0 && results->items[0].check->kind == CHECK_COVER;
  bool wants_only_covers = choice->covers || (choice->patterns.count > 0 && has_only_covers);
  return wants_only_covers && !choice->assertions ? CHECK_COVER : CHECK_ASSERTION;
}

/* ---- Deciding ---- */

static void take_finding(void *context, const struct finding *finding) {
  struct results *results = context;
  struct result *result = &results->items[finding->index];
  result->verdict = finding->verdict;
  result->depths_cleared = finding->depths_cleared;
  if (finding->verdict != VERDICT_UNSAFE) return;
  trace_copy(&result->trace, finding->trace, results->circuit);
  /* The other verdicts may take for ever, and whoever waits should know of this one. */
  if (console_is_terminal() && result->check->kind == CHECK_ASSERTION)
    console_say("%s fails in step %zu", result->check->name, result->trace.steps - 1);
}

static bool has_proof(const struct results *results) {
  for (size_t index = 0; index < results->count; index++)
    if (results->items[index].verdict == VERDICT_SAFE) return true;
  return false;
}

/* Vacuity comes first, since a proof may come before the time limit and the last verdict not. If
 * that stays open, the work on the verdicts has earned a second try a larger budget. */
static void decide(struct session *session, struct results *results) {
  uint32_t *bad = allocate_zeroed(results->count, sizeof *bad);
  for (size_t index = 0; index < results->count; index++)
    bad[index] = results->items[index].check->literal;
  struct inquiry inquiry = {.model = &session->design.circuit,
                            .bad = bad,
                            .count = results->count,
                            .lineup = session->lineup,
                            .found = take_finding,
                            .context = results};
  results->lifetime = report_vacuity(session);
  engines_decide(&inquiry, &session->solvers, &session->counts);
  free(bad);
  if (results->lifetime.kind == RUNS_UNKNOWN && has_proof(results) && !stop_requested())
    results->lifetime = report_vacuity(session);
}

/* ---- The report ---- */

static int wider(int columns, const char *text) {
  enum { MOST_COLUMNS = 60 }; /* one long name should not spread all lines */
  size_t length = strlen(text);
  return length <= MOST_COLUMNS && (int)length > columns ? (int)length : columns;
}

static char *describe(const struct result *result, bool vacuous) {
  if (result->verdict == VERDICT_UNSAFE)
    return string_format("in step %zu", result->trace.steps - 1);
  if (result->verdict == VERDICT_SAFE) return copy_string(vacuous ? "vacuously" : "");
  if (result->depths_cleared == 0) return copy_string("");
  return string_format("%s up to step %zu",
                       result->check->kind == CHECK_COVER ? "not reached" : "holds",
                       result->depths_cleared - 1);
}

static void print_lines(const struct results *results) {
  int word_columns = 0, name_columns = 0, place_columns = 0;
  for (size_t index = 0; index < results->count; index++) {
    const struct result *result = &results->items[index];
    word_columns = wider(word_columns, WORDS[result->check->kind].outcomes[outcome_of(result)]);
    name_columns = wider(name_columns, result->check->name);
    place_columns = wider(place_columns, result->check->place);
  }
  for (size_t index = 0; index < results->count; index++) {
    const struct result *result = &results->items[index];
    const struct check *check = result->check;
    char *detail = describe(result, results->lifetime.kind == RUNS_END);
    char *line = string_format("%-*s  %-*s  %-*s  %s", word_columns,
                               WORDS[check->kind].outcomes[outcome_of(result)], name_columns,
                               check->name, place_columns, check->place, detail);
    size_t length = strlen(line);
    while (line[length - 1] == ' ') length--;
    printf("%.*s\n", (int)length, line);
    free(line);
    free(detail);
  }
}

/* Prints a line such as "3 assertions: 1 proved, 2 failed", if there are any of the kind. */
static enum verdict summarize(const struct results *results, enum check_kind kind) {
  size_t total = 0, counts[OUTCOMES] = {0};
  for (size_t index = 0; index < results->count; index++) {
    if (results->items[index].check->kind != kind) continue;
    counts[outcome_of(&results->items[index])]++;
    total++;
  }
  if (total == 0) return VERDICT_UNKNOWN;
  printf("%zu %s%s", total, WORDS[kind].noun, total == 1 ? "" : "s");
  const char *separator = ":";
  for (size_t outcome = 0; outcome < OUTCOMES; outcome++) {
    if (counts[outcome] == 0) continue;
    printf("%s %zu %s", separator, counts[outcome], WORDS[kind].outcomes[outcome]);
    separator = ",";
  }
  putchar('\n');
  if (counts[OUTCOME_BAD] > 0) return VERDICT_UNSAFE;
  return counts[OUTCOME_UNKNOWN] > 0 ? VERDICT_UNKNOWN : VERDICT_SAFE;
}

/* ---- Runs ---- */

static void print_table(struct session *session, const struct result *result) {
  const struct check *check = result->check;
  printf("\n%s %s in step %zu.\n", check->name, check->kind == CHECK_COVER ? "is reached" : "fails",
         result->trace.steps - 1);
  report_print_table(session, &result->trace, check->literal);
}

static void write_into_folder(struct session *session, const struct result *result) {
  const char *folder = session->report.traces_path;
  if (mkdir(folder, S_IRWXU | S_IRWXG | S_IRWXO) != 0 && errno != EEXIST)
    console_die("cannot make the folder %s: %s", folder, strerror(errno));
  char *path = string_format("%s/%s.vcd", folder, result->check->name);
  /* An escaped identifier may have a slash in it. */
  for (char *next = path + strlen(folder) + 1; *next; next++)
    if (*next == '/') *next = '_';
  report_write_vcd(session, &result->trace, path);
  free(path);
}

static void show_runs(struct session *session, const struct results *results) {
  const struct report *report = &session->report;
  for (size_t index = 0; report->table && index < results->count; index++)
    if (results->items[index].verdict == VERDICT_UNSAFE)
      print_table(session, &results->items[index]);
  console_flush(stdout, "standard output");

  bool is_first = true;
  for (size_t index = 0; index < results->count; index++) {
    const struct result *result = &results->items[index];
    if (result->verdict != VERDICT_UNSAFE) continue;
    if (report->vcd_path && is_first) report_write_vcd(session, &result->trace, report->vcd_path);
    if (report->traces_path) write_into_folder(session, result);
    is_first = false;
  }
}

/* ---- All of it ---- */

static void warn_of_nothing(const struct design *design, const struct results *results,
                            enum check_kind kind) {
  for (size_t index = 0; index < results->count; index++)
    if (results->items[index].check->kind == kind) return;
  console_say("warning: %s has no %s to check, so there is no verdict on it",
              design->top ? design->top : "the model", WORDS[kind].noun);
}

enum verdict verdicts_decide(struct session *session, const struct choice *choice) {
  struct results results = {.circuit = &session->design.circuit};
  choose_checks(&results, &session->design.checks, choice);
  enum check_kind kind = deciding_kind(&results, choice);
  warn_of_nothing(&session->design, &results, kind);
  if (results.count == 0) return VERDICT_UNKNOWN;

  decide(session, &results);
  console_erase_status();
  print_lines(&results);
  enum verdict assertions = summarize(&results, CHECK_ASSERTION);
  enum verdict covers = summarize(&results, CHECK_COVER);
  if (results.lifetime.kind == RUNS_UNKNOWN && has_proof(&results))
    printf("Vacuity is undecided: a run keeps the assumptions for at least %zu steps.\n",
           results.lifetime.steps);
  show_runs(session, &results);

  for (size_t index = 0; index < results.count; index++) trace_release(&results.items[index].trace);
  free(results.items);
  return kind == CHECK_COVER ? covers : assertions;
}
