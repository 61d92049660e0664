/* Draws, prints and plays patterns of calls. */
#include "costs/client.h"

#include <inttypes.h>

/* The first seeds give each kind of move by itself, with each ending. */
struct pattern pattern_of(uint64_t seed) {
  enum { MAX_AMOUNT = 100 };
  struct random random = {seed};
  struct pattern pattern = {.seed = seed};
  pattern.prelude = (enum prelude)random_between(&random, 0, PRELUDES - 1);
  pattern.count = (size_t)random_between(&random, 1, MAX_MOVES);
  for (struct move *move = pattern.moves; move < pattern.moves + pattern.count; move++) {
    move->kind = (size_t)random_between(&random, 0, (int32_t)move_kind_count - 1);
    move->amount = 1 + (int32_t)random_magnitude(&random, MAX_AMOUNT - 1);
    move->ending = (enum ending)random_between(&random, 0, ENDINGS - 1);
  }
  if (seed < move_kind_count * ENDINGS) {
    pattern.count = 1;
    pattern.moves[0].kind = (size_t)seed / ENDINGS;
    pattern.moves[0].ending = (enum ending)(seed % ENDINGS);
  }
  return pattern;
}

void print_pattern(FILE *file, const struct pattern *pattern) {
  static const char *const preludes[PRELUDES] = {"nothing", "every block asked", "a hard query",
                                                 "a stopped intake"};
  static const char *const endings[ENDINGS] = {"kept", "fixed", "released"};
  fprintf(file, "seed %" PRIu64 ", after %s:", pattern->seed, preludes[pattern->prelude]);
  for (const struct move *move = pattern->moves; move < pattern->moves + pattern->count; move++)
    fprintf(file, " %s(%d, %s)", move_kinds[move->kind].name, move->amount, endings[move->ending]);
  fputc('\n', file);
}

void play_rounds(struct client *client, const struct pattern *pattern, int32_t rounds) {
  while (rounds--)
    for (const struct move *move = pattern->moves; move < pattern->moves + pattern->count; move++)
      move_kinds[move->kind].make(client, move);
}
