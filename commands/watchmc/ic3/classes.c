/* Simulates 64 runs at a time, and splits classes by what it sees. */
#include "watchmc/ic3/classes.h"

#include "common/memory.h"

#include <stdlib.h>
#include <string.h>

/* ---- Simulation ---- */

/* Marsaglia's xorshift. */
static uint64_t draw(struct classes *classes) {
  classes->random ^= classes->random << 13;
  classes->random ^= classes->random >> 7;
  classes->random ^= classes->random << 17;
  return classes->random;
}

void classes_draw_inputs(struct classes *classes) {
  for (size_t index = 0; index < classes->circuit->inputs.count; index++)
    classes->values[CIRCUIT_FIRST_INPUT + index] = draw(classes);
}

static uint64_t value_of(const uint64_t *values, uint32_t literal) {
  return values[literal_node(literal)] ^ (literal_negated(literal) ? UINT64_MAX : 0);
}

static void simulate_step(struct classes *classes) {
  const struct circuit *circuit = classes->circuit;
  uint64_t *values = classes->values;
  for (size_t index = 0, count = circuit->gates.count; index < count; index++) {
    const struct gate *gate = &circuit->gates.items[index];
    values[literal_node(gate->literal)] =
        value_of(values, gate->left) & value_of(values, gate->right);
  }
  for (size_t index = 0; index < circuit->latches.count; index++)
    classes->next[index] = value_of(values, circuit->latches.items[index].next);
  memcpy(values + circuit_first_latch(circuit), classes->next,
         circuit->latches.count * sizeof *values);
}

/* ---- Splitting ---- */

static int compare_members(const void *first_member, const void *second_member) {
  const struct member *first = first_member, *second = second_member;
  if (first->leader != second->leader) return first->leader < second->leader ? -1 : 1;
  if (first->key != second->key) return first->key < second->key ? -1 : 1;
  return (first->literal > second->literal) - (first->literal < second->literal);
}

/* Moves the members that differ from their leader to the end, and returns how many do not. */
static size_t set_dissenters_aside(struct classes *classes) {
  struct member *members = classes->members.items;
  size_t loyal = 0;
  for (size_t index = 0; index < classes->members.count; index++) {
    struct member member = members[index];
    member.key = value_of(classes->values, member.literal);
    members[index] = member;
    if (member.key != value_of(classes->values, member.leader)) continue;
    members[index] = members[loyal];
    members[loyal++] = member;
  }
  return loyal;
}

/* Members that differ from their old leader, but had the same one and agree with each other, form
 * a new class. The first of them leads it. */
static bool split(struct classes *classes) {
  struct member *members = classes->members.items;
  size_t count = classes->members.count, kept = set_dissenters_aside(classes);
  if (kept == count) return false;
  qsort(members + kept, count - kept, sizeof *members, compare_members);
  struct member founder = members[kept];
  for (size_t index = kept + 1; index < count; index++) {
    struct member member = members[index];
    if (member.leader == founder.leader && member.key == founder.key)
      members[kept++] = (struct member){.literal = member.literal, .leader = founder.literal};
    else
      founder = member;
  }
  classes->members.count = kept;
  return true;
}

bool classes_step(struct classes *classes) {
  simulate_step(classes);
  return split(classes);
}

/* ---- Start and finish ---- */

void classes_start(struct classes *classes, const struct circuit *circuit) {
  *classes = (struct classes){.circuit = circuit,
                              .values = allocate_zeroed(circuit_nodes(circuit), sizeof(uint64_t)),
                              .next = allocate_zeroed(circuit->latches.count, sizeof(uint64_t)),
                              .random = UINT64_C(0x5851f42d4c957f2d)};
  for (size_t index = 0; index < circuit->latches.count; index++) {
    const struct signal *latch = &circuit->latches.items[index];
    uint64_t *value = &classes->values[literal_node(latch->literal)];
    if (latch->reset == RESET_FREE) {
      *value = draw(classes);
      continue;
    }
    *value = latch->reset == RESET_ONE ? UINT64_MAX : 0;
    struct member member = {.literal = latch->literal + (latch->reset == RESET_ONE),
                            .leader = LITERAL_FALSE};
    APPEND(&classes->members, member);
  }
}

void classes_list_replacements(const struct classes *classes, uint32_t *replacements) {
  const struct circuit *circuit = classes->circuit;
  for (size_t index = 0; index < circuit->latches.count; index++)
    replacements[index] = circuit->latches.items[index].literal;
  for (size_t index = 0; index < classes->members.count; index++) {
    const struct member *member = &classes->members.items[index];
    replacements[circuit_latch_index(circuit, member->literal)] =
        member->leader ^ literal_negated(member->literal);
  }
}

void classes_release(struct classes *classes) {
  free(classes->members.items);
  free(classes->values);
  free(classes->next);
}
