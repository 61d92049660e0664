/* The step that sets the callback for learned clauses. An odd length stands for a host that runs
 * many solvers: it takes the exported clauses instead, and gives clauses back. Those are ones that
 * the solver has been given or has exported, often weakened by a literal of any kind. */
#include "fuzz/handlers.h"

#include <ipasir.h>

enum { MORE_IMPORTS_PERCENT = 75 };

static void keep_learned(struct judge *judge, const int32_t *literals, size_t count) {
  for (size_t i = 0; i < count; i++)
    literals_push(&judge->learned, identity_of(&judge->identities, literals[i]));
  literals_push(&judge->learned, 0);
}

static void on_learned(void *context, int32_t *clause) {
  size_t count = 0;
  while (clause[count]) count++;
  keep_learned(context, clause, count);
}

static void on_exported(void *context, const int32_t *literals, size_t count, unsigned glue) {
  struct judge *judge = context;
  judge->has_wrong_glue |= count == 1 ? glue != 1 : glue < 2 || glue > count;
  keep_learned(judge, literals, count);
}

/* Puts one of the clauses into `imported`. Returns false if it has a variable without a name. */
static bool pick_clause(struct judge *judge, const struct literals *clauses) {
  size_t start = random_bits(&judge->import_random) % clauses->count;
  while (start && clauses->items[start - 1]) start--;
  judge->imported.count = 0;
  for (const int32_t *literal = clauses->items + start; *literal; literal++)
    literals_push(&judge->imported, identity_name(&judge->identities, *literal));
  return !literals_contain(&judge->imported, 0);
}

static const int32_t *on_import(void *context, unsigned *glue) {
  struct judge *judge = context;
  struct random *random = &judge->import_random;
  const struct answer *answer = &judge->answer;
  const struct literals *clauses = random_percent(random, 50) ? &answer->learned : &answer->formula;
  if (judge->theory.was_connected || !clauses->count ||
      !random_percent(random, MORE_IMPORTS_PERCENT) || !pick_clause(judge, clauses))
    return NULL;
  const struct literals *names = &judge->identities.names.variables;
  if (names->count && random_percent(random, 70))
    literals_push(&judge->imported, random_sign(random, literals_pick(names, random)));
  literals_push(&judge->imported, 0);
  *glue = (unsigned)random_between(random, 0, 9);
  return judge->imported.items;
}

const char *run_learn(struct judge *judge, const struct step *step) {
  bool exchanges = step->number % 2;
  judge->max_learned_length = step->number;
  ipasir_set_learn(judge->solver, judge, step->number,
                   step->number && !exchanges ? on_learned : NULL);
  watch_set_export(judge->solver, judge, (size_t)step->number, exchanges ? on_exported : NULL);
  watch_set_import(judge->solver, judge, exchanges ? on_import : NULL);
  return NULL;
}
