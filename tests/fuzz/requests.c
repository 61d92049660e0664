/* The steps that prepare a solve. */
#include "fuzz/handlers.h"
#include "fuzz/scans.h"

#include <ipasir.h>
#include <stdlib.h>

const char *run_option(struct judge *judge, const struct step *step) {
  watch_status status = watch_set_option(judge->solver, step->name.text, step->value.text);
  return status == WATCH_OK ? NULL : "an option was refused";
}

/* ---- Clauses and assumptions ---- */

static void note_clause(struct judge *judge, const struct literals *clause) {
  identities_append(&judge->identities, &judge->clauses, clause);
  literals_push(&judge->clauses, 0);
}

const char *run_add(struct judge *judge, const struct step *step) {
  note_clause(judge, &step->literals);
  for (size_t i = 0; i < step->literals.count; i++)
    if (watch_add(judge->solver, step->literals.items[i])) return "a literal was refused";
  return watch_add(judge->solver, 0) ? "a clause was refused" : NULL;
}

const char *run_clause(struct judge *judge, const struct step *step) {
  note_clause(judge, &step->literals);
  watch_status status = watch_add_clause(judge->solver, step->literals.items, step->literals.count);
  return status == WATCH_OK ? NULL : "a clause was refused";
}

const char *run_temporary(struct judge *judge, const struct step *step) {
  if (!judge->next_guard) judge->next_guard = identity_without_name(&judge->identities);
  literals_push(&judge->clauses, -judge->next_guard);
  note_clause(judge, &step->literals);
  watch_status status =
      watch_add_temporary_clause(judge->solver, step->literals.items, step->literals.count);
  return status == WATCH_OK ? NULL : "a temporary clause was refused";
}

const char *run_assume(struct judge *judge, const struct step *step) {
  identities_append(&judge->identities, &judge->assumptions, &step->literals);
  for (size_t i = 0; i < step->literals.count; i++)
    if (watch_assume(judge->solver, step->literals.items[i])) return "an assumption was refused";
  return NULL;
}

/* ---- The propagator ---- */

const char *run_theory(struct judge *judge, const struct step *step) {
  if (judge->theory.solver) theory_disconnect(&judge->theory);
  if (step->number) theory_connect(&judge->theory, judge->solver, (uint64_t)step->number);
  return NULL;
}

/* It counts among the encodings, since the solver may never come to propagate it. */
const char *run_hide(struct judge *judge, const struct step *step) {
  if (!judge->theory.solver) return run_clause(judge, step);
  struct terms terms = judge_terms(judge, step);
  formula_add(&judge->encoding.clauses, &terms.literals);
  literals_free(&terms.literals);
  theory_hide(&judge->theory, &step->literals);
  return NULL;
}

/* ---- Preferring and releasing ---- */

/* The count of the preferences if the variable is not among them. */
static size_t place_of_preference(const struct judge *judge, int32_t identity) {
  size_t place = 0;
  while (place < judge->preferred.count && abs(judge->preferred.items[place]) != abs(identity))
    place++;
  return place;
}

const char *run_prefer(struct judge *judge, const struct step *step) {
  for (size_t i = 0; i < step->literals.count; i++) {
    int32_t identity = identity_of(&judge->identities, step->literals.items[i]);
    size_t place = place_of_preference(judge, identity);
    if (place == judge->preferred.count) literals_push(&judge->preferred, identity);
    judge->preferred.items[place] = identity;
    if (watch_prefer(judge->solver, step->literals.items[i])) return "a preference was refused";
  }
  return NULL;
}

const char *run_unprefer(struct judge *judge, const struct step *step) {
  (void)step;
  judge->preferred.count = 0;
  return watch_clear_preferences(judge->solver) ? "clearing the preferences was refused" : NULL;
}

void judge_release(struct judge *judge, int32_t identity) {
  formula_add(&judge->clauses, LITERALS(identity));
  literals_push(&judge->released, identity);
}

static const char *release(struct judge *judge, int32_t literal) {
  int32_t identity = identity_of(&judge->identities, literal);
  if (judge->theory.solver) {
    theory_give_up(&judge->theory, literal);
    judge->has_plain_model = false; /* that may have added clauses */
  }
  watch_status status = watch_release_variable(judge->solver, literal);
  if (literals_mention(&judge->assumptions, identity))
    return status == WATCH_ERROR_STATE ? NULL : "releasing an assumption is no error";
  judge_release(judge, identity);
  answer_hide(&judge->answer, identity);
  identities_release(&judge->identities, literal);
  return status == WATCH_OK ? NULL : "a release was refused";
}

const char *run_release(struct judge *judge, const struct step *step) {
  const char *fault = NULL;
  for (size_t i = 0; !fault && i < step->literals.count; i++)
    fault = release(judge, step->literals.items[i]);
  return fault;
}

/* ---- Budgets and callbacks ---- */

const char *run_conflicts(struct judge *judge, const struct step *step) {
  watch_set_conflict_budget(judge->solver, (uint64_t)step->number);
  judge->has_budget = true;
  return NULL;
}

const char *run_ticks(struct judge *judge, const struct step *step) {
  watch_set_tick_budget(judge->solver, (uint64_t)step->number);
  judge->has_budget = true;
  return NULL;
}

/* Says stop only once: the solver has to remember it. */
static int on_poll(void *context) {
  struct judge *judge = context;
  if (judge->polls_before_stop-- != 0) return 0;
  judge->was_told_to_stop = judge->verdict->was_disturbed = true;
  return 1;
}

const char *run_interrupt(struct judge *judge, const struct step *step) {
  judge->polls_before_stop = step->number;
  ipasir_set_terminate(judge->solver, judge, on_poll);
  return NULL;
}

const char *run_scan(struct judge *judge, const struct step *step) {
  return watch_set_scan(judge->solver, NULL, scan_number(step->number)) ? "a scan was refused"
                                                                        : NULL;
}

/* ---- Memory ---- */

const char *run_starve(struct judge *judge, const struct step *step) {
  judge->ledger.refused_request = judge->ledger.requests + (size_t)step->number + 1;
  return NULL;
}

/* The script goes on with the clone or, if that was refused memory, with the unharmed original. */
const char *run_clone(struct judge *judge, const struct step *step) {
  (void)step;
  watch_solver *clone = watch_clone(judge->solver);
  bool was_refused = judge->ledger.has_refused;
  judge->verdict->was_disturbed |= was_refused;
  judge->ledger.has_refused = false;
  if (!clone) return was_refused ? NULL : "there is no clone";
  watch_release(judge->solver);
  judge->solver = clone;
  if (judge->theory.solver)
    theory_connect(&judge->theory, clone, random_bits(&judge->theory.random));
  return was_refused ? "a clone ignored a refused allocation" : NULL;
}
