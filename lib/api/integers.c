/* Makes the caller's integers, and ties their values to the caller's literals. Each value is a
 * helper node, which has no number of the caller's. */
#include "api/solver.h"
#include "util/sort.h"

uint32_t watch__new_helper_slot(watch_solver *solver, int32_t value) {
  variable node = watch__new_helper(formula_of(solver));
  return watch__slot_for(solver, positive(node), value);
}

uint32_t watch__slot_for(watch_solver *solver, literal lit, int32_t value) {
  node_of(formula_of(solver), lit)->referenced = true;
  return watch__new_slot(memory_of(solver), domains_to_fill(solver), lit, value);
}

bool watch__check_integers(watch_solver *solver, const watch_integer *integers, size_t count) {
  if (count && !integers) watch__refuse_constraint(solver, "the integers are a null pointer");
  for (size_t i = 0; i < count && !solver->broken; i++)
    if (!integers[i] || integers[i] > domains_in(solver)->integers.size)
      watch__report(solver, WATCH_ERROR_CONSTRAINT, "there is no integer %lu",
                    (unsigned long)integers[i]);
  return !solver->broken;
}

struct given_domain {
  const int32_t *values; /* null for a range */
  int32_t low;
  uint64_t count;
  watch_integer made;
};

/* Maps signed values to unsigned ones in the same order. It is its own inverse. */
static uint32_t flip_sign(uint32_t bits) { return bits ^ UINT32_C(0x80000000); }

/* Fills the engine's keys with the distinct values, rising, as ranks. */
static void list_values(struct engine *engine, const struct given_domain *domain) {
  key_vector *keys = &engine->keys;
  keys->size = 0;
  for (size_t i = 0; i < domain->count; i++) {
    uint32_t bits =
        domain->values ? (uint32_t)domain->values[i] : (uint32_t)domain->low + (uint32_t)i;
    PUSH(&engine->memory, *keys, sort_key(flip_sign(bits), 0));
  }
  watch__sort(&engine->memory, keys);
  size_t kept = 0;
  for (size_t i = 0; i < keys->size; i++)
    if (!kept || keys->at[i] != keys->at[kept - 1]) keys->at[kept++] = keys->at[i];
  keys->size = kept;
}

static bool is_too_large(watch_solver *solver, uint64_t size) {
  if (size <= WATCH_MAX_DOMAIN_SIZE) return false;
  watch__report(solver, WATCH_ERROR_VALUE,
                "a domain of %llu values is too large: WATCH_MAX_DOMAIN_SIZE is %d",
                (unsigned long long)size, WATCH_MAX_DOMAIN_SIZE);
  return true;
}

static int32_t listed_value(const struct engine *engine, size_t index) {
  return (int32_t)((int64_t)key_rank(engine->keys.at[index]) + INT32_MIN);
}

/* An integer with two values needs only one variable, whose literals stand for them. In a model
 * found before the integer was made, that variable reads as false, which gives the lesser value. */
static void make_pair_of_slots(watch_solver *solver) {
  literal greater = positive(watch__new_helper(formula_of(solver)));
  watch__slot_for(solver, negated(greater), listed_value(engine_of(solver), 0));
  watch__slot_for(solver, greater, listed_value(engine_of(solver), 1));
}

/* A clause says that the integer has at least one value. Propagation of the domain ensures at most
 * one. */
static void make_slots(watch_solver *solver) {
  struct engine *engine = engine_of(solver);
  for (size_t i = 0; i < engine->keys.size; i++) {
    uint32_t slot = watch__new_helper_slot(solver, listed_value(engine, i));
    PUSH(&engine->memory, formula_of(solver)->staged, domains_in(solver)->sources.at[slot]);
  }
  PUSH(&engine->memory, formula_of(solver)->staged, NO_LITERAL);
}

static void make_integer(watch_solver *solver, void *argument) {
  struct given_domain *domain = argument;
  struct engine *engine = engine_of(solver);
  if (!domain->values && is_too_large(solver, domain->count)) return;
  list_values(engine, domain);
  if (is_too_large(solver, engine->keys.size)) return;
  (engine->keys.size == 2 ? make_pair_of_slots : make_slots)(solver);
  solver->beyond_clauses = true;
  domain->made = 1 + watch__describe_integer(&engine->memory, domains_to_fill(solver),
                                             (uint32_t)engine->keys.size);
}

static watch_integer new_integer(watch_solver *solver, struct given_domain domain) {
  return watch__admit_constraint(solver) || watch__guarded(solver, make_integer, &domain)
             ? 0
             : domain.made;
}

watch_integer watch_new_range(watch_solver *solver, int32_t low, int32_t high) {
  uint64_t count = low <= high ? (uint64_t)((int64_t)high - low + 1) : 0;
  return new_integer(solver, (struct given_domain){.low = low, .count = count});
}

watch_integer watch_new_set(watch_solver *solver, const int32_t *values, size_t count) {
  if (!check_changeable(solver) && count && !values)
    watch__refuse_constraint(solver, "the values are a null pointer");
  return new_integer(solver, (struct given_domain){.values = values, .count = count});
}

literal watch__literal_of_value(watch_solver *solver, watch_integer integer, int32_t value) {
  const struct domains *domains = domains_in(solver);
  return domains->sources.at[slot_of(domains, integer - 1, value)];
}

struct naming {
  int32_t name;
  literal value;
};

/* A variable that nothing has mentioned becomes an alias; any other gets two clauses. */
static void name_value(watch_solver *solver, void *argument) {
  const struct naming *naming = argument;
  struct formula *formula = formula_of(solver);
  size_t fresh = formula->fresh.size;
  literal named = watch__import_literal(solver, naming->name);
  if (formula->fresh.size > fresh) {
    formula->fresh.size--;
    watch__alias(formula, named, naming->value);
    return;
  }
  for (unsigned sign = 0; sign < 2; sign++) {
    start_sum(&formula->sum, wide_of(1));
    watch__add_to_sum(memory_of(solver), &formula->sum, wide_of(1), negated_if(named, sign));
    watch__stage_sum(formula, negated_if(naming->value, sign));
  }
}

watch_status watch_name_value(watch_solver *solver, int32_t lit, watch_integer integer,
                              int32_t value) {
  watch_status refusal = check_changeable(solver);
  if (refusal) return refusal;
  if (!watch__check_literal(solver, lit) || !watch__check_integers(solver, &integer, 1))
    return solver->error;
  struct naming naming = {lit, watch__literal_of_value(solver, integer, value)};
  return watch__guarded(solver, name_value, &naming);
}

struct reading {
  struct integer integer;
  int32_t value;
};

static void read_value(watch_solver *solver, void *argument) {
  struct reading *reading = argument;
  const struct domains *domains = domains_in(solver);
  uint32_t slot = reading->integer.taken; /* nearly always the one */
  for (uint32_t i = 0; !watch__model_has(solver, domains->sources.at[slot]); i++) {
    if (i == reading->integer.size) return;
    slot = reading->integer.first + i;
  }
  reading->value = domains->values.at[slot];
}

int32_t watch_integer_value(watch_solver *solver, watch_integer integer) {
  if (!solver || !watch__check_model(solver)) return 0;
  if (!integer || integer > domains_in(solver)->integers.size) {
    watch__report(solver, WATCH_ERROR_VALUE, "there is no integer %lu", (unsigned long)integer);
    return 0;
  }
  struct integer asked = domains_in(solver)->integers.at[integer - 1];
  struct reading reading = {asked, asked.low};
  watch__guarded(solver, read_value, &reading);
  return solver->answer == WATCH_SAT ? reading.value : 0;
}
