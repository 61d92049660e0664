/* Shares clauses, units and equivalences: see sharing.h. */
#include "search/engine.h"

void watch__share(struct engine *engine, const literal *literals, uint32_t size, uint32_t glue) {
  const struct sharing *sharing = &engine->sharing;
  if (!sharing->wanted) return;
  glue = size == 1 ? 0 : max32(1, min32(glue, size - 1));
  if (sharing->to_team) sharing->to_team(engine, literals, size, glue);
  if (sharing->to_host && size <= sharing->max_size && watch__name_clause(engine, literals, size))
    sharing->to_host(sharing->context, engine->host.exported.at, size, glue + 1);
}

void watch__share_units(struct engine *engine) {
  struct sharing *sharing = &engine->sharing;
  for (; sharing->wanted && sharing->units < root_size(&engine->trail); sharing->units++)
    watch__share(engine, &engine->trail.literals[sharing->units], 1, 0);
}

void watch__share_equivalence(struct engine *engine, literal a, literal b) {
  watch__share(engine, (literal[]){negated(a), b}, 2, 1);
  watch__share(engine, (literal[]){a, negated(b)}, 2, 1);
}
