/* The AIGER reader: the header, then each section in the order of the file.
 *
 * Lists grow as their entries arrive, so a huge count in the header allocates nothing by
 * itself. Literals keep the file's numbers here; aiger_renumber checks and replaces them at
 * the end. */
#include "formats/aiger.h"

#include "common/memory.h"
#include "formats/aiger_steps.h"
#include "formats/text.h"

#include <inttypes.h>

struct header {
  uint32_t largest_variable, inputs, latches, outputs, gates;
  uint32_t bad_states, constraints, justice, fairness;
};

struct reader {
  struct input *input;
  struct circuit *circuit;
  struct header header;
  bool binary;
};

enum { HEADER_REQUIRED_NUMBERS = 5, LINE_MAX_NUMBERS = 9 };

/* The numbers on one line. Those past `count` are 0. */
struct numbers {
  uint32_t items[LINE_MAX_NUMBERS];
  size_t count;
  uint64_t line;
};

/* ---- Lines of numbers ---- */

static bool take_number(struct input *input, const struct word *word, struct numbers *numbers) {
  if (!word->is_number || word->negative)
    return input_fail(input, word->line, "expected a number from 0 up, found '%s'", word->text);
  if (word->magnitude > UINT32_MAX)
    return input_fail(input, word->line, "the number %s is too large", word->text);
  numbers->items[numbers->count++] = (uint32_t)word->magnitude;
  return true;
}

/* Passes exactly the line's end, since the bytes of binary gates may follow it. */
static bool finish_line(struct reader *reader, const char *what, size_t least, size_t most,
                        struct numbers *numbers) {
  struct input *input = reader->input;
  struct word word;
  while (text_word_in_line(input, &word)) {
    if (numbers->count == most)
      return input_fail(input, word.line, "unexpected '%s' after the %s", word.text, what);
    if (!take_number(input, &word, numbers)) return false;
  }
  if (numbers->count < least && input_peek(input) == INPUT_END)
    return input_fail(input, input->line, "the file is cut off in the middle of the %s", what);
  if (numbers->count < least)
    return input_fail(input, input->line, "the %s needs %zu numbers, but has %zu", what, least,
                      numbers->count);
  if (reader->binary && input_peek(input) == '\r')
    return input_fail(input, input->line,
                      "a carriage return in binary AIGER: the file was damaged by a copy as text");
  text_skip_line(input);
  return input_ok(input);
}

static bool read_numbers(struct reader *reader, const char *what, size_t least, size_t most,
                         struct numbers *numbers) {
  struct input *input = reader->input;
  *numbers = (struct numbers){0};
  struct word word;
  if (!text_next_word(input, &word))
    return input_fail(input, input->line, "the file is cut off: the next %s is missing", what);
  numbers->line = word.line;
  return take_number(input, &word, numbers) && finish_line(reader, what, least, most, numbers);
}

static bool read_literals(struct reader *reader, const char *what, size_t least, size_t most,
                          struct numbers *literals) {
  if (!read_numbers(reader, what, least, most, literals)) return false;
  for (size_t index = 0; index < literals->count; index++)
    if (literal_node(literals->items[index]) > reader->header.largest_variable)
      return input_fail(reader->input, literals->line,
                        "the literal %" PRIu32 " is beyond the header's largest variable, %" PRIu32,
                        literals->items[index], reader->header.largest_variable);
  return true;
}

/* ---- The header ---- */

static bool read_format(struct reader *reader) {
  struct input *input = reader->input;
  struct word word;
  if (!text_next_word(input, &word))
    return input_fail(input, input->line, "the input is empty; expected an AIGER circuit");
  reader->binary = word_is(&word, "aig");
  if (reader->binary && input->decoded)
    return input_fail(input, word.line,
                      "binary AIGER in UTF-16: the file was damaged by a copy as text");
  if (reader->binary || word_is(&word, "aag")) return true;
  return input_fail(input, word.line, "expected the AIGER header 'aag' or 'aig', found '%s'%s",
                    word.text, word_is(&word, "p") ? "; use watchsat for DIMACS" : "");
}

static bool check_header(struct reader *reader, uint64_t line) {
  const struct header *header = &reader->header;
  uint64_t defined = (uint64_t)header->inputs + header->latches + header->gates;
  if (header->largest_variable > INT32_MAX)
    return input_fail(reader->input, line,
                      "the largest variable is too large: the limit is %" PRId32, INT32_MAX);
  /* Only ASCII may leave variables unused. */
  if (defined > header->largest_variable || (reader->binary && defined < header->largest_variable))
    return input_fail(reader->input, line,
                      "the header's largest variable is %" PRIu32
                      ", but its inputs, latches and AND gates add up to %" PRIu64,
                      header->largest_variable, defined);
  return true;
}

static bool read_header(struct reader *reader) {
  if (!read_format(reader)) return false;
  struct numbers numbers = {.line = reader->input->line};
  if (!finish_line(reader, "header", HEADER_REQUIRED_NUMBERS, LINE_MAX_NUMBERS, &numbers))
    return false;
  const uint32_t *items = numbers.items;
  reader->header = (struct header){items[0], items[1], items[2], items[3], items[4],
                                   items[5], items[6], items[7], items[8]};
  reader->circuit->declared_inputs = reader->header.inputs;
  reader->circuit->justice_count = reader->header.justice;
  reader->circuit->fairness_count = reader->header.fairness;
  reader->circuit->header_line = numbers.line;
  return check_header(reader, numbers.line);
}

/* ---- Signals ---- */

static bool read_signals(struct reader *reader, const char *what, uint32_t count,
                         struct signals *signals) {
  for (uint32_t position = 0; position < count; position++) {
    struct numbers numbers;
    if (!read_literals(reader, what, 1, 1, &numbers)) return false;
    struct signal signal = {
        .literal = numbers.items[0], .position = position, .line = numbers.line};
    APPEND(signals, signal);
  }
  return true;
}

static bool read_inputs(struct reader *reader) {
  return reader->binary ||
         read_signals(reader, "input", reader->header.inputs, &reader->circuit->inputs);
}

/* The line is "LITERAL NEXT [RESET]". The binary format leaves out the literal. */
static bool read_latch(struct reader *reader, uint32_t position) {
  size_t next_index = reader->binary ? 0 : 1;
  struct numbers numbers;
  if (!read_literals(reader, "latch", next_index + 1, next_index + 2, &numbers)) return false;

  uint32_t implied_literal = literal_of((size_t)1 + reader->header.inputs + position);
  struct signal latch = {.literal = reader->binary ? implied_literal : numbers.items[0],
                         .position = position,
                         .next = numbers.items[next_index],
                         .line = numbers.line};
  uint32_t reset = numbers.items[next_index + 1];
  if (reset == LITERAL_FALSE)
    latch.reset = RESET_ZERO;
  else if (reset == LITERAL_TRUE)
    latch.reset = RESET_ONE;
  else if (reset == latch.literal)
    latch.reset = RESET_FREE;
  else
    return input_fail(reader->input, numbers.line,
                      "a latch's reset value is 0, 1 or its own literal, not %" PRIu32
                      ": reset functions are not supported",
                      reset);
  APPEND(&reader->circuit->latches, latch);
  return true;
}

static bool read_latches(struct reader *reader) {
  for (uint32_t position = 0; position < reader->header.latches; position++)
    if (!read_latch(reader, position)) return false;
  return true;
}

static bool skip_liveness(struct reader *reader) {
  struct numbers numbers;
  uint64_t literals = reader->header.fairness;
  for (uint32_t position = 0; position < reader->header.justice; position++) {
    if (!read_numbers(reader, "size of a justice property", 1, 1, &numbers)) return false;
    literals += numbers.items[0];
  }
  for (; literals > 0; literals--)
    if (!read_literals(reader, "liveness literal", 1, 1, &numbers)) return false;
  return true;
}

/* ---- Gates ---- */

static bool read_ascii_gate(struct reader *reader, struct gate *gate) {
  struct numbers numbers;
  if (!read_literals(reader, "AND gate", 3, 3, &numbers)) return false;
  *gate = (struct gate){numbers.items[0], numbers.items[1], numbers.items[2], numbers.line};
  return true;
}

/* An operand is stored as its distance below `base`: seven bits a byte, the low ones first, with
 * the top bit set on all bytes but the last. */
static bool read_binary_operand(struct input *input, const struct gate *gate, uint32_t base,
                                uint32_t *operand) {
  enum { PAYLOAD_BITS = 7, CONTINUES = 1 << PAYLOAD_BITS, OPERAND_BITS = 32 };
  uint64_t distance = 0;
  int byte = CONTINUES;
  for (int shift = 0; byte >= CONTINUES && shift < OPERAND_BITS; shift += PAYLOAD_BITS) {
    byte = input_peek(input);
    if (byte == INPUT_END)
      return input_fail(input, input->line, "the file is cut off at the AND gate %" PRIu32,
                        gate->literal);
    input_advance(input);
    if (byte == '\n') input->line++; /* as an editor would count */
    distance |= (uint64_t)(byte % CONTINUES) << shift;
  }
  if (byte >= CONTINUES || distance > base)
    return input_fail(input, input->line, "an operand of the AND gate %" PRIu32 " is out of range",
                      gate->literal);
  *operand = base - (uint32_t)distance;
  return true;
}

static bool read_binary_gate(struct reader *reader, uint32_t position, struct gate *gate) {
  size_t variable = (size_t)1 + reader->header.inputs + reader->header.latches + position;
  *gate = (struct gate){.literal = literal_of(variable), .line = reader->input->line};
  return read_binary_operand(reader->input, gate, gate->literal, &gate->left) &&
         read_binary_operand(reader->input, gate, gate->left, &gate->right);
}

static bool read_gates(struct reader *reader) {
  for (uint32_t position = 0; position < reader->header.gates; position++) {
    struct gate gate;
    if (reader->binary ? !read_binary_gate(reader, position, &gate)
                       : !read_ascii_gate(reader, &gate))
      return false;
    APPEND(&reader->circuit->gates, gate);
  }
  return true;
}

/* ---- The file ---- */

static bool read_sections(struct reader *reader) {
  const struct header *header = &reader->header;
  struct circuit *circuit = reader->circuit;
  return read_inputs(reader) && read_latches(reader) &&
         read_signals(reader, "output", header->outputs, &circuit->outputs) &&
         read_signals(reader, "bad state", header->bad_states, &circuit->bad_states) &&
         read_signals(reader, "constraint", header->constraints, &circuit->constraints) &&
         skip_liveness(reader) && read_gates(reader);
}

bool aiger_read(struct input *input, struct circuit *circuit) {
  *circuit = (struct circuit){0};
  struct reader reader = {.input = input, .circuit = circuit};
  if (!read_header(&reader) || !read_sections(&reader)) return false;
  if (reader.binary) aiger_list_implied_inputs(circuit);
  return aiger_read_symbols(input, circuit) && aiger_renumber(input, circuit);
}
