/* Solves the relaxation roughly, by primal-dual hybrid gradient steps with diagonal scaling (Pock
 * and Chambolle, ICCV 2011), reflected and drawn towards an anchor that moves at each restart (Lu
 * and Yang, 2024). A step is one pass over the terms, and there is no matrix to factor. */
#include "linear/relaxation.h"

#include <float.h>
#include <math.h>

#include "search/engine.h"

enum { FIRST_EPOCH_STEPS = 24, IDLE_EPOCHS = 3, TERMS_PER_TICK = 8 };

/* An epoch is idle unless it improves the bound by this share of all progress so far. */
#define LEAST_PROGRESS 2e-4

static void choose_steps(struct relaxation *relaxation) {
  const struct term *term = relaxation->terms.terms.at;
  double gains = DBL_MIN;
  double degrees = 1;
  for (size_t i = 0; i < relaxation->rows.size; i++) {
    struct row *row = &relaxation->rows.at[i];
    double largest = (double)term->coefficient;
    double total = 0;
    for (; term < relaxation->terms.terms.at + row->end; term++) {
      total += (double)term->coefficient;
      relaxation->columns[variable_of(term->literal)].value.step +=
          (double)term->coefficient / largest;
    }
    row->price.step = 1 / (largest * total);
    degrees += 1;
  }
  for (variable var = 0; var < relaxation->engine->variables; var++) {
    struct column *column = &relaxation->columns[var];
    column->value.step = 1 / (column->value.step < 1 ? 1 : column->value.step);
    gains += column->gain * column->gain * column->value.step;
  }
  relaxation->weight = sqrt(gains / degrees);
}

static double reduced_gain(const struct relaxation *relaxation, variable var) {
  const double *credits = relaxation->credits + positive(var);
  return relaxation->columns[var].gain + credits[0] - credits[1];
}

static void advance(struct iterate *iterate, double projected, double pull) {
  iterate->projected = projected;
  iterate->now = (1 - pull) * (2 * projected - iterate->now) + pull * iterate->anchor;
}

static void step_values(struct relaxation *relaxation, double pull) {
  double scale = 1 / relaxation->weight;
  for (variable var = 0; var < relaxation->engine->variables; var++) {
    struct iterate *value = &relaxation->columns[var].value;
    double next = value->now + scale * value->step * reduced_gain(relaxation, var);
    next = next < 0 ? 0 : next > 1 ? 1 : next;
    double *ahead = relaxation->by_literal + positive(var);
    ahead[0] = 2 * next - value->now;
    ahead[1] = 1 - ahead[0];
    advance(value, next, pull);
    relaxation->credits[positive(var)] = relaxation->credits[negated(positive(var))] = 0;
  }
}

static void credit(double *credits, const struct term *term, const struct term *end, double price) {
  if (price == 0) return;
  for (; term < end; term++) credits[term->literal] += price * (double)term->coefficient;
}

static void step_prices(struct relaxation *relaxation, double pull) {
  const struct term *first = relaxation->terms.terms.at;
  for (size_t i = 0; i < relaxation->rows.size; i++) {
    struct row *row = &relaxation->rows.at[i];
    const struct term *end = relaxation->terms.terms.at + row->end;
    double shortfall = (double)row->degree;
    for (const struct term *term = first; term < end; term++)
      shortfall -= (double)term->coefficient * relaxation->by_literal[term->literal];
    double next = row->price.now + relaxation->weight * row->price.step * shortfall;
    advance(&row->price, next < 0 ? 0 : next, pull);
    credit(relaxation->credits, first, end, row->price.now);
    first = end;
  }
}

/* Returns the square of how far the anchor has moved, in units of its step. */
static double move_anchor(struct iterate *iterate) {
  double distance = iterate->projected - iterate->anchor;
  iterate->now = iterate->anchor = iterate->projected;
  return distance * distance / iterate->step;
}

/* Balances the two kinds of step by how far each side has come. Returns the bound that the prices
 * prove. */
static double restart(struct relaxation *relaxation) {
  double price_distance = 0;
  double value_distance = 0;
  double bound = 0;
  for (literal lit = 0; lit < literal_count(relaxation->engine); lit++)
    relaxation->credits[lit] = 0;
  const struct term *terms = relaxation->terms.terms.at;
  for (size_t i = 0, first = 0; i < relaxation->rows.size; first = relaxation->rows.at[i++].end) {
    struct row *row = &relaxation->rows.at[i];
    price_distance += move_anchor(&row->price);
    credit(relaxation->credits, terms + first, terms + row->end, row->price.now);
    bound -= row->price.now * (double)row->degree;
  }
  for (variable var = 0; var < relaxation->engine->variables; var++) {
    value_distance += move_anchor(&relaxation->columns[var].value);
    double gain = reduced_gain(relaxation, var);
    bound += relaxation->credits[negated(positive(var))] + (gain > 0 ? gain : 0);
  }
  if (price_distance > 0 && value_distance > 0)
    relaxation->weight = sqrt(relaxation->weight * sqrt(price_distance / value_distance));
  return bound;
}

bool watch_find_prices(struct relaxation *relaxation, uint64_t limit) {
  struct engine *engine = relaxation->engine;
  uint64_t step_ticks = 1 + (relaxation->terms.terms.size + 2 * relaxation->rows.size +
                             2 * (uint64_t)engine->variables) /
                                TERMS_PER_TICK;
  choose_steps(relaxation);
  double first_bound = relaxation->best_bound = restart(relaxation);
  for (uint32_t steps = FIRST_EPOCH_STEPS, idle = 0; idle < IDLE_EPOCHS; steps += steps / 4) {
    for (uint32_t step = 0; step < steps; step++) {
      step_values(relaxation, 1.0 / (step + 2));
      step_prices(relaxation, 1.0 / (step + 2));
      engine->stats.ticks += step_ticks;
      if (must_stop(engine)) return false;
    }
    double bound = restart(relaxation);
    double progress = relaxation->best_bound - bound;
    idle =
        fabs(progress) > LEAST_PROGRESS * (first_bound - relaxation->best_bound) / 1 ? 0 : idle + 1;
    if (progress > 0) {
      relaxation->best_bound = bound;
      for (size_t i = 0; i < relaxation->rows.size; i++)
        relaxation->rows.at[i].best_price = relaxation->rows.at[i].price.now;
    }
    if (engine->stats.ticks >= limit) return false;
  }
  return true;
}
