/* Failed literal probing, and backbones: a literal whose propagation meets a conflict is false, and
 * one that both values of a variable imply is true. Rounds take up where the last one stopped. */
#include "simplify/techniques.h"

struct prober {
  uint64_t limit; /* in ticks */
  uint32_t tried;
  struct engine *engine;
  uint8_t *implied; /* by literal: a probe has implied it, so its own probe would find no more */
  literal_vector first, both; /* what the first literal of a variable implied, and what both did */
};

/* Leaves the probe's level open if it has not failed. */
static bool probe_literal(struct prober *prober, literal lit) {
  struct engine *engine = prober->engine;
  const struct trail *trail = &engine->trail;
  decide_literal(engine, lit);
  if (watch__propagate(engine)) {
    for (uint32_t i = root_size(trail); i < trail->size; i++)
      prober->implied[trail->literals[i]] = true;
    return true;
  }
  watch__backtrack_keeping_phases(engine, 0);
  engine->stats.failed_literals++;
  watch__derive_unit(engine, negated(lit));
  watch__propagate(engine);
  return false;
}

static void derive_backbone(struct engine *engine, literal probe, literal implied) {
  if (engine->refuted || value_of(engine, implied) == IS_TRUE) return;
  const literal lemma[] = {probe, implied};
  watch__prove(engine, lemma, 2);
  watch__derive_unit(engine, implied);
  watch__unprove(engine, lemma, 2);
  engine->stats.backbone_literals++;
}

static bool is_worth_probing(const struct prober *prober, literal lit) {
  return !prober->implied[lit] && prober->engine->watches.lists[negated(lit)].binaries;
}

static void probe_variable(struct prober *prober, variable var) {
  struct engine *engine = prober->engine;
  const struct trail *trail = &engine->trail;
  literal lit = positive(var);
  prober->first.size = prober->both.size = 0;
  if (is_worth_probing(prober, lit)) {
    if (!probe_literal(prober, lit)) return;
    watch__append(&engine->memory, &prober->first, trail->literals + root_size(trail),
                  trail->size - root_size(trail));
    watch__backtrack_keeping_phases(engine, 0);
  }
  if (!is_worth_probing(prober, negated(lit)) || !probe_literal(prober, negated(lit))) return;
  for (size_t i = 0; i < prober->first.size; i++)
    if (value_of(engine, prober->first.at[i]) == IS_TRUE)
      PUSH(&engine->memory, prober->both, prober->first.at[i]);
  watch__backtrack_keeping_phases(engine, 0);
  for (size_t i = 0; i < prober->both.size; i++) derive_backbone(engine, lit, prober->both.at[i]);
  if (!engine->refuted) watch__propagate(engine);
}

bool watch__probe(struct formula *formula, struct progress *progress) {
  struct engine *engine = &formula->engine;
  struct prober *prober = watch__resume_work(engine, sizeof *prober);
  prober->engine = engine;
  if (!prober->implied) {
    prober->limit = engine->stats.ticks + progress->budget;
    ALLOCATE_ZEROED(&engine->memory, prober->implied, literal_count(engine));
  }
  variable *next = &progress->next_probe;
  for (; !progress->abandoned && prober->tried < engine->variables &&
         may_go_on(engine, prober->limit);
       prober->tried++, ++*next) {
    if (*next >= engine->variables) *next = 0;
    if (value_of(engine, positive(*next)) == UNASSIGNED) probe_variable(prober, *next);
  }
  if (is_interrupted(engine, progress)) return false;
  DEALLOCATE(&engine->memory, prober->implied);
  RELEASE(&engine->memory, prober->first);
  RELEASE(&engine->memory, prober->both);
  return true;
}
