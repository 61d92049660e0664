/* The steps that make integers and constraints, and what they mean in clauses. Each value of an
 * integer is a variable without a name, which is read through the integer. */
#include "fuzz/handlers.h"

/* A tautology mentions a variable and says nothing else. */
struct terms judge_terms(struct judge *judge, const struct step *step) {
  struct terms terms = {.coefficients = step_coefficients(step)};
  for (size_t i = 0; i < step->literals.count; i++) {
    int32_t identity = identity_of(&judge->identities, step->literals.items[i]);
    formula_add(&judge->clauses, LITERALS(identity, -identity));
    if (i || step->kind != STEP_GUARDED) literals_push(&terms.literals, identity);
  }
  return terms;
}

/* ---- Integers ---- */

static bool is_oversized(const struct step *step) {
  return step->kind == STEP_RANGE &&
         (int64_t)step->values.items[1] - step->values.items[0] >= WATCH_MAX_DOMAIN_SIZE;
}

static void add_value(struct judge *judge, struct domain *domain, int32_t value) {
  if (literals_contain(&domain->values, value)) return;
  literals_push(&domain->values, value);
  literals_push(&domain->literals, identity_without_name(&judge->identities));
}

static void note_integer(struct judge *judge, const struct step *step) {
  struct domain *domain = domains_add(&judge->domains);
  const int32_t *values = step->values.items;
  if (step->kind == STEP_RANGE)
    for (int64_t value = values[0]; value <= values[1]; value++)
      add_value(judge, domain, (int32_t)value);
  else
    for (size_t i = 0; i < step->values.count; i++) add_value(judge, domain, values[i]);
  formula_add(&judge->clauses, &domain->literals);
  encode_linear(&judge->encoding, ALWAYS, &(struct terms){domain->literals, NULL}, WATCH_AT_MOST,
                1);
}

static const struct domain *domain_at(const struct judge *judge, const struct step *step,
                                      size_t index) {
  return &judge->domains.items[label_number(&judge->labels, step, index) - 1];
}

static int32_t literal_for(const struct domain *domain, int32_t value) {
  size_t place = domain_find(domain, value);
  return place < domain->values.count ? domain->literals.items[place] : NEVER;
}

static void note_name(struct judge *judge, const struct step *step) {
  int32_t name = identity_of(&judge->identities, step->literals.items[0]);
  int32_t meaning = literal_for(domain_at(judge, step, 0), step->values.items[0]);
  encode_clause(&judge->encoding, LITERALS(-name, meaning));
  encode_clause(&judge->encoding, LITERALS(name, -meaning));
  literals_push(&judge->new_names, name);
}

/* ---- Constraints ---- */

static int32_t new_selector(struct judge *judge) {
  int32_t selector = identity_without_name(&judge->identities);
  literals_push(&judge->selectors, selector);
  return selector;
}

static void note_element(struct judge *judge, const struct step *step) {
  int32_t selector = new_selector(judge);
  const struct domain *index = domain_at(judge, step, 0), *result = domain_at(judge, step, 1);
  for (size_t i = 0; i < index->values.count; i++) {
    int32_t position = index->values.items[i], points = index->literals.items[i];
    bool is_inside = position >= 0 && (size_t)position < step->labels.count - 2;
    for (size_t j = 0; j < result->values.count; j++) {
      int32_t entry = is_inside ? literal_for(domain_at(judge, step, 2 + (size_t)position),
                                              result->values.items[j])
                                : NEVER;
      encode_clause(&judge->encoding,
                    LITERALS(-selector, -points, -result->literals.items[j], entry));
    }
  }
}

static void note_table(struct judge *judge, const struct step *step) {
  struct literals some_row = {0};
  literals_push(&some_row, -new_selector(judge));
  for (size_t row = 0, next = 0; row < step_rows(step); row++) {
    int32_t chosen = identity_without_name(&judge->identities);
    literals_push(&some_row, chosen);
    for (size_t column = 0; column < step->labels.count; column++) {
      int32_t cell = literal_for(domain_at(judge, step, column), step->values.items[next++]);
      encode_clause(&judge->encoding, LITERALS(-chosen, cell));
    }
  }
  encode_clause(&judge->encoding, &some_row);
  literals_free(&some_row);
}

static void note_count(struct judge *judge, const struct step *step) {
  struct terms terms = {0};
  for (size_t i = 0; i < step->labels.count; i++)
    literals_push(&terms.literals, literal_for(domain_at(judge, step, i), step->values.items[i]));
  encode_linear(&judge->encoding, new_selector(judge), &terms, step->relation, step->bound);
  literals_free(&terms.literals);
}

static void note_or(struct judge *judge, const struct step *step, struct literals *clause) {
  for (size_t i = 0; i < step->labels.count; i++)
    literals_push(clause, judge->selectors.items[label_number(&judge->labels, step, i) - 1]);
  encode_clause(&judge->encoding, clause);
}

static void note_linear(struct judge *judge, const struct step *step, const struct terms *terms) {
  int32_t guard = ALWAYS;
  if (step->kind == STEP_GUARDED) guard = identity_of(&judge->identities, step->literals.items[0]);
  encode_linear(&judge->encoding, guard, terms, step->relation, step->bound);
}

/* Each prefix of the literals gets a variable for its sum. */
static void note_xor(struct judge *judge, const struct literals *literals) {
  int32_t sum = NEVER;
  for (size_t i = 0; i < literals->count; i++) {
    int32_t term = literals->items[i], next = identity_without_name(&judge->identities);
    for (int sign = -1; sign <= 1; sign += 2) {
      encode_clause(&judge->encoding, LITERALS(sign * sum, sign * term, -next));
      encode_clause(&judge->encoding, LITERALS(sign * sum, -sign * term, next));
    }
    sum = next;
  }
  encode_clause(&judge->encoding, LITERALS(sum));
}

static void note_step(struct judge *judge, const struct step *step) {
  struct terms terms = judge_terms(judge, step);
  if (step->kind == STEP_LINEAR || step->kind == STEP_GUARDED) note_linear(judge, step, &terms);
  if (step->kind == STEP_RANGE || step->kind == STEP_SET) note_integer(judge, step);
  if (step->kind == STEP_XOR) note_xor(judge, &terms.literals);
  if (step->kind == STEP_NAME) note_name(judge, step);
  if (step->kind == STEP_ELEMENT) note_element(judge, step);
  if (step->kind == STEP_TABLE) note_table(judge, step);
  if (step->kind == STEP_COUNT) note_count(judge, step);
  if (step->kind == STEP_OR) note_or(judge, step, &terms.literals);
  literals_free(&terms.literals);
}

const char *run_constraint(struct judge *judge, const struct step *step) {
  if (!step_applies(&judge->labels, step)) return NULL;
  bool was_taken = call_constraint(judge->solver, &judge->labels, step);
  if (is_oversized(step)) {
    bool is_error = !was_taken && watch_error(judge->solver) == WATCH_ERROR_VALUE;
    return is_error ? NULL : "an oversized domain is no error";
  }
  if (!was_taken) return "an integer or a constraint was refused";
  note_step(judge, step);
  return NULL;
}
