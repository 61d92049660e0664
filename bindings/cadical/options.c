/* CaDiCaL's options and limits. A few are honoured. Those that only tune CaDiCaL's search or its
 * reports are remembered for the host to read back, and change nothing. The others are refused. */
#include <stdlib.h>
#include <string.h>

#include "state.h"

/* The lists below end in null. */

/* An option that starts with one of these tunes a technique of CaDiCaL's, or what it prints. */
static const char *const tuning_families[] = {
    "arena",        "backbone",      "binary",     "block",     "bump",         "chrono",
    "compact",      "condition",     "congruence", "cover",     "decompose",    "deduplicate",
    "eagersubsume", "elim",          "ema",        "exteager",  "factor",       "fastelim",
    "flush",        "forcephase",    "ilb",        "incdecay",  "inprob",       "inprocessing",
    "instantiate",  "log",           "lucky",      "minimize",  "otfs",         "phase",
    "preprocess",   "probe",         "profile",    "quiet",     "radixsortlim", "randec",
    "realtime",     "recomputetier", "reduce",     "reluctant", "rephase",      "report",
    "restart",      "restore",       "reverse",    "score",     "seed",         "shrink",
    "shuffle",      "stabilize",     "stats",      "stubborn",  "subsume",      "sweep",
    "target",       "terminateint",  "ternary",    "tier",      "transred",     "verbose",
    "vivify",       "walk",          "warmup",     NULL};

/* What libwatch cannot do, so these can only be switched off. */
static const char *const other_proofs[] = {"frat", "veripb", NULL};
static const char *const self_checks[] = {"check", NULL};

static const char *const proofs[] = {"idrup", "lidrup", "lrat", NULL};
static const char *const on_by_default[] = {"binary", "elim", NULL};

static bool is_among(const char *name, const char *const *names) {
  while (*names && strcmp(name, *names) != 0) names++;
  return *names != NULL;
}

static bool starts_with_one_of(const char *name, const char *const *starts) {
  while (*starts && strncmp(name, *starts, strlen(*starts)) != 0) starts++;
  return *starts != NULL;
}

static bool is_unavailable(const char *name) {
  return is_among(name, other_proofs) || starts_with_one_of(name, self_checks);
}

bool watch_cadical_is_option(const char *name) {
  if (!name || strlen(name) >= OPTION_NAME_BYTES) return false;
  return starts_with_one_of(name, tuning_families) || is_unavailable(name) ||
         is_among(name, proofs);
}

static struct setting *find_setting(const CCaDiCaL *solver, const char *name) {
  for (size_t i = 0; i < solver->setting_count; i++)
    if (!strcmp(solver->settings[i].name, name)) return &solver->settings[i];
  return NULL;
}

static bool remember(CCaDiCaL *solver, const char *name, int value) {
  struct setting *setting = find_setting(solver, name);
  if (!setting) {
    setting = realloc(solver->settings, (solver->setting_count + 1) * sizeof *setting);
    if (!setting) {
      refuse(solver, WATCH_ERROR_MEMORY, "out of memory");
      return false;
    }
    solver->settings = setting;
    setting += solver->setting_count++;
    memcpy(setting->name, name, strlen(name) + 1);
  }
  setting->value = value;
  return true;
}

static bool set_native(CCaDiCaL *solver, const char *name, int value) {
  char text[sizeof "-2147483648"];
  snprintf(text, sizeof text, "%d", value);
  watch_status status = watch_set_option(solver->handle, name, text);
  note(solver, status);
  return status == WATCH_OK;
}

/* A refused format is remembered too, so that no proof is written in another by mistake. */
bool watch_cadical_set_option(CCaDiCaL *solver, const char *name, int value) {
  if (!solver || !watch_cadical_is_option(name) || !remember(solver, name, value)) return false;
  if (!strcmp(name, "seed")) return set_native(solver, name, value < 0 ? 0 : value);
  if (!strcmp(name, "factor")) return set_native(solver, name, value > 0);
  return value <= 0 || !is_unavailable(name);
}

void ccadical_set_option(CCaDiCaL *solver, const char *name, int value) {
  if (solver && !watch_cadical_set_option(solver, name, value) && !solver->error)
    refuse(solver, WATCH_ERROR_NAME, "this option is unknown, or cannot be honoured");
}

int ccadical_get_option(CCaDiCaL *solver, const char *name) {
  if (!solver || !name) return 0;
  const struct setting *setting = find_setting(solver, name);
  return setting ? setting->value : is_among(name, on_by_default);
}

static const char *chosen_format(CCaDiCaL *solver) {
  bool is_binary = ccadical_get_option(solver, "binary") > 0;
  if (ccadical_get_option(solver, "lrat") > 0) return is_binary ? "lrat" : "lrat-text";
  if (ccadical_get_option(solver, "idrup") > 0) return "idrup";
  if (ccadical_get_option(solver, "lidrup") > 0) return "lidrup";
  return is_binary ? "drat" : "drat-text";
}

bool watch_cadical_trace_proof(CCaDiCaL *solver, const char *path) {
  if (!solver) return false;
  for (const char *const *format = other_proofs; *format; format++)
    if (ccadical_get_option(solver, *format) > 0) return false;
  return watch_set_option(solver->handle, "proof_format", chosen_format(solver)) == WATCH_OK &&
         watch_set_option(solver->handle, "proof", path) == WATCH_OK;
}

/* ---- Limits ---- */

bool watch_cadical_is_limit(const char *name) {
  /* The last two ask for rounds before the search, which only tunes it. */
  static const char *const limits[] = {"conflicts",     "decisions",   "ticks",
                                       "preprocessing", "localsearch", NULL};
  return name && is_among(name, limits);
}

void ccadical_limit(CCaDiCaL *solver, const char *name, int limit) {
  if (!solver) return;
  uint64_t budget = limit < 0 ? UINT64_MAX : (uint64_t)limit;
  if (!watch_cadical_is_limit(name))
    refuse(solver, WATCH_ERROR_NAME, "no limit has this name");
  else if (!strcmp(name, "conflicts"))
    solver->conflict_limit = budget;
  else if (!strcmp(name, "decisions"))
    solver->decision_limit = budget;
  else if (!strcmp(name, "ticks"))
    solver->tick_limit = budget;
}
