/* Draws finite-domain constraints. Integers come from their pool with repeats, and values now and
 * then from outside their domains. */
#include "fuzz/workloads/integers.h"

#include "support/memory.h"

enum { MAX_ROWS = 100, MAX_MODELS = 100, MAX_STRAY_INTEGERS = 8, OUTSIDE_PERCENT = 4 };

static const struct literals *values_of(const struct client *client, int32_t integer) {
  return &client->domains.items[integer].values;
}

static int32_t witness_of(const struct client *client, int32_t integer) {
  return values_of(client, integer)->items[0];
}

static void finish_step(struct client *client, struct step *step) {
  script_push(&client->script, step);
  step_free(step);
}

/* ---- Integers ---- */

static int32_t draw_odd_value(struct random *random) {
  static const int32_t centres[] = {INT32_MIN + 2, 0, 0, 3, 6, INT32_MAX - 2};
  int32_t centre = centres[random_bits(random) % COUNT_OF(centres)];
  return centre + random_between(random, -2, 2);
}

static int32_t draw_value(struct client *client, int32_t integer) {
  if (random_percent(client->random, OUTSIDE_PERCENT)) return draw_odd_value(client->random);
  return literals_pick(values_of(client, integer), client->random);
}

static void draw_range(struct step *step, struct literals *values, int32_t low, int32_t size) {
  for (int64_t value = low; value < (int64_t)low + size && value <= INT32_MAX; value++)
    literals_push(values, (int32_t)value);
  literals_append(&step->values, LITERALS(low, values->items[values->count - 1]));
}

int32_t add_integer(struct client *client, int32_t size, int odd_percent) {
  struct random *random = client->random;
  struct step step = {.kind = STEP_RANGE, .number = (int32_t)client->domains.count};
  struct literals *values = &domains_add(&client->domains)->values;
  bool is_odd = random_percent(random, odd_percent);
  if (is_odd) size = random_between(random, 1, size + 2);
  if (random_percent(random, is_odd ? 50 : 90)) {
    draw_range(&step, values, is_odd ? draw_odd_value(random) : 0, size);
  } else {
    step.kind = STEP_SET;
    for (int32_t i = 0; i < size; i++)
      literals_push(values, is_odd ? draw_odd_value(random) : random_between(random, 0, size));
    literals_append(&step.values, values);
  }
  literals_shuffle(values, random);
  finish_step(client, &step);
  return step.number;
}

static int32_t name_value(struct client *client, int32_t integer, int32_t value) {
  bool holds = value == witness_of(client, integer);
  int32_t literal;
  if (client->witness.count && random_percent(client->random, 25)) {
    literal = client_any_literal(client);
    if (client_holds(client, literal) != holds) literal = -literal;
  } else {
    literal = client_new_literal(client, holds);
  }
  script_push(&client->script, &(struct step){.kind = STEP_NAME,
                                              .literals = *LITERALS(literal),
                                              .labels = *LITERALS(integer),
                                              .values = *LITERALS(value)});
  return literal;
}

int32_t name_some_value(struct client *client, int32_t integer) {
  return name_value(client, integer, draw_value(client, integer));
}

/* ---- Constraints: each returns whether the witness surely meets it ---- */

static void draw_integers(struct client *client, struct literals *list, const struct literals *pool,
                          int32_t count) {
  while (count--) {
    int32_t integer = literals_pick(pool, client->random);
    if (literals_contain(list, integer)) integer = literals_pick(pool, client->random);
    literals_push(list, integer);
  }
}

/* Looks for an entry that has the result's value, and else takes the result itself. */
static bool draw_element(struct client *client, const struct domain_recipe *recipe, bool is_planted,
                         struct step *step) {
  draw_integers(client, &step->labels, &recipe->pool, 2);
  int32_t index = step->labels.items[0], result = step->labels.items[1];
  int32_t size = (int32_t)values_of(client, index)->count;
  if (random_percent(client->random, recipe->odd_percent))
    size = random_between(client->random, 0, size + 2);
  draw_integers(client, &step->labels, &recipe->pool, size);
  int32_t position = witness_of(client, index);
  if (!is_planted || position < 0 || position >= size) return false;
  int32_t *entry = &step->labels.items[2 + position];
  for (size_t tries = recipe->pool.count; witness_of(client, *entry) != witness_of(client, result);
       tries--)
    *entry = tries ? literals_pick(&recipe->pool, client->random) : result;
  return true;
}

static bool draw_table(struct client *client, const struct domain_recipe *recipe, bool is_planted,
                       struct step *step) {
  struct random *random = client->random;
  bool is_odd = random_percent(random, recipe->odd_percent);
  int32_t arity = random_between(random, is_odd ? 0 : 2, is_odd ? 4 : 3), rows = 1;
  draw_integers(client, &step->labels, &recipe->pool, arity);
  for (int32_t i = 0; i < arity; i++)
    rows *= (int32_t)values_of(client, step->labels.items[i])->count;
  if (rows > MAX_ROWS) rows = MAX_ROWS;
  if (is_odd) rows = (int32_t)random_magnitude(random, (uint64_t)rows + 1);
  int32_t planted_row = is_planted && rows ? random_between(random, 0, rows - 1) : -1;
  for (int32_t row = 0; row < rows; row++) {
    if (!arity) literals_push(&step->values, 0);
    for (int32_t i = 0; i < arity; i++) {
      int32_t integer = step->labels.items[i];
      literals_push(&step->values,
                    row == planted_row ? witness_of(client, integer) : draw_value(client, integer));
    }
  }
  return planted_row >= 0;
}

static bool draw_count(struct client *client, const struct domain_recipe *recipe, bool is_planted,
                       struct step *step) {
  struct random *random = client->random;
  bool is_odd = random_percent(random, recipe->odd_percent);
  draw_integers(client, &step->labels, &recipe->pool, random_between(random, is_odd ? 0 : 6, 12));
  step->relation = (watch_relation)random_between(random, WATCH_AT_LEAST, WATCH_EXACTLY);
  for (size_t i = 0; i < step->labels.count; i++) {
    int32_t value = draw_value(client, step->labels.items[i]);
    literals_push(&step->values, value);
    step->bound += is_planted ? value == witness_of(client, step->labels.items[i])
                              : random_percent(random, 30);
  }
  if (!is_planted && is_odd && random_percent(random, 30))
    step->bound = random_percent(random, 50) ? INT64_MIN : INT64_MAX;
  return is_planted;
}

static int32_t describe_constraint(struct client *client, const struct domain_recipe *recipe,
                                   bool is_planted) {
  static const struct {
    enum step_kind kind;
    bool (*draw)(struct client *, const struct domain_recipe *, bool, struct step *);
  } forms[] = {{STEP_ELEMENT, draw_element},
               {STEP_ELEMENT, draw_element},
               {STEP_TABLE, draw_table},
               {STEP_TABLE, draw_table},
               {STEP_COUNT, draw_count}};
  for (;;) {
    size_t form = (size_t)(random_bits(client->random) % COUNT_OF(forms));
    struct step step = {.kind = forms[form].kind, .number = (int32_t)client->truths.count};
    bool holds = forms[form].draw(client, recipe, is_planted, &step);
    if (holds || !is_planted) {
      literals_push(&client->truths, holds);
      finish_step(client, &step);
      return step.number;
    }
    step_free(&step);
  }
}

static bool draw_disjunct(struct client *client, const struct domain_recipe *recipe,
                          struct step *step) {
  struct random *random = client->random;
  if (client->witness.count && random_percent(random, 30)) {
    int32_t literal = client_any_literal(client);
    literals_push(&step->literals, literal);
    return client_holds(client, literal);
  }
  int32_t constraint = client->truths.count && random_percent(random, 30)
                           ? random_between(random, 0, (int32_t)client->truths.count - 1)
                           : describe_constraint(client, recipe, false);
  literals_push(&step->labels, constraint);
  return client->truths.items[constraint];
}

void add_domain_constraint(struct client *client, const struct domain_recipe *recipe) {
  struct step step = {.kind = STEP_OR};
  bool holds = false;
  if (random_percent(client->random, recipe->or_percent))
    for (uint64_t count = 1 + random_magnitude(client->random, 5); count; count--)
      holds |= draw_disjunct(client, recipe, &step);
  if (!holds || !recipe->is_planted)
    literals_push(&step.labels, describe_constraint(client, recipe, recipe->is_planted));
  literals_shuffle(&step.labels, client->random);
  finish_step(client, &step);
}

void add_stray_domain_constraint(struct client *client) {
  struct random *random = client->random;
  if (client->domains.count < MAX_STRAY_INTEGERS)
    add_integer(client, random_between(random, 1, 4), 30);
  struct domain_recipe recipe = {.odd_percent = 30, .or_percent = 50, .is_planted = true};
  for (size_t i = 0; i < client->domains.count; i++) literals_push(&recipe.pool, (int32_t)i);
  name_some_value(client, literals_pick(&recipe.pool, random));
  add_domain_constraint(client, &recipe);
  literals_free(&recipe.pool);
}

void write_enumeration(struct client *client) {
  struct random *random = client->random;
  struct step step = {.kind = STEP_ENUMERATE, .number = MAX_MODELS};
  if (random_percent(random, 20)) step.number = random_between(random, 1, 8);
  int32_t integers = client->domains.count ? random_between(random, 0, 3) : 0;
  client_draw(client, &step.literals, &client->witness,
              random_between(random, 0, 6 - 2 * integers));
  while (integers--)
    literals_push(&step.labels, random_between(random, 0, (int32_t)client->domains.count - 1));
  finish_step(client, &step);
}
