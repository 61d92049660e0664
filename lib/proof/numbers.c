/* The numbers that files give to variables. The caller's keep their own, and helpers count up from
 * `first_helper`. A later variable of the caller's may want a number that a helper has:
 *
 *   LIDRUP    shows its inputs, so the newcomer goes by another number there and in the log
 *   DRAT      is checked against the caller's own file, so the helpers have to make way
 *   LRAT      numbers its helpers last of all (lrat.c) */
#include <errno.h>

#include "proof/proof.h"
#include "util/numbers.h"

uint32_t watch__unused_number(const struct names *used, uint32_t after) {
  do after = after % INT32_MAX + 1;
  while (find_name(used, after) != UNNAMED);
  return after;
}

/* ---- LIDRUP ---- */

static void comment_on_number(struct output *output, uint32_t name, uint32_t number) {
  if (!output->file) return;
  watch__put_text(output, "c variable ");
  watch__put_number(output, name);
  watch__put_text(output, "is written as ");
  watch__put_number(output, number);
  watch__put_text(output, "here\n");
}

static uint32_t claim_number(struct proof *proof, uint32_t name, uint32_t wanted) {
  struct renaming *renaming = &proof->renaming;
  uint32_t owner = find_name(&renaming->owners, wanted);
  if (owner == UNNAMED) watch__set_name(proof->memory, &renaming->owners, wanted, name);
  if (owner == UNNAMED || owner == name) return wanted;
  uint32_t number = find_name(&renaming->displaced, name);
  if (number != UNNAMED) return number;
  number = renaming->last_spare =
      watch__unused_number(&renaming->owners, max32(renaming->last_spare, proof->highest_name));
  watch__set_name(proof->memory, &renaming->owners, number, name);
  watch__set_name(proof->memory, &renaming->displaced, name, number);
  if (is_helper_literal(name)) return number;
  comment_on_number(&proof->steps, name, number);
  comment_on_number(&proof->calls, name, number);
  return number;
}

int32_t watch__number_in_files(struct proof *proof, step_literal lit) {
  uint32_t name = step_variable(lit);
  uint32_t number = name;
  if (is_helper_literal(lit))
    number = (uint32_t)min64(proof->first_helper + (name - WATCH_FIRST_HELPER), INT32_MAX);
  if (proof->format == FORMAT_LIDRUP) number = claim_number(proof, name, number);
  return lit < 0 ? -(int32_t)number : (int32_t)number;
}

void watch__put_literals(struct proof *proof, struct output *output, const step_literal *literals,
                         size_t count) {
  for (size_t i = 0; i < count; i++)
    watch__put_number(output, watch__number_in_files(proof, literals[i]));
  watch__put_byte(output, '0');
}

/* ---- DRAT ---- */

struct helper_move {
  FILE *from;
  struct output *to;
  int64_t first, distance;
};

static int64_t moved_literal(const struct helper_move *move, int64_t name, bool negative) {
  if (name >= move->first) name += move->distance;
  return negative ? -name : name;
}

static void move_in_binary(const struct helper_move *move) {
  bool is_in_step = false;
  uint64_t code = 0;
  unsigned shift = 0;
  for (int byte; (byte = getc(move->from)) != EOF;) {
    if (!is_in_step) {
      watch__put_byte(move->to, (unsigned char)byte);
      is_in_step = true;
      continue;
    }
    code |= (uint64_t)(byte % MORE_GROUPS) << shift;
    shift = min32(shift + GROUP_BITS, 32);
    if (byte >= MORE_GROUPS) continue;
    watch__put_binary(move->to, moved_literal(move, (int64_t)(code / 2), code % 2));
    is_in_step = code != 0;
    code = shift = 0;
  }
}

/* A sign stays where it is, and a space follows every number but 0. */
static void move_in_text(const struct helper_move *move) {
  uint32_t name = 0;
  for (int byte; (byte = getc(move->from)) != EOF;) {
    if ('0' <= byte && byte <= '9' && (name || byte != '0')) {
      name = 10 * name + (uint32_t)(byte - '0');
    } else if (name) {
      watch__put_number(move->to, moved_literal(move, name, false));
      name = 0;
    } else {
      watch__put_byte(move->to, (unsigned char)byte);
    }
  }
}

/* Copies the proof, which must be `bytes` long, and tells whether that worked. */
static bool copy_proof(const struct output *output, FILE *copy, long bytes) {
  FILE *original = fopen(output->path, "rb");
  if (!original) return false;
  size_t count;
  while ((count = fread(output->buffer, 1, OUTPUT_BUFFER_BYTES, original)) &&
         fwrite(output->buffer, 1, count, copy) == count) {
  }
  (void)fclose(original); /* it was only read */
  return !count && ftell(copy) == bytes && !fseek(copy, 0, SEEK_SET);
}

/* Numbers only get longer, so the new text covers the old. */
static bool rewrite_proof(struct proof *proof, uint64_t distance) {
  struct output *output = &proof->steps;
  if (!watch__can_rewind(output)) return false;
  long bytes = ftell(output->file);
  if (!bytes) return true;
  FILE *copy = watch__open_scratch(proof->memory, output);
  if (!copy) return false;
  bool is_copied = copy_proof(output, copy, bytes);
  if (is_copied) {
    struct helper_move move = {copy, output, (int64_t)proof->first_helper, (int64_t)distance};
    watch__rewind_output(output);
    errno = 0;
    (proof->format == FORMAT_DRAT ? move_in_binary : move_in_text)(&move);
    if (ferror(copy)) watch__note_output_failure(output);
  }
  (void)fclose(copy); /* nothing in it is wanted any more */
  return is_copied;
}

/* The caller's room doubles, or takes half of what is left, so that moves are few. */
bool watch__move_helpers(struct proof *proof) {
  uint64_t highest = proof->highest_name;
  if (highest + proof->helpers >= INT32_MAX) return false;
  uint64_t first = highest + 1 + min64(highest, (INT32_MAX - highest - proof->helpers) / 2);
  if (!rewrite_proof(proof, first - proof->first_helper)) return false;
  proof->first_helper = first;
  return true;
}
