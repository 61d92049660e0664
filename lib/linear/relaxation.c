/* Solves the LP relaxation roughly, by a first-order method: primal-dual hybrid gradient (PDHG)
 * with diagonal scaling (Pock and Chambolle, ICCV 2011), in the restarted and reflected Halpern
 * form (Lu and Yang, 2024). Each step is pulled towards an anchor, which moves to the current point
 * at each restart. An epoch is the steps between two restarts. A step is one pass over the terms,
 * and there is no matrix to factor. */
#include <math.h>

#include "linear/store.h"

enum { FIRST_EPOCH_STEPS = 24, TERMS_PER_TICK = 8 };

/* The slack has settled once this many epochs in a row have changed it by less than this share. */
enum { CALM_NODE_EPOCHS = 2, CALM_ROOT_EPOCHS = 3 };
#define CALM_NODE_SHARE 0.02
#define CALM_ROOT_SHARE 0.001

/* A slack nearer to 0 than this could be lost when the prices are rounded. */
#define LEAST_VIOLATION 1e-3

/* The primal weight adapts at each restart, but stays within this factor of its first value. */
#define MAX_WEIGHT_DRIFT 1e4

static double clamp(double number, double low, double high) {
  return number < low ? low : number > high ? high : number;
}

void watch__start_iteration(struct engine *engine) {
  struct relaxation *relaxation = &linears_of(engine)->relaxation;
  for (variable var = 0; var < relaxation->variables; var++)
    relaxation->columns[var].value.step = 0;
  for (size_t i = 0, first = 0; i < relaxation->rows.size; first = relaxation->rows.at[i++].end) {
    const struct term *terms = relaxation->terms.terms.at;
    double largest = (double)terms[first].coefficient;
    double total = 0;
    for (size_t j = first; j < relaxation->rows.at[i].end; j++) {
      total += (double)terms[j].coefficient;
      relaxation->columns[variable_of(terms[j].literal)].value.step +=
          (double)terms[j].coefficient / largest;
    }
    relaxation->rows.at[i].price.step = 1 / (largest * total);
  }
  double gains = 1;
  for (variable var = 0; var < relaxation->variables; var++) {
    struct column *column = &relaxation->columns[var];
    column->value.step = 1 / (column->value.step < 1 ? 1 : column->value.step);
    gains += column->gain * column->gain * column->value.step;
  }
  relaxation->first_weight = relaxation->weight = sqrt(gains / (double)(relaxation->rows.size + 1));
}

static double reduced_gain(const struct relaxation *relaxation, variable var) {
  const double *credits = relaxation->credits + positive(var);
  return relaxation->columns[var].gain + credits[0] - credits[1];
}

static void advance(struct iterate *iterate, double projected, double pull) {
  iterate->projected = projected;
  iterate->now = (1 - pull) * (2 * projected - iterate->now) + pull * iterate->anchor;
}

static void step_values(struct relaxation *relaxation, const truth *values, double pull) {
  double scale = 1 / relaxation->weight;
  for (variable var = 0; var < relaxation->variables; var++) {
    struct iterate *value = &relaxation->columns[var].value;
    double *ahead = relaxation->ahead + positive(var);
    if (values[positive(var)] == UNASSIGNED) {
      double next = clamp(value->now + scale * value->step * reduced_gain(relaxation, var), 0, 1);
      ahead[0] = 2 * next - value->now;
      ahead[1] = 1 - ahead[0];
      advance(value, next, pull);
    }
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
      shortfall -= (double)term->coefficient * relaxation->ahead[term->literal];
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

/* The slack that the target would have with these multiples of the rows added. */
static double priced_slack(struct relaxation *relaxation, const truth *values) {
  double slack = -(double)relaxation->target.degree;
  for (size_t i = 0; i < relaxation->target.terms.size; i++)
    if (is_negative(relaxation->target.terms.at[i].literal))
      slack += (double)relaxation->target.terms.at[i].coefficient;
  for (literal lit = 0; lit < 2 * relaxation->variables; lit++) relaxation->credits[lit] = 0;
  const struct term *terms = relaxation->terms.terms.at;
  for (size_t i = 0, first = 0; i < relaxation->rows.size; first = relaxation->rows.at[i++].end) {
    const struct row *row = &relaxation->rows.at[i];
    credit(relaxation->credits, terms + first, terms + row->end, row->price.now);
    slack -= row->price.now * (double)row->degree;
  }
  for (variable var = 0; var < relaxation->variables; var++) {
    double gain = reduced_gain(relaxation, var);
    truth value = values[positive(var)];
    slack += relaxation->credits[negated(positive(var))];
    if (value == IS_TRUE || (value != IS_FALSE && gain > 0)) slack += gain;
  }
  return slack;
}

/* Moves the anchors, and adapts the primal weight to how far prices and values have moved. */
static void restart(struct relaxation *relaxation, const truth *values) {
  double price_distance = 0;
  double value_distance = 0;
  for (size_t i = 0; i < relaxation->rows.size; i++)
    price_distance += move_anchor(&relaxation->rows.at[i].price);
  for (variable var = 0; var < relaxation->variables; var++)
    value_distance += move_anchor(&relaxation->columns[var].value);
  if (price_distance > 0 && value_distance > 0)
    relaxation->weight = clamp(sqrt(relaxation->weight * sqrt(price_distance / value_distance)),
                               relaxation->first_weight / MAX_WEIGHT_DRIFT,
                               relaxation->first_weight * MAX_WEIGHT_DRIFT);
  relaxation->slack = priced_slack(relaxation, values);
}

static void follow_trail(struct relaxation *relaxation, const truth *values) {
  for (variable var = 0; var < relaxation->variables; var++) {
    if (values[positive(var)] == UNASSIGNED) continue;
    struct iterate *value = &relaxation->columns[var].value;
    value->now = value->anchor = value->projected = values[positive(var)] == IS_TRUE;
    relaxation->ahead[positive(var)] = value->now;
    relaxation->ahead[negated(positive(var))] = 1 - value->now;
  }
}

uint64_t watch__step_ticks(const struct relaxation *relaxation) {
  uint64_t coordinates = relaxation->rows.size + relaxation->variables;
  return 1 + (relaxation->terms.terms.size + 2 * coordinates) / TERMS_PER_TICK;
}

static void run_epoch(struct engine *engine, uint64_t steps) {
  struct relaxation *relaxation = &linears_of(engine)->relaxation;
  for (uint64_t step = 0; step < steps && !must_stop(engine); step++) {
    double pull = 1.0 / (double)(step + 2);
    step_values(relaxation, engine->trail.values, pull);
    step_prices(relaxation, pull);
    engine->stats.ticks += watch__step_ticks(relaxation);
  }
  restart(relaxation, engine->trail.values);
}

bool watch__iterate(struct engine *engine, uint64_t steps) {
  struct relaxation *relaxation = &linears_of(engine)->relaxation;
  unsigned wanted_calm = engine->trail.level ? CALM_NODE_EPOCHS : CALM_ROOT_EPOCHS;
  double calm_share = engine->trail.level ? CALM_NODE_SHARE : CALM_ROOT_SHARE;
  follow_trail(relaxation, engine->trail.values);
  restart(relaxation, engine->trail.values);
  engine->stats.relaxations++;
  engine->stats.ticks += 2 * watch__step_ticks(relaxation);
  for (uint64_t epoch = FIRST_EPOCH_STEPS, calm = 0;
       steps && calm < wanted_calm && relaxation->slack >= -LEAST_VIOLATION; epoch += epoch / 4) {
    double before = relaxation->slack;
    run_epoch(engine, epoch);
    calm = fabs(before - relaxation->slack) > calm_share * before ? 0 : calm + 1;
    steps -= min64(steps, epoch);
  }
  return steps != 0;
}

void watch__solve_root(struct engine *engine, uint64_t steps) {
  struct relaxation *relaxation = &linears_of(engine)->relaxation;
  relaxation->root_settled = watch__iterate(engine, steps);
  for (size_t i = 0; i < relaxation->rows.size; i++)
    relaxation->rows.at[i].root_price = relaxation->rows.at[i].price.projected;
  for (variable var = 0; var < relaxation->variables; var++)
    relaxation->columns[var].root_value = relaxation->columns[var].value.projected;
}
