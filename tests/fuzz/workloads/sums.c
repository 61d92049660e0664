/* Draws terms, and a bound from the values that they have under the witness and by chance. */
#include "fuzz/workloads/sums.h"

#include "fuzz/calls.h"
#include "fuzz/encoding.h"
#include "support/memory.h"

enum { MAX_COSTLY_TERMS = 12, MAX_CLOSE_TERMS = 16, MAX_OBJECTIVE_TERMS = 30, MANY_MODELS = 1000 };

enum weights draw_weights(struct random *random) {
  return (enum weights)random_between(random, 0, WEIGHTS - 1);
}

static int64_t clamped(exact number) {
  return number < INT64_MIN ? INT64_MIN : number > INT64_MAX ? INT64_MAX : (int64_t)number;
}

static exact draw_extreme(struct random *random) {
  static const int32_t powers[] = {0, 31, 32, 59, 60, 61, 62, 63, 63, 63};
  exact power = (exact)1 << powers[random_bits(random) % COUNT_OF(powers)];
  return power + random_between(random, -1, 1);
}

/* The unit is drawn once for a sum. */
static exact draw_magnitude(struct random *random, enum weights weights, uint64_t unit) {
  switch (weights) {
  case WEIGHTS_SMALL:
    return random_between(random, 0, 3 + (int32_t)(unit % 7));
  case WEIGHTS_CLOSE:
    unit *= (uint64_t)random_between(random, 1, 2);
    return (exact)unit + random_between(random, -1, 1);
  case WEIGHTS_ANY:
    return random_magnitude(random, INT64_MAX);
  case WEIGHTS_LARGE:
    return random_bits(random) >> (1 + unit % 32);
  case WEIGHTS_EXTREME:
    return draw_extreme(random);
  default:
    return unit;
  }
}

static void draw_terms(struct client *client, const struct sum_recipe *recipe, struct step *step) {
  struct random *random = client->random;
  int32_t count = recipe->terms;
  if (recipe->weights >= WEIGHTS_CLOSE && count > MAX_CLOSE_TERMS) count = MAX_CLOSE_TERMS;
  if (recipe->weights >= WEIGHTS_ANY && count > MAX_COSTLY_TERMS) count = MAX_COSTLY_TERMS;
  client_draw(client, &step->literals, recipe->pool, count);
  uint64_t unit = 1 + random_magnitude(random, INT64_MAX - 1);
  while (recipe->weights != WEIGHTS_NONE && count--) {
    exact magnitude = draw_magnitude(random, recipe->weights, unit);
    coefficients_push(&step->coefficients, clamped(random_sign(random, 1) * magnitude));
  }
}

static watch_relation draw_relation(struct random *random, int equality_percent) {
  if (random_percent(random, equality_percent)) return WATCH_EXACTLY;
  return random_percent(random, 50) ? WATCH_AT_LEAST : WATCH_AT_MOST;
}

/* Under the witness, or under a random assignment. */
static exact draw_value(struct client *client, const struct step *step, bool is_planted) {
  struct terms terms = {step_terms(step), step_coefficients(step)};
  exact sum = 0;
  for (size_t i = 0; i < terms.literals.count; i++)
    if (is_planted ? client_holds(client, terms.literals.items[i])
                   : random_percent(client->random, 50))
      sum += coefficient_at(&terms, i);
  return sum;
}

/* The bound is a value that the sum can take, or one off. */
static void draw_bound(struct client *client, bool is_planted, int32_t looseness,
                       struct step *step) {
  exact bound = draw_value(client, step, is_planted);
  if (bound != clamped(bound) && is_planted)
    step->relation = bound > 0 ? WATCH_AT_LEAST : WATCH_AT_MOST;
  int outward = step->relation == WATCH_AT_LEAST ? -1 : step->relation == WATCH_AT_MOST;
  while (looseness--) {
    exact other = draw_value(client, step, false);
    if ((other - bound) * outward > 0) bound = other;
  }
  if (random_percent(client->random, 30))
    bound += is_planted ? outward : random_sign(client->random, 1);
  step->bound = clamped(bound);
}

void add_sum(struct client *client, const struct sum_recipe *recipe) {
  struct step step = {.kind = recipe->guard ? STEP_GUARDED : STEP_LINEAR};
  if (recipe->guard) literals_push(&step.literals, recipe->guard);
  draw_terms(client, recipe, &step);
  if (recipe->guard && recipe->terms && random_percent(client->random, 10))
    step.literals.items[1] = random_sign(client->random, recipe->guard);
  step.relation = draw_relation(client->random, recipe->equality_percent);
  bool is_off = recipe->guard && !client_holds(client, recipe->guard);
  draw_bound(client, recipe->is_planted && !is_off, recipe->looseness, &step);
  script_push(&client->script, &step);
  step_free(&step);
}

void add_stray_sum(struct client *client) {
  struct sum_recipe recipe = {.pool = &client->witness, .is_planted = true, .equality_percent = 15};
  recipe.weights = draw_weights(client->random);
  recipe.terms = random_between(client->random, 0, 9);
  recipe.looseness = (int32_t)random_magnitude(client->random, 8);
  if (random_percent(client->random, 40)) recipe.guard = client_any_literal(client);
  add_sum(client, &recipe);
}

static int32_t draw_last_model(struct random *random) {
  int32_t roll = random_between(random, 0, 9);
  return roll < 2 ? 0 : roll < 4 ? random_between(random, 1, 4) : MANY_MODELS;
}

void write_optimization(struct client *client) {
  struct random *random = client->random;
  struct step step = {.kind = random_percent(random, 50) ? STEP_LEAST : STEP_GREATEST};
  struct sum_recipe recipe = {.pool = &client->witness, .weights = draw_weights(random)};
  recipe.terms = client_amount(client, 0, 6, MAX_OBJECTIVE_TERMS / 2, MAX_OBJECTIVE_TERMS);
  step.number = draw_last_model(random);
  draw_terms(client, &recipe, &step);
  script_push(&client->script, &step);
  step_free(&step);
}
