/* The statements of OPB: the header, the objective and the constraints.
 * The header's counts are compared with the file, never relied on. */
#include "formats/opb.h"

#include "formats/opb_terms.h"

#include <inttypes.h>
#include <stdlib.h>

static const char WBO_REFUSAL[] = "this is WBO (soft constraints), which is not supported";

struct declared_count {
  bool given;
  uint64_t value, line;
};

struct header {
  struct declared_count variables, constraints;
};

/* The length of the text if it comes next, in either case, or 0. */
static size_t match(struct input *input, const char *text) {
  size_t length = 0;
  for (; text[length]; length++)
    if (text_to_lower(input_look_ahead(input, length)) != (unsigned char)text[length]) return 0;
  return length;
}

static bool take(struct input *input, const char *text) {
  size_t length = match(input, text);
  input->cursor += length;
  return length > 0;
}

/* ---- The header ---- */

static void read_count(struct input *input, struct declared_count *count) {
  if (text_skip_blanks(input) != '=') return;
  input_advance(input);
  text_skip_blanks(input);
  struct word word = {.line = input->line};
  text_read_digits(input, &word);
  if (count->given || !*word.text) return;
  if (word.magnitude > INT64_MAX)
    input_fail(input, word.line, "the number %s does not fit 64 bits", word.text);
  *count = (struct declared_count){true, word.magnitude, word.line};
}

/* The header is a comment, which may come after others and hold further counts. */
static void read_header(struct input *input, struct header *header) {
  while (text_skip_space(input) == '*') {
    while (!text_is_line_end(input_peek(input))) {
      bool starts_field = input_peek(input) == '#';
      input_advance(input);
      if (starts_field && take(input, "variable"))
        read_count(input, &header->variables);
      else if (starts_field && take(input, "constraint"))
        read_count(input, &header->constraints);
    }
  }
  if (!header->variables.given || !header->constraints.given)
    input_warn(input, input->line, "the header ('* #variable= N #constraint= M') is missing");
}

static void check_constraint_count(struct input *input, const struct declared_count *declared,
                                   uint64_t count) {
  if (declared->given && declared->value != count)
    input_warn(input, declared->line,
               "the header's constraint count is %" PRIu64 ", but the file has %" PRIu64,
               declared->value, count);
}

static void check_variable_count(struct input *input, const struct declared_count *declared,
                                 const struct opb_names *names) {
  if (!declared->given || names->follows_header || names->omits_declared) return;
  if (declared->value != names->count)
    input_warn(input, declared->line,
               "the header's variable count is %" PRIu64 ", but the file has %zu", declared->value,
               names->count);
}

/* ---- Statements ---- */

/* Passes a keyword and its colon, if both come next. */
static bool take_keyword(struct input *input, const char *keyword) {
  size_t length = match(input, keyword);
  if (length == 0) return false;
  while (text_is_blank(input_look_ahead(input, length))) length++;
  if (input_look_ahead(input, length) != ':') return false;
  input->cursor += length + 1;
  return true;
}

static bool read_objective(struct opb_reader *reader, enum opb_goal goal) {
  struct input *input = reader->input;
  struct opb_problem *problem = reader->problem;
  if (problem->goal != OPB_DECIDE) return input_fail(input, input->line, "a second objective");
  problem->goal = goal;
  return opb_read_sum(reader, &problem->objective) &&
         (take(input, ";") || opb_refuse(input, "a term or ';' in the objective"));
}

struct spelling {
  const char *text;
  enum opb_relation relation;
  int step; /* from a strict bound to one that may be reached */
};

static const struct spelling *read_relation(struct input *input) {
  static const struct spelling SPELLINGS[] = {{">=", OPB_AT_LEAST, 0},
                                              {"<=", OPB_AT_MOST, 0},
                                              {"==", OPB_EXACTLY, 0},
                                              {"=", OPB_EXACTLY, 0},
                                              {">", OPB_AT_LEAST, 1},
                                              {"<", OPB_AT_MOST, -1},
                                              {"\xe2\x89\xa5", OPB_AT_LEAST, 0},
                                              {"\xe2\x89\xa4", OPB_AT_MOST, 0}};
  for (size_t index = 0; index < sizeof SPELLINGS / sizeof *SPELLINGS; index++)
    if (take(input, SPELLINGS[index].text)) return &SPELLINGS[index];
  if (match(input, "!=") || match(input, "\xe2\x89\xa0"))
    input_fail(input, input->line, "the relation '!=' is not supported");
  else
    opb_refuse(input, "a term or a relation");
  return NULL;
}

/* Where the bound cannot take the step, the sum takes it the other way, as a literal and its
 * negation. An empty sum is far from either limit. */
static void step_bound(struct opb_constraint *constraint, int step) {
  if (step == 0) return;
  if (constraint->bound != (step > 0 ? INT64_MAX : INT64_MIN)) {
    constraint->bound += step;
  } else if (constraint->sum.literals.count > 0) {
    int32_t literal = constraint->sum.literals.items[0];
    opb_append_term(&constraint->sum, -step, literal);
    opb_append_term(&constraint->sum, -step, -literal);
  }
}

static bool read_constraint(struct opb_reader *reader) {
  struct input *input = reader->input;
  struct opb_constraint *constraint = &reader->constraint;
  if (!opb_read_sum(reader, &constraint->sum)) return false;
  const struct spelling *spelling = read_relation(input);
  if (!spelling || !opb_read_bound(input, &constraint->bound)) return false;
  constraint->relation = spelling->relation;
  step_bound(constraint, spelling->step);

  uint64_t line = input->line;
  if (opb_skip_space(input) == INPUT_END)
    input_warn(input, line, "the closing ';' is missing at the end of the input");
  else if (!take(input, ";"))
    opb_refuse(input, "';' after the constraint");
  if (!input_ok(input)) return false;
  reader->constraint_count++;
  reader->callback(reader->context, constraint);
  return true;
}

static bool read_statement(struct opb_reader *reader) {
  struct input *input = reader->input;
  if (text_is_letter(input_peek(input))) {
    if (take_keyword(input, "min") || take_keyword(input, "minimize"))
      return read_objective(reader, OPB_MINIMIZE);
    if (take_keyword(input, "max") || take_keyword(input, "maximize"))
      return read_objective(reader, OPB_MAXIMIZE);
    if (take_keyword(input, "soft")) return input_fail(input, input->line, "%s", WBO_REFUSAL);
  }
  if (input_peek(input) == '[') return input_fail(input, input->line, "%s", WBO_REFUSAL);
  return take(input, ";") || read_constraint(reader);
}

/* ---- Products ---- */

/* Hands on the terms so far as a clause. */
static void end_clause(struct opb_reader *reader) {
  reader->constraint.relation = OPB_AT_LEAST;
  reader->constraint.bound = 1;
  reader->callback(reader->context, &reader->constraint);
  opb_clear_sum(&reader->constraint.sum);
}

static void define_product(struct opb_reader *reader, int32_t product,
                           const struct literal_list *factors) {
  struct opb_sum *clause = &reader->constraint.sum;
  opb_clear_sum(clause);
  for (size_t index = 0; index < factors->count; index++) {
    opb_append_term(clause, 1, -product);
    opb_append_term(clause, 1, factors->items[index]);
    end_clause(reader);
  }
  opb_append_term(clause, 1, product);
  for (size_t index = 0; index < factors->count; index++)
    opb_append_term(clause, 1, -factors->items[index]);
  end_clause(reader);
}

static void define_products(struct opb_reader *reader) {
  const struct opb_names *names = &reader->problem->names;
  for (size_t product = 0; product < keys_count(&names->products); product++) {
    opb_names_get_factors(names, product, &reader->factors);
    define_product(reader, OPB_FIRST_PRODUCT + (int32_t)product, &reader->factors);
  }
}

/* ---- The file ---- */

static void release_sum(struct opb_sum *sum) {
  free(sum->literals.items);
  free(sum->coefficients.items);
}

bool opb_read(struct input *input, struct opb_problem *problem, void *context,
              opb_constraint_callback *callback) {
  *problem = (struct opb_problem){0};
  struct opb_reader reader = {
      .input = input, .problem = problem, .callback = callback, .context = context};
  struct header header = {0};
  read_header(input, &header);
  while (opb_skip_space(input) != INPUT_END)
    if (!read_statement(&reader)) break;
  if (input_ok(input)) {
    define_products(&reader);
    opb_names_settle(&problem->names, header.variables.value);
    check_constraint_count(input, &header.constraints, reader.constraint_count);
    check_variable_count(input, &header.variables, &problem->names);
  }
  release_sum(&reader.constraint.sum);
  free(reader.factors.items);
  free(reader.name.items);
  return input_ok(input);
}

void opb_release(struct opb_problem *problem) {
  release_sum(&problem->objective);
  opb_names_release(&problem->names);
}
