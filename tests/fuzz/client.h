/* The imaginary client on which workloads are written. A workload says which clauses and queries
 * there are; the client turns them into steps, and adds the habits in which real clients differ:
 * the order of clauses, budgets, interruptions, changes of options, which native calls they use,
 * and what they read when.
 *
 * Once a formula is unsatisfiable the rest of a script tests nothing. So the client keeps a
 * witness, an assignment that most workloads plant in their clauses and the solver never sees. */
#ifndef FUZZ_CLIENT_H
#define FUZZ_CLIENT_H

#include "fuzz/domains.h"
#include "fuzz/script.h"

enum size { SIZE_TINY, SIZE_SMALL, SIZE_LARGE, SIZES };

enum clause_order { ORDER_KEPT, ORDER_REVERSED, ORDER_SHUFFLED, ORDERS };

/* Drawn once for a script. The numbers are percentages. */
struct habits {
  enum clause_order clause_order;
  int cuts_batches, shuffles_literals, adds_whole_clauses, repeats_literals;
  int changes_options, limits_solves, starves, reads_whole_model, reads_late;
  int adds_temporaries, releases, prefers, minimizes, reads_fixed, clones, registers_scans;
  int hints, freezes, simplifies, visits, propagates, listens, flips, shrinks;
  int adds_sums, adds_integers, optimizes, enumerates;
};

struct client {
  struct random *random;
  enum size size;
  struct habits habits;
  struct script script;
  struct literals witness; /* the true literal of variable v is at index v - 1 */
  struct literals batch;   /* clauses that are not in the script yet */
  struct literals spares;  /* released guards, whose numbers can serve again */

  /* By label, from 0. An integer's first value is the witness's. */
  struct domains domains;
  struct literals truths; /* of the finite-domain constraints: 1 if the witness surely meets it */
};

/* Opens the script with options and callbacks. */
void client_init(struct client *client, struct random *random);

/* Returns the script and frees the rest. */
struct script client_finish(struct client *client);

/* Between the bound for the size of this script and the bound before it. */
int32_t client_amount(struct client *client, int32_t least, int32_t tiny, int32_t small,
                      int32_t large);

/* A literal of a new variable, which has this value under the witness. */
int32_t client_new_literal(struct client *client, bool value);

/* Appends new literals with random values. */
void client_new_literals(struct client *client, struct literals *list, int32_t count);

/* A literal of any variable so far; there must be one. */
int32_t client_any_literal(struct client *client);

/* Appends literals of the pool, with random signs. */
void client_draw(struct client *client, struct literals *list, const struct literals *pool,
                 int32_t count);

bool client_holds(const struct client *client, int32_t literal);

void client_add(struct client *client, const struct literals *clause);

/* Adds the clause, with one sign changed if the witness would falsify it. */
void client_add_planted(struct client *client, const struct literals *clause);

/* Adds a planted clause over any variables so far, whatever the solver has made of them. */
void client_add_stray(struct client *client);

/* A variable that the witness has false, and how to make it false for good. */
int32_t client_new_guard(struct client *client);
void client_retire_guard(struct client *client, int32_t guard);

/* Adds a clause for the next solve. */
void client_add_temporary(struct client *client, const struct literals *clause);

void client_solve(struct client *client, const struct literals *assumptions);

#endif
