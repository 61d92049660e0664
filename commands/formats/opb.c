/* The statements of OPB and WBO: the header, the objective, labels, weights and constraints.
 * The header's counts are compared with the file, never relied on. */
#include "formats/opb.h"

#include "formats/opb_encode.h"

#include <inttypes.h>
#include <stdlib.h>

static const char MIXED_GOALS[] = "a file cannot have both an objective and soft constraints";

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
  if (input_peek(input) == INPUT_END) return; /* check_not_empty has more to say */
  if (!header->variables.given || !header->constraints.given)
    input_warn(input, input->line, "the header ('* #variable= N #constraint= M') is missing");
}

/* A failed export leaves such a file, and "satisfiable" would pass for a verdict on its problem. An
 * objective alone is a problem, unless the header promises more. */
static void check_not_empty(const struct opb_reader *reader, const struct header *header) {
  struct input *input = reader->input;
  const struct declared_count *declared = &header->constraints;
  bool has_objective = reader->problem->goal != OPB_DECIDE && !reader->is_wbo;
  if (reader->constraint_count > 0) return;
  if (declared->value > 0)
    input_fail(input, declared->line, "no constraint follows the header: the file is cut off");
  else if (!declared->given && !has_objective)
    input_fail(input, input->line, "the input is empty: it has no header and no constraint");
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
  if (reader->is_wbo) return input_fail(input, input->line, "%s", MIXED_GOALS);
  if (problem->goal != OPB_DECIDE) return input_fail(input, input->line, "a second objective");
  problem->goal = goal;
  return opb_read_sum(reader, &problem->objective) &&
         (take(input, ";") || opb_refuse(input, "a term or ';' in the objective"));
}

/* Passes a label such as "R1:" or VeriPB's "@cover", if one comes next. Nothing refers to it. */
static void skip_label(struct input *input) {
  int byte = opb_skip_space(input);
  if (byte == '+' || byte == '-' || byte == '[') return;
  bool has_mark = byte == '@';
  size_t length = 0;
  size_t depth = 0; /* a colon between brackets, as in "q[1:0]", belongs to a name */
  while (byte > ' ' && byte != ';' && (depth > 0 || !text_is_one_of(byte, ":<=>*+~\""))) {
    if (text_is_one_of(byte, "[({")) depth++;
    if (text_is_one_of(byte, "])}") && depth > 0) depth--;
    byte = input_look_far_ahead(input, ++length);
  }
  if (length == 0) return;
  while (text_is_blank(byte)) byte = input_look_far_ahead(input, ++length);
  if (byte == ':' || has_mark) input->cursor += length + (byte == ':');
}

static bool read_relation(struct input *input, enum opb_relation *relation) {
  static const struct {
    const char *text;
    enum opb_relation relation;
  } SPELLINGS[] = {{">=", OPB_AT_LEAST},
                   {"<=", OPB_AT_MOST},
                   {"==", OPB_EXACTLY},
                   {"=", OPB_EXACTLY},
                   {">", OPB_ABOVE},
                   {"<", OPB_BELOW},
                   {"!=", OPB_UNEQUAL},
                   {"\xe2\x89\xa5", OPB_AT_LEAST},
                   {"\xe2\x89\xa4", OPB_AT_MOST},
                   {"\xe2\x89\xa0", OPB_UNEQUAL}};
  for (size_t index = 0; index < sizeof SPELLINGS / sizeof *SPELLINGS; index++) {
    *relation = SPELLINGS[index].relation;
    if (take(input, SPELLINGS[index].text)) return true;
  }
  return opb_refuse(input, "a term or a relation");
}

static bool read_constraint(struct opb_reader *reader) {
  struct input *input = reader->input;
  struct opb_constraint *constraint = &reader->constraint;
  if (!opb_read_sum(reader, &constraint->sum) || !read_relation(input, &constraint->relation) ||
      !opb_read_bound(input, &constraint->bound))
    return false;
  uint64_t line = input->line;
  if (opb_skip_space(input) == INPUT_END)
    input_warn(input, line, "the closing ';' is missing at the end of the input");
  else if (!take(input, ";"))
    opb_refuse(input, "';' after the constraint");
  reader->constraint_count++;
  return input_ok(input);
}

/* ---- WBO ---- */

static bool start_wbo(struct opb_reader *reader) {
  if (!reader->is_wbo && reader->problem->goal != OPB_DECIDE)
    return input_fail(reader->input, reader->input->line, "%s", MIXED_GOALS);
  reader->is_wbo = true;
  reader->problem->goal = OPB_MINIMIZE;
  return true;
}

/* Reads digits, which may be none, and the space around them. */
static struct word read_cost(struct input *input) {
  opb_skip_space(input);
  if (input_peek(input) == '+' && text_is_digit(input_look_ahead(input, 1))) input_advance(input);
  struct word word = {.line = input->line};
  text_read_digits(input, &word);
  word.is_number = *word.text;
  opb_skip_space(input);
  return word;
}

/* Reads what follows "soft:". */
static bool read_top(struct opb_reader *reader) {
  struct input *input = reader->input;
  if (reader->has_soft_line) return input_fail(input, input->line, "a second 'soft:'");
  if (!start_wbo(reader)) return false;
  struct word top = read_cost(input);
  reader->has_soft_line = true;
  reader->has_top = top.is_number;
  reader->top = top.magnitude;
  reader->top_line = top.line;
  return take(input, ";") || opb_refuse(input, "a top cost or ';' after 'soft:'");
}

/* Reads what follows the "[". */
static bool read_soft_constraint(struct opb_reader *reader) {
  struct input *input = reader->input;
  bool is_first = !reader->is_wbo;
  if (!start_wbo(reader)) return false;
  if (is_first) input_warn(input, input->line, "the line 'soft: TOP ;' is missing");
  struct word weight = read_cost(input);
  if (!weight.is_number || !take(input, "]"))
    return opb_refuse(input, "a weight, a whole number from 0 up, between '[' and ']'");
  if (weight.magnitude > INT64_MAX)
    return input_unsupported(input, weight.line, "the number %s does not fit 64 bits", weight.text);
  skip_label(input);
  if (!read_constraint(reader)) return false;
  opb_encode_soft(reader, (int64_t)weight.magnitude);
  return true;
}

/* ---- The file ---- */

static bool read_statement(struct opb_reader *reader) {
  struct input *input = reader->input;
  if (text_is_letter(input_peek(input))) {
    if (take_keyword(input, "min") || take_keyword(input, "minimize"))
      return read_objective(reader, OPB_MINIMIZE);
    if (take_keyword(input, "max") || take_keyword(input, "maximize"))
      return read_objective(reader, OPB_MAXIMIZE);
    if (take_keyword(input, "soft")) return read_top(reader);
    if (take_keyword(input, "models") || take_keyword(input, "project") ||
        take_keyword(input, "preserved"))
      return input_unsupported(
          input, input->line,
          "'models:', 'project:' and 'preserved:' are not supported; use --all "
          "or --project");
  }
  if (take(input, ";")) return true;
  skip_label(input);
  if (opb_skip_space(input) == '[') {
    input_advance(input);
    return read_soft_constraint(reader);
  }
  if (!read_constraint(reader)) return false;
  opb_encode_hard(reader);
  return true;
}

static void finish_file(struct opb_reader *reader, const struct header *header) {
  struct input *input = reader->input;
  struct opb_names *names = &reader->problem->names;
  check_not_empty(reader, header);
  opb_encode_rest(reader);
  opb_names_settle(names, header->variables.value);
  check_constraint_count(input, &header->constraints, reader->constraint_count);
  check_variable_count(input, &header->variables, names);
  if (opb_names_has_quoted_twin(names))
    input_warn(input, input->line, "a name comes with and without quotes, and is read as two");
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
  if (input_ok(input)) finish_file(&reader, &header);
  opb_release_sum(&reader.constraint.sum);
  free(reader.factors.items);
  free(reader.name.items);
  return input_ok(input);
}

void opb_release(struct opb_problem *problem) {
  opb_release_sum(&problem->objective);
  opb_names_release(&problem->names);
}
