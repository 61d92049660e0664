/* Recovers the circuit from the engine's clauses: lets each variable claim a cover, and then puts
 * the gates after their inputs.
 *
 * Gates wake after their inputs, so nearly every one is found among the clauses in which it is the
 * highest variable. The other variables look among all clauses that are still unclaimed, which can
 * make cycles. A variable that ends up without a cover takes what is left below it. */
#include "simplify/circuit.h"

#include "util/sort.h"

/* The copy of a clause. Offset 0 holds none, so that it can end a chain. */
struct copied_clause {
  unsigned size : 31;
  unsigned claimed : 1;
  uint32_t next_below;   /* with the same highest variable */
  uint32_t next_claimed; /* by the same variable */
  literal literals[];
};

enum { COPY_HEADER_WORDS = sizeof(struct copied_clause) / sizeof(uint32_t) };

struct claimant {
  uint32_t first_below, first_claimed; /* the two chains */
  uint32_t end;    /* of its unclaimed occurrences, which begin where the last variable's end */
  variable signal; /* 0 until it is visited, then ON_PATH until its inputs have theirs */
  bool is_gate, reads_higher;
};

#define ON_PATH NO_VARIABLE

static struct copied_clause *copy_at(const struct recovery *recovery, size_t offset) {
  return (struct copied_clause *)(recovery->clauses.at + offset);
}

static struct span copy_span(const struct recovery *recovery, size_t offset) {
  return (struct span){copy_at(recovery, offset)->literals, copy_at(recovery, offset)->size};
}

static size_t next_unclaimed(const struct recovery *recovery, size_t offset) {
  do offset += offset ? COPY_HEADER_WORDS + (size_t)copy_at(recovery, offset)->size : 1;
  while (offset < recovery->clauses.size && copy_at(recovery, offset)->claimed);
  return offset < recovery->clauses.size ? offset : 0;
}

/* A clause beyond the reach of an offset is left out, which only hides its gate. */
static void copy_clause(struct engine *engine, struct recovery *recovery, struct span clause) {
  size_t offset = recovery->clauses.size, words = COPY_HEADER_WORDS + (size_t)clause.size;
  if (words > MAX_ARENA_WORDS - offset) return;
  RESERVE(&engine->memory, recovery->clauses, words);
  recovery->clauses.size += words;
  struct copied_clause *copy = copy_at(recovery, offset);
  *copy = (struct copied_clause){.size = clause.size & (MAX_ARENA_WORDS - 1)};
  literal highest = 0;
  for (uint32_t i = 0; i < clause.size; i++)
    highest = max32(highest, copy->literals[i] = clause.at[i]);
  struct claimant *claimant = &recovery->claimants[variable_of(highest)];
  copy->next_below = claimant->first_below;
  claimant->first_below = (uint32_t)offset;
  spend_ticks(engine, 1 + clause.size / 8);
}

static void copy_all_clauses(struct engine *engine, struct recovery *recovery) {
  ALLOCATE_ZEROED(&engine->memory, recovery->claimants, engine->variables);
  PUSH(&engine->memory, recovery->clauses, 0);
  for (literal lit = 0; lit < literal_count(engine); lit++) {
    for (uint32_t i = 0; i < engine->watches.lists[lit].binaries; i++) {
      const literal pair[] = {lit, binaries_of(&engine->watches, lit)[i]};
      if (lit > pair[1]) copy_clause(engine, recovery, (struct span){pair, 2});
    }
  }
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) {
    if (!clause_at(&engine->arena, ref)->learned)
      copy_clause(engine, recovery, clause_span(engine, ref));
  }
}

/* Counts the occurrences in unclaimed clauses or, once there is room for them, lists them. A very
 * long clause is left out, as it would be read once for each of its variables. */
static void visit_unclaimed(struct engine *engine, struct recovery *recovery, bool listing) {
  enum { MAX_LISTED_SIZE = 256 };
  for (size_t at = next_unclaimed(recovery, 0); at; at = next_unclaimed(recovery, at)) {
    struct span clause = copy_span(recovery, at);
    for (uint32_t i = 0; clause.size <= MAX_LISTED_SIZE && i < clause.size; i++) {
      struct claimant *claimant = &recovery->claimants[variable_of(clause.at[i])];
      if (claimant->first_claimed) continue;
      if (listing) recovery->occurrences.at[claimant->end] = (uint32_t)at;
      claimant->end++;
    }
    spend_ticks(engine, 1 + clause.size / 8);
  }
}

static void index_unclaimed(struct engine *engine, struct recovery *recovery) {
  visit_unclaimed(engine, recovery, false);
  uint32_t total = 0;
  for (variable var = 0; var < engine->variables; var++) {
    uint32_t count = recovery->claimants[var].end;
    recovery->claimants[var].end = total;
    total += count;
  }
  RESERVE(&engine->memory, recovery->occurrences, total + (size_t)1);
  visit_unclaimed(engine, recovery, true);
}

static void offer_clause(struct engine *engine, struct recovery *recovery, uint32_t offset) {
  if (copy_at(recovery, offset)->claimed) return;
  struct named_clause candidate = {copy_span(recovery, offset), offset};
  PUSH(&engine->memory, recovery->candidates, candidate);
  engine->stats.ticks += candidate.literals.size / 8;
}

static void offer_clauses_below(struct engine *engine, struct recovery *recovery, variable var) {
  recovery->candidates.size = 0;
  for (uint32_t at = recovery->claimants[var].first_below; at;
       at = copy_at(recovery, at)->next_below)
    offer_clause(engine, recovery, at);
}

static void claim_candidates(struct recovery *recovery, struct claimant *claimant) {
  for (size_t i = 0; i < recovery->candidates.size; i++) {
    struct copied_clause *clause = copy_at(recovery, recovery->candidates.at[i].name);
    clause->claimed = true;
    clause->next_claimed = claimant->first_claimed;
    claimant->first_claimed = recovery->candidates.at[i].name;
  }
}

static void claim_cover(struct engine *engine, struct recovery *recovery, variable var) {
  struct claimant *claimant = &recovery->claimants[var];
  bool anywhere = recovery->stage == CLAIMING_ANYWHERE;
  recovery->candidates.size = 0;
  if (!anywhere) offer_clauses_below(engine, recovery, var);
  for (uint32_t i = claimant[-1].end; i < claimant->end; i++)
    offer_clause(engine, recovery, recovery->occurrences.at[i]);
  if (!recovery->candidates.size || !watch__find_cover(engine, var, &recovery->candidates)) return;
  claim_candidates(recovery, claimant);
  claimant->is_gate = true;
  claimant->reads_higher = anywhere;
}

/* Appends a clause in terms of signals, less `left_out`, if it holds that or that is none. */
static void append_signals(struct engine *engine, const struct recovery *recovery,
                           struct span clause, literal left_out, literal_vector *clauses) {
  RESERVE(&engine->memory, *clauses, clause.size + (size_t)1);
  literal *end = clauses->at + clauses->size;
  for (uint32_t i = 0; i < clause.size; i++) {
    literal lit = clause.at[i];
    if (lit == negated(left_out)) return;
    if (lit != left_out)
      *end++ = negated_if(positive(recovery->claimants[variable_of(lit)].signal), is_negative(lit));
  }
  *end++ = NO_LITERAL;
  clauses->size = (size_t)(end - clauses->at);
  engine->stats.ticks++;
}

static void add_signal(struct engine *engine, struct recovery *recovery, struct circuit *circuit,
                       variable var) {
  struct claimant *claimant = &recovery->claimants[var];
  claimant->signal = signal_count(circuit);
  PUSH(&engine->memory, circuit->variables, var);
  PUSH(&engine->memory, circuit->is_open, var && !claimant->is_gate);
  circuit->has_open_demands |= !claimant->is_gate && claimant->first_claimed;
  for (literal lit = positive(var); variable_of(lit) == var; lit++) {
    for (uint32_t at = claimant->first_claimed; at; at = copy_at(recovery, at)->next_claimed)
      append_signals(engine, recovery, copy_span(recovery, at), negated(lit), &circuit->demands);
    PUSH(&engine->memory, circuit->starts, (uint32_t)circuit->demands.size);
  }
  engine->stats.ticks++;
}

/* A cycle has a gate that reads a higher variable. The last such on the path gives up its cover,
 * and is visited afresh. */
static void break_cycle(struct engine *engine, struct recovery *recovery) {
  for (;; recovery->path.size--) {
    struct claimant *claimant = &recovery->claimants[key_item(LAST(recovery->path))];
    if (!key_rank(LAST(recovery->path))) continue;
    claimant->signal = 0;
    engine->stats.ticks++;
    if (!claimant->reads_higher) continue;
    for (uint32_t at = claimant->first_claimed; at; at = copy_at(recovery, at)->next_claimed)
      copy_at(recovery, at)->claimed = false;
    claimant->first_claimed = 0;
    claimant->is_gate = claimant->reads_higher = false;
    LAST(recovery->path) = key_item(LAST(recovery->path));
    return;
  }
}

/* The path holds variables, which get the rank 1 when their inputs are put above them. */
static void visit_inputs(struct engine *engine, struct recovery *recovery, variable var) {
  struct claimant *claimant = &recovery->claimants[var];
  if (!claimant->is_gate) {
    offer_clauses_below(engine, recovery, var);
    claim_candidates(recovery, claimant);
  }
  claimant->signal = ON_PATH;
  LAST(recovery->path) = sort_key(1, var);
  for (uint32_t at = claimant->first_claimed; at; at = copy_at(recovery, at)->next_claimed) {
    struct span clause = copy_span(recovery, at);
    engine->stats.ticks += clause.size / 4;
    for (uint32_t i = 0; i < clause.size; i++) {
      variable input = variable_of(clause.at[i]);
      if (!recovery->claimants[input].signal) PUSH(&engine->memory, recovery->path, input);
      if (input == var || recovery->claimants[input].signal != ON_PATH) continue;
      break_cycle(engine, recovery);
      return;
    }
  }
}

/* Depth first, so that a cone stays together. Returns false if it must stop. */
static bool order_cone(struct engine *engine, struct recovery *recovery, struct circuit *circuit,
                       variable root) {
  key_vector *path = &recovery->path;
  if (!path->size) PUSH(&engine->memory, *path, root);
  while (path->size) {
    if (!may_go_on(engine, recovery->limit)) return false;
    variable var = key_item(LAST(*path)), signal = recovery->claimants[var].signal;
    if (!signal)
      visit_inputs(engine, recovery, var);
    else if (path->size--, signal == ON_PATH)
      add_signal(engine, recovery, circuit, var);
  }
  return true;
}

/* Takes the step of the current stage for each free variable. Returns false if it must stop. */
static bool go_through_variables(struct engine *engine, struct recovery *recovery,
                                 struct circuit *circuit) {
  for (variable *var = &recovery->next; *var < engine->variables; ++*var) {
    if (!may_go_on(engine, recovery->limit)) return false;
    if (value_of(engine, positive(*var)) != UNASSIGNED) continue;
    if (recovery->stage == ORDERING_GATES) {
      if (!order_cone(engine, recovery, circuit, *var)) return false;
    } else if (!recovery->claimants[*var].first_claimed) {
      claim_cover(engine, recovery, *var);
    }
  }
  recovery->next = 0;
  return true;
}

static void list_leftovers(struct engine *engine, struct recovery *recovery,
                           struct circuit *circuit) {
  for (size_t at = next_unclaimed(recovery, 0); at; at = next_unclaimed(recovery, at)) {
    append_signals(engine, recovery, copy_span(recovery, at), NO_LITERAL, &circuit->leftovers);
    spend_ticks(engine, copy_at(recovery, at)->size / 8);
  }
  const literal_vector *assumed = &engine->assumptions.literals;
  for (size_t i = 0; i < assumed->size; i++) {
    truth value = value_of(engine, assumed->at[i]);
    if (value != IS_TRUE)
      append_signals(engine, recovery, (struct span){assumed->at + i, value == UNASSIGNED},
                     NO_LITERAL, &circuit->assumptions);
  }
}

bool watch__recover_circuit(struct engine *engine, struct recovery *recovery,
                            struct circuit *circuit, uint64_t limit) {
  recovery->limit = limit;
  for (; recovery->stage != RECOVERED; recovery->stage++) {
    if (!may_go_on(engine, recovery->limit)) return false;
    if (recovery->stage == COPYING_CLAUSES) {
      copy_all_clauses(engine, recovery);
      PUSH(&engine->memory, circuit->starts, 0);
      RESERVE(&engine->memory, circuit->demands, 1); /* so that it is not null */
      add_signal(engine, recovery, circuit, variable_of(TRUE_LITERAL));
    } else if (recovery->stage == INDEXING_UNCLAIMED) {
      index_unclaimed(engine, recovery);
    } else if (recovery->stage == LISTING_LEFTOVERS) {
      list_leftovers(engine, recovery, circuit);
      watch__release_recovery(&engine->memory, recovery);
    } else if (!go_through_variables(engine, recovery, circuit)) {
      return false;
    }
  }
  return true;
}

void watch__release_recovery(struct memory *memory, struct recovery *recovery) {
  RELEASE(memory, recovery->clauses);
  RELEASE(memory, recovery->occurrences);
  RELEASE(memory, recovery->path);
  DEALLOCATE(memory, recovery->claimants);
  RELEASE(memory, recovery->candidates);
}

void watch__release_circuit(struct memory *memory, struct circuit *circuit) {
  RELEASE(memory, circuit->variables);
  RELEASE(memory, circuit->is_open);
  RELEASE(memory, circuit->starts);
  RELEASE(memory, circuit->demands);
  RELEASE(memory, circuit->leftovers);
  RELEASE(memory, circuit->assumptions);
}
