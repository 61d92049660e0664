/* The lower half of the OPB reader: comments, numbers, names and sums of terms. */
#ifndef OPB_TERMS_H
#define OPB_TERMS_H

#include "formats/opb.h"
#include "formats/text.h"

struct opb_reader {
  struct input *input;
  struct opb_problem *problem;
  struct opb_constraint constraint; /* the one being read */
  uint64_t constraint_count;
  opb_constraint_callback *callback;
  void *context;
  struct literal_list factors; /* of the term being read */
  struct {
    char *items;
    size_t count, capacity;
  } name; /* the last one read */
  bool warned_of_dash;
  bool is_wbo, has_soft_line;
  bool has_top;
  uint64_t top, top_line; /* a model must cost less than this; at most UINT64_MAX */
};

/* Passes space and comments, and returns the next byte. */
int opb_skip_space(struct input *input);

/* Fails the input with what stands in the place of `expected`. Returns false. */
bool opb_refuse(struct input *input, const char *expected);

/* Reads a number with its sign. */
bool opb_read_bound(struct input *input, int64_t *bound);

/* Reads a variable's name into `name`. `has_coefficient` says whether one was written before it. */
bool opb_read_name(struct opb_reader *reader, bool has_coefficient);

static inline bool opb_starts_plain_name(int byte) { return text_is_letter(byte) || byte == '_'; }
static inline bool opb_starts_name(int byte) { return opb_starts_plain_name(byte) || byte == '"'; }
static inline bool opb_starts_literal(int byte) { return byte == '~' || opb_starts_name(byte); }

/* Reads terms up to whatever cannot be one, in place of those that the sum had. */
bool opb_read_sum(struct opb_reader *reader, struct opb_sum *sum);

static inline void opb_clear_sum(struct opb_sum *sum) {
  sum->literals.count = sum->coefficients.count = 0;
}

#endif
