/* Checks what a solver claims, from one solve to the next, against the clauses it had at that
 * solve. Nothing here calls the library. Each check returns null, or what is wrong. */
#ifndef FUZZ_ANSWER_H
#define FUZZ_ANSWER_H

#include "support/numbering.h"
#include "support/oracle.h"

#include <watch.h>

struct answer {
  watch_result result;
  bool is_confirmed; /* by a whole model or by a core */

  struct oracle *oracle;
  struct literals formula, assumptions;
  struct numbering mentioned; /* the variables of all clauses and assumptions so far */
  bool has_empty_clause;
  struct literals learned; /* all exported clauses so far */

  signed char *values; /* by dense variable: 1 or -1 once read, else 0 */
  struct literals true_literals;
  struct literals core;
};

void answer_init(struct answer *answer);
void answer_free(struct answer *answer);

/* Moves on to a solve with these further clauses and these assumptions. */
void answer_begin(struct answer *answer, const struct literals *clauses,
                  const struct literals *assumptions);

const char *answer_check_learned(struct answer *answer, const struct literals *clauses);
const char *answer_check_value(struct answer *answer, int32_t literal, int32_t value);
const char *answer_check_core(struct answer *answer, const struct literals *core);

/* Asks the oracle for whatever the client did not read. */
const char *answer_end(struct answer *answer);

#endif
