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
  int32_t guard;              /* the assumption that stands for the temporary clauses, or 0 */
  struct literals hidden;     /* assumptions that were released since, and cannot be asked about */
  struct numbering mentioned; /* the variables of all clauses, assumptions and preferences so far */
  bool has_empty_clause;
  bool has_encodings;      /* the oracle has more clauses than `formula` */
  struct literals units;   /* that were added, or reported as fixed */
  struct literals learned; /* all exported clauses so far */

  signed char *values; /* by dense variable: 1 or -1 once read, else 0 */
  struct literals true_literals;
  struct literals preferred; /* once there is a model: the signs that it must have */
  struct literals core;
};

void answer_init(struct answer *answer);
void answer_free(struct answer *answer);

/* Notes variables that the solver knows, although no clause may have them. */
void answer_mention(struct answer *answer, const struct literals *literals);

/* Once the solver has them too. */
void answer_add_clauses(struct answer *answer, const struct literals *clauses);

/* The same for clauses that stand for other constraints, and whose own variables nobody reads. */
void answer_add_encodings(struct answer *answer, const struct literals *clauses);

/* Moves on to the next solve. */
void answer_begin(struct answer *answer, int32_t guard, const struct literals *assumptions,
                  const struct literals *preferred);

/* Notes that the variable has lost its number. */
void answer_hide(struct answer *answer, int32_t literal);

const char *answer_check_learned(struct answer *answer, const struct literals *clauses);

/* Comes before any value of each model. `released` are true literals that nobody can read. */
const char *answer_expect_model(struct answer *answer, const struct literals *released);
const char *answer_check_value(struct answer *answer, int32_t value);

/* Whether a model has been read that has this literal. */
bool answer_has(const struct answer *answer, int32_t literal);

/* Flips a variable in a model that has been read whole, and tells whether it is still one. */
bool answer_flip(struct answer *answer, int32_t variable);

/* Whether any model has the assumptions and these literals. */
bool answer_allows(struct answer *answer, const struct literals *literals);

/* Appends to `literals` what unit propagation over the clauses adds. False after a conflict. */
bool answer_propagate(const struct answer *answer, struct literals *literals);

/* Notes as units all that unit propagation over the clauses gives. */
void answer_propagate_units(struct answer *answer);

const char *answer_check_fixed(struct answer *answer, int32_t value);
const char *answer_check_unfixed(const struct answer *answer, int32_t literal);

const char *answer_check_core(struct answer *answer, const struct literals *core);

/* Puts another core in place of the one that was checked. */
const char *answer_check_smaller_core(struct answer *answer, const struct literals *core);
const char *answer_check_minimal(struct answer *answer);

/* Asks the oracle for whatever the client did not read. */
const char *answer_end(struct answer *answer);

#endif
