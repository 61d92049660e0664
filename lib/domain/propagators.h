/* What the files that propagate finite-domain constraints share. */
#ifndef WATCH_DOMAIN_PROPAGATORS_H
#define WATCH_DOMAIN_PROPAGATORS_H

#include "domain/domain.h"
#include "search/causes.h"

static inline literal literal_in(const struct engine *engine, uint32_t slot) {
  return domains_of(engine)->literals.at[slot];
}

static inline truth value_in(const struct engine *engine, uint32_t slot) {
  return value_of(engine, literal_in(engine, slot));
}

static inline bool is_active(const struct engine *engine, uint32_t constraint) {
  return value_in(engine, domains_of(engine)->constraints.at[constraint].selector) == IS_TRUE;
}

/* Whether the supported value needs a candidate now. A false one never does. Nor does a true one in
 * an element: element.c says why. */
static inline bool needs_candidate(const struct engine *engine, const struct support *support) {
  truth value = value_in(engine, support->slot);
  return value == UNASSIGNED || (value == IS_TRUE && support->shape == OF_COLUMN);
}

/* Why a literal is implied, and what the cause's number and detail are. */
enum rule {
  NO_CANDIDATE,  /* the support of a value */
  LAST_DISJUNCT, /* the support of a disjunct */
  NO_PARTNER,   /* the support of a position, and the slot that its entry or the result has taken */
  PARTNER_LOST, /* an element, and the slot of its selected entry or result that is false */
  PARTNER_TAKEN /* the same, but the slot is true */
};

static inline struct cause domain_cause(enum rule rule, uint32_t number, uint32_t detail) {
  return (struct cause){
      .slot = DOMAIN_SLOT, .rule = (uint16_t)rule, .constraint = number, .detail = detail};
}

/* Adds a false literal to the explanation under way, and marks it so that it is added only once. */
static inline void blame(struct engine *engine, literal lit) {
  if (!engine->marks[lit]) PUSH(&engine->memory, engine->constraints.explanations, lit);
  engine->marks[lit] = true;
}

/* triggers.c */

uint32_t watch__new_trigger(struct engine *engine, struct trigger trigger);

/* Has a trigger fire when `lit` becomes false, or never if that is NO_LITERAL. The last trigger of
 * its old list takes its place there. */
void watch__move_trigger(struct engine *engine, uint32_t number, literal lit);

/* Makes a trigger that stays on `lit` for good. */
void watch__add_lasting_trigger(struct engine *engine, literal lit, enum role role, uint32_t owner,
                                uint32_t detail);

void watch__enlarge_triggers(struct engine *engine, uint32_t old_capacity);
void watch__renumber_triggers(struct engine *engine, const literal *renumbered);

/* supports.c */

/* Makes the triggers of a support, which are on no list yet. */
void watch__give_triggers(struct engine *engine, uint32_t number, enum role role);

/* Puts a support's triggers on its last candidate, or takes them off. */
void watch__place_triggers(struct engine *engine, const struct support *support);
void watch__lift_triggers(struct engine *engine, const struct support *support);

/* Sets `last`, and logs the old one for the scan `restore`. */
void watch__adopt_candidate(struct engine *engine, struct support *support, uint32_t number);

bool watch__last_holds(struct engine *engine, const struct support *support);

/* Given that the last candidate is lost: moves `last` to one that holds, and returns whether there
 * is one. It leaves the triggers alone. */
bool watch__find_candidate(struct engine *engine, struct support *support);

/* Blames a false literal of each candidate. */
void watch__explain_candidates(struct engine *engine, const struct support *support,
                               uint32_t before);

/* values.c: these return false after a conflict. */

bool watch__exclude_other_values(struct engine *engine, uint32_t integer, uint32_t slot);
bool watch__activate(struct engine *engine, uint32_t constraint);
bool watch__fire_triggers(struct engine *engine, literal falsified);

/* element.c: likewise. */

/* A slot of an integer has become true, or one of a result false. */
bool watch__take_value(struct engine *engine, uint32_t integer, uint32_t slot);
bool watch__follow_result(struct engine *engine, uint32_t integer, uint32_t slot);

/* Tells one element of the slot of its index that is true. */
bool watch__follow_index(struct engine *engine, uint32_t number, uint32_t slot);

/* Deals with a value that needs a candidate and has lost it, unless that takes a scan. */
enum repair { REPAIRED, NEEDS_SCAN, CONFLICT };
enum repair watch__repair_support(struct engine *engine, uint32_t number);

/* The partner of a slot of the result, or of the entry at this position. */
uint32_t watch__partner_at(const struct domains *domains, const struct support *position,
                           uint32_t slot);

/* check.c: empty but in a checked build. */

void watch__check_domains(const struct engine *engine);

/* or.c */

void watch__start_disjunction(struct engine *engine, uint32_t number);
void watch__note_true_member(struct engine *engine, uint32_t number, uint32_t slot);
bool watch__replace_disjunct(struct engine *engine, uint32_t number);
void watch__explain_disjunct(struct engine *engine, uint32_t number, uint32_t before);

#endif
