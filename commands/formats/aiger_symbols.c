/* Reads AIGER's symbol table: lines such as "i0 enable" that name a signal by kind and position.
 * A name is the rest of its line, in any encoding, without the blanks around it. */
#include "formats/aiger_steps.h"

#include "common/memory.h"
#include "formats/text.h"

#include <ctype.h>
#include <stdlib.h>

/* The signals that one letter stands for. */
struct section {
  struct signals *signals; /* null for liveness, whose names are dropped */
  size_t declared;
};

static struct section whole_section(struct signals *signals) {
  return (struct section){signals, signals->count};
}

static bool find_section(struct circuit *circuit, int letter, struct section *section) {
  switch (letter) {
  case 'i':
    *section = (struct section){&circuit->inputs, circuit->declared_inputs};
    return true;
  case 'l':
    *section = whole_section(&circuit->latches);
    return true;
  case 'o':
    *section = whole_section(&circuit->outputs);
    return true;
  case 'b':
    *section = whole_section(&circuit->bad_states);
    return true;
  case 'c':
    *section = whole_section(&circuit->constraints);
    return true;
  case 'j':
    *section = (struct section){NULL, circuit->justice_count};
    return true;
  case 'f':
    *section = (struct section){NULL, circuit->fairness_count};
    return true;
  default:
    return false;
  }
}

static int compare_position(const void *key, const void *item) {
  uint64_t position = *(const uint64_t *)key;
  const struct signal *signal = item;
  return (position > signal->position) - (position < signal->position);
}

static struct signal *find_signal(struct signals *signals, uint64_t position) {
  if (!signals) return NULL;
  return bsearch(&position, signals->items, signals->count, sizeof *signals->items,
                 compare_position);
}

/* Returns null for an empty name. */
static char *read_name(struct input *input) {
  struct {
    char *items;
    size_t count, capacity;
  } name = {0};
  for (int byte = text_skip_blanks(input); !text_is_line_end(byte); byte = input_peek(input)) {
    APPEND(&name, (char)(byte ? byte : '?'));
    input_advance(input);
  }
  while (name.count > 0 && text_is_blank(name.items[name.count - 1])) name.count--;
  if (name.items) APPEND(&name, '\0');
  return name.items;
}

/* Reads what follows the letter. */
static bool read_symbol(struct input *input, int letter, struct section section) {
  struct word position;
  if (!text_is_digit(input_peek(input)) || !text_word_in_line(input, &position) ||
      !position.is_number)
    return input_fail(input, input->line, "expected a symbol such as '%c0 name'", letter);
  if (position.magnitude >= section.declared)
    return input_fail(input, input->line, "the symbol %c%s names nothing: the header declares %zu",
                      letter, position.text, section.declared);

  char *name = read_name(input);
  struct signal *signal = find_signal(section.signals, position.magnitude);
  if (signal && !signal->name)
    signal->name = name;
  else
    free(name);
  return true;
}

static bool refuse_line(struct input *input) {
  struct word word;
  if (!text_word_in_line(input, &word)) return false;
  return input_fail(input, word.line, "expected a symbol or a comment, found '%s'%s", word.text,
                    word.is_number ? ": the file has more lines than its header declares" : "");
}

bool aiger_read_symbols(struct input *input, struct circuit *circuit) {
  while (text_skip_space(input) != INPUT_END) {
    int letter = tolower(input_peek(input));
    struct section section;
    if (!find_section(circuit, letter, &section)) return refuse_line(input);
    input_advance(input);
    bool starts_comments = letter == 'c' && !text_is_digit(input_peek(input));
    if (starts_comments) {
      /* A program that is still writing them into our pipe would die if we left now. */
      while (input_peek(input) != INPUT_END) input_advance(input);
    } else if (!read_symbol(input, letter, section)) {
      return false;
    }
  }
  return input_ok(input);
}
