/* Counters of true literals: totalizers (Bailleux and Boufkhad, CP 2003) that are built only as far
 * as they are asked. Their clauses give analysis a name for each partial count. */
#include "optimize/optimizer.h"

static void add_tally(struct optimizer *optimizer, struct tally tally) {
  struct memory *memory = &optimizer->formula->engine.memory;
  if (optimizer->tallies.size >= UINT32_MAX) watch_out_of_memory(memory);
  tally.first_output = optimizer->outputs.size;
  RESERVE(memory, optimizer->outputs, tally.inputs);
  optimizer->outputs.size += tally.inputs;
  PUSH(memory, optimizer->tallies, tally);
}

void watch_new_counter(struct optimizer *optimizer, struct wide weight) {
  uint32_t first = (uint32_t)optimizer->tallies.size;
  for (size_t i = 0; i < optimizer->core.size; i++) {
    add_tally(optimizer, (struct tally){.inputs = 1, .built = 1});
    LAST(optimizer->outputs) = optimizer->softs.at[optimizer->core.at[i]].literal;
  }
  for (uint32_t left = first; left + 1 < optimizer->tallies.size; left += 2) {
    uint32_t inputs = optimizer->tallies.at[left].inputs + optimizer->tallies.at[left + 1].inputs;
    add_tally(optimizer, (struct tally){.left = left, .right = left + 1, .inputs = inputs});
  }
  struct counter counter = {weight, first, (uint32_t)optimizer->tallies.size - 1};
  PUSH(&optimizer->formula->engine.memory, optimizer->counters, counter);
}

static literal output_of(const struct optimizer *optimizer, uint32_t tally, uint32_t count) {
  return optimizer->outputs.at[optimizer->tallies.at[tally].first_output + count - 1];
}

static void build_output(struct optimizer *optimizer, struct tally *tally) {
  struct formula *formula = optimizer->formula;
  struct memory *memory = &formula->engine.memory;
  uint32_t count = ++tally->built;
  literal output = positive(watch_new_helper(formula));
  optimizer->outputs.at[tally->first_output + count - 1] = output;
  for (uint32_t left = 0; left <= min32(count, optimizer->tallies.at[tally->left].inputs); left++) {
    uint32_t right = count - left;
    if (right > optimizer->tallies.at[tally->right].inputs) continue;
    if (left) PUSH(memory, formula->staged, negated(output_of(optimizer, tally->left, left)));
    if (right) PUSH(memory, formula->staged, negated(output_of(optimizer, tally->right, right)));
    PUSH(memory, formula->staged, output);
    PUSH(memory, formula->staged, NO_LITERAL);
  }
}

literal watch_counter_output(struct optimizer *optimizer, uint32_t number, uint32_t count) {
  const struct counter *counter = &optimizer->counters.at[number];
  if (count > optimizer->tallies.at[counter->root].inputs) return NO_LITERAL;
  for (uint32_t i = counter->first_tally; i <= counter->root; i++) {
    struct tally *tally = &optimizer->tallies.at[i];
    while (tally->built < min32(count, tally->inputs)) build_output(optimizer, tally);
  }
  return output_of(optimizer, counter->root, count);
}
