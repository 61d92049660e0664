/* Describes integers and their constraints, down to the supports that each will need. */
#include "domain/domain.h"

#include "util/numbers.h"
#include "util/sort.h"

/* Everything here is numbered in 32 bits, so a larger count is out of memory. */
static uint32_t counted(struct memory *memory, uint64_t count) {
  if (count >= UINT32_MAX)
    watch__reach_limit(memory,
                       "the values and parts of finite-domain constraints are limited to 2^32");
  return (uint32_t)count;
}

static uint32_t push_slot(struct memory *memory, struct domains *domains, literal source,
                          int32_t value) {
  PUSH(memory, domains->sources, source);
  PUSH(memory, domains->values, value);
  return counted(memory, domains->sources.size - 1);
}

uint32_t watch__new_slot(struct memory *memory, struct domains *domains, literal source,
                         int32_t value) {
  if (!domains->sources.size) push_slot(memory, domains, FALSE_LITERAL, 0);
  return push_slot(memory, domains, source, value);
}

uint32_t watch__describe_integer(struct memory *memory, struct domains *domains, uint32_t size) {
  if (!domains->sources.size) push_slot(memory, domains, FALSE_LITERAL, 0);
  struct integer integer = {.first = (uint32_t)domains->values.size - size,
                            .size = size,
                            .first_by_index = NO_CONSTRAINT,
                            .first_by_result = NO_CONSTRAINT};
  integer.possible = (struct slot_range){integer.first, integer.first + size};
  integer.low = size ? domains->values.at[integer.first] : 0;
  integer.has_gaps = size && (int64_t)LAST(domains->values) - integer.low + 1 != size;
  PUSH(memory, domains->integers, integer);
  return counted(memory, domains->integers.size - 1);
}

uint32_t watch__search_slot(const struct domains *domains, uint32_t first, uint32_t size,
                            int32_t value) {
  uint32_t low = first;
  for (uint32_t high = first + size - 1; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (domains->values.at[middle] < value)
      low = middle + 1;
    else
      high = middle;
  }
  return domains->values.at[low] == value ? low : FALSE_SLOT;
}

static uint32_t add_support(struct memory *memory, struct domains *domains,
                            struct support support) {
  PUSH(memory, domains->supports, support);
  return counted(memory, domains->supports.size - 1);
}

static struct domain_constraint begin_constraint(const struct domains *domains, enum form form,
                                                 uint32_t selector) {
  return (struct domain_constraint){.form = form,
                                    .selector = selector,
                                    .first = (uint32_t)domains->data.size,
                                    .first_support = (uint32_t)domains->supports.size};
}

static uint32_t end_constraint(struct memory *memory, struct domains *domains,
                               struct domain_constraint constraint) {
  counted(memory, domains->data.size);
  constraint.supports = (uint32_t)domains->supports.size - constraint.first_support;
  PUSH(memory, domains->constraints, constraint);
  return counted(memory, domains->constraints.size - 1);
}

static void support_index(struct memory *memory, struct domains *domains,
                          struct domain_constraint *element) {
  struct integer index = domains->integers.at[element->index];
  for (uint32_t slot = index.first; slot < index.first + index.size; slot++) {
    struct support support = {.shape = OF_INDEX,
                              .slot = slot,
                              .width = 2,
                              .constraint = (uint32_t)domains->constraints.size};
    int32_t position = domains->values.at[slot];
    if (position >= 0 && (uint32_t)position < element->size) {
      if (!element->positions++) element->first_position = slot;
      support.detail = entry_at(domains, element, slot);
      support.candidates = min32(domains->integers.at[support.detail].size,
                                 domains->integers.at[element->result].size);
    }
    add_support(memory, domains, support);
  }
}

uint32_t watch__describe_element(struct memory *memory, struct domains *domains, uint32_t selector,
                                 const word_vector *array, uint32_t index, uint32_t result) {
  struct domain_constraint element = begin_constraint(domains, ELEMENT, selector);
  element.size = counted(memory, array->size);
  element.index = index;
  element.result = result;
  watch__append(memory, &domains->data, array->at, array->size);
  support_index(memory, domains, &element);
  struct support support = {.shape = OF_RESULT,
                            .candidates = element.positions,
                            .width = 2,
                            .constraint = (uint32_t)domains->constraints.size};
  for (uint32_t i = 0; i < domains->integers.at[result].size; i++) {
    support.slot = domains->integers.at[result].first + i;
    add_support(memory, domains, support);
  }
  return end_constraint(memory, domains, element);
}

static bool append_row(struct memory *memory, struct domains *domains, const word_vector *integers,
                       const int32_t *values) {
  RESERVE(memory, domains->data, integers->size);
  for (size_t i = 0; i < integers->size; i++) {
    uint32_t slot = slot_of(domains, integers->at[i], values[i]);
    if (slot == FALSE_SLOT) return false;
    domains->data.at[domains->data.size + i] = slot;
  }
  domains->data.size += integers->size;
  return true;
}

/* Lists the table's rows by their value in one column. */
static void support_column(struct memory *memory, struct domains *domains,
                           const struct domain_constraint *table, uint32_t column,
                           struct integer integer) {
  key_vector rows = {0};
  for (uint32_t row = 0, offset = table->first; row < table->size; row++, offset += table->arity)
    PUSH(memory, rows, sort_key(domains->data.at[offset + column], offset));
  watch__sort(memory, &rows);
  size_t next = 0;
  for (uint32_t slot = integer.first; slot < integer.first + integer.size; slot++) {
    struct support support = {.shape = OF_COLUMN,
                              .slot = slot,
                              .width = table->arity,
                              .detail = counted(memory, domains->data.size),
                              .constraint = (uint32_t)domains->constraints.size};
    for (; next < rows.size && key_rank(rows.at[next]) == slot; next++, support.candidates++)
      PUSH(memory, domains->data, key_item(rows.at[next]));
    add_support(memory, domains, support);
  }
  RELEASE(memory, rows);
}

uint32_t watch__describe_table(struct memory *memory, struct domains *domains, uint32_t selector,
                               const word_vector *integers, const int32_t *values, size_t rows) {
  struct domain_constraint table = begin_constraint(domains, TABLE, selector);
  table.arity = counted(memory, integers->size);
  for (size_t row = 0; row < rows; row++)
    table.size += append_row(memory, domains, integers,
                             integers->size ? values + row * integers->size : NULL);
  counted(memory, domains->data.size);
  for (uint32_t column = 0; column < table.arity; column++)
    support_column(memory, domains, &table, column, domains->integers.at[integers->at[column]]);
  return end_constraint(memory, domains, table);
}

uint32_t watch__describe_count(struct memory *memory, struct domains *domains, uint32_t selector) {
  return end_constraint(memory, domains, begin_constraint(domains, COUNT, selector));
}

static struct support literal_disjunct(uint32_t slot) {
  return (struct support){.shape = OF_LITERAL, .slot = slot, .candidates = 1, .width = 1};
}

static struct support constraint_disjunct(struct memory *memory, const struct domains *domains,
                                          uint32_t number) {
  const struct domain_constraint *constraint = &domains->constraints.at[number];
  struct support support = literal_disjunct(constraint->selector);
  support.constraint = number;
  if (constraint->form == TABLE) {
    support.shape = OF_TABLE;
    support.candidates = constraint->size;
    support.width = constraint->arity;
  } else if (constraint->form == ELEMENT) {
    support.shape = OF_ELEMENT;
    support.candidates = counted(memory, (uint64_t)constraint->positions *
                                             domains->integers.at[constraint->result].size);
    support.width = 3;
  }
  return support;
}

void watch__describe_or(struct memory *memory, struct domains *domains, const word_vector *slots,
                        const word_vector *constraints) {
  struct disjunction disjunction = {.first = (uint32_t)domains->data.size,
                                    .size = counted(memory, slots->size + constraints->size)};
  for (size_t i = 0; i < disjunction.size; i++) {
    struct support support =
        i < slots->size ? literal_disjunct(slots->at[i])
                        : constraint_disjunct(memory, domains, constraints->at[i - slots->size]);
    support.disjunction = (uint32_t)domains->disjunctions.size;
    uint32_t number = add_support(memory, domains, support);
    PUSH(memory, domains->data, number);
  }
  counted(memory, domains->data.size);
  PUSH(memory, domains->disjunctions, disjunction);
}
