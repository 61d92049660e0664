/* The target for OPB and WBO, with the recognition of the format and the way from numbers back to
 * names. */
#include "libfuzzer/reader.h"

#include "common/memory.h"
#include "formats/opb.h"

#include <inttypes.h>
#include <stdlib.h>

/* Whether the variable's name leads back to it. */
static bool has_place(const struct opb_names *names, int32_t variable) {
  char indexed[sizeof "x-2147483648"];
  int32_t index = opb_names_index(variable);
  size_t length = (size_t)snprintf(indexed, sizeof indexed, "x%" PRId32, index);
  const char *name = index < 0 ? opb_names_text(names, variable, &length) : indexed;
  ptrdiff_t place = opb_names_find(names, name, length);
  return place >= 0 && (size_t)place < names->count &&
         opb_names_variable_at(names, (size_t)place) == variable;
}

struct record {
  uint64_t digest;
  struct literal_list literals;
};

static void record_sum(struct record *record, const struct opb_sum *sum) {
  assert(sum->literals.count == sum->coefficients.count);
  for (size_t term = 0; term < sum->literals.count; term++) {
    APPEND(&record->literals, sum->literals.items[term]);
    record->digest = digest_add(record->digest, sum->literals.items[term]);
    record->digest = digest_add(record->digest, sum->coefficients.items[term]);
  }
}

static void record_constraint(void *context, const struct opb_constraint *constraint) {
  struct record *record = context;
  record_sum(record, &constraint->sum);
  assert(constraint->relation <= OPB_EXACTLY);
  if (constraint->guard) APPEND(&record->literals, constraint->guard);
  record->digest = digest_add(record->digest, constraint->guard);
  record->digest = digest_add(digest_add(record->digest, constraint->relation), constraint->bound);
}

static void record_problem(struct record *record, const struct opb_problem *problem) {
  const struct opb_names *names = &problem->names;
  record_sum(record, &problem->objective);
  record->digest = digest_add(digest_add(record->digest, problem->goal), (int64_t)names->count);
  for (size_t index = 0; index < record->literals.count; index++) {
    int32_t variable = abs(record->literals.items[index]);
    if (variable < OPB_FIRST_PRODUCT)
      assert(has_place(names, variable));
    else
      assert((size_t)(variable - OPB_FIRST_PRODUCT) < keys_count(&names->products) ||
             (size_t)(INT32_MAX - variable) < names->helper_count);
  }
}

uint64_t reader_digest(struct input *input) {
  struct record record = {.digest = opb_recognise(input)};
  struct opb_problem problem;
  if (opb_read(input, &problem, &record, record_constraint)) record_problem(&record, &problem);
  opb_release(&problem);
  free(record.literals.items);
  return record.digest;
}
