/* Scripts in memory and as text. */
#include "fuzz/script.h"

#include "support/memory.h"
#include "support/numbering.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const struct {
  const char *keyword, *operands;
} syntax[STEP_KINDS] = {
    [STEP_OPTION] = {"option", "wv"},
    [STEP_ADD] = {"add", "L"},
    [STEP_CLAUSE] = {"clause", "L"},
    [STEP_TEMPORARY] = {"temporary", "L"},
    [STEP_ASSUME] = {"assume", "L"},
    [STEP_RELEASE] = {"release", "L"},
    [STEP_PREFER] = {"prefer", "L"},
    [STEP_UNPREFER] = {"unprefer", ""},
    [STEP_CONFLICTS] = {"conflicts", "n"},
    [STEP_TICKS] = {"ticks", "n"},
    [STEP_INTERRUPT] = {"interrupt", "n"},
    [STEP_LEARN] = {"learn", "n"},
    [STEP_STARVE] = {"starve", "n"},
    [STEP_CLONE] = {"clone", ""},
    [STEP_SOLVE] = {"solve", ""},
    [STEP_VALUE] = {"value", "L"},
    [STEP_MODEL] = {"model", "n"},
    [STEP_FIXED] = {"fixed", ""},
    [STEP_CORE] = {"core", ""},
    [STEP_MINIMIZE] = {"minimize", ""},
    [STEP_CERTIFY] = {"certify", "w"},
    [STEP_SCAN] = {"scan", "n"},
    [STEP_PHASE] = {"phase", "L"},
    [STEP_UNPHASE] = {"unphase", "L"},
    [STEP_DECISIONS] = {"decisions", "n"},
    [STEP_PROPAGATIONS] = {"propagations", "n"},
    [STEP_SIGNAL] = {"signal", "n"},
    [STEP_THEORY] = {"theory", "n"},
    [STEP_HIDE] = {"hide", "L"},
    [STEP_FREEZE] = {"freeze", "L"},
    [STEP_MELT] = {"melt", "L"},
    [STEP_SIMPLIFY] = {"simplify", "n"},
    [STEP_VISIT] = {"visit", "n"},
    [STEP_PROPAGATE] = {"propagate", ""},
    [STEP_LISTEN] = {"listen", "n"},
    [STEP_FLIP] = {"flip", "L"},
    [STEP_SHRINK] = {"shrink", "nL"},
    [STEP_LINEAR] = {"linear", "rL:C"},
    [STEP_GUARDED] = {"guarded", "rL:C"},
    [STEP_XOR] = {"xor", "L"},
    [STEP_RANGE] = {"range", "nV"},
    [STEP_SET] = {"set", "nV"},
    [STEP_NAME] = {"name", "L:I:V"},
    [STEP_ELEMENT] = {"element", "nI"},
    [STEP_TABLE] = {"table", "nI:V"},
    [STEP_COUNT] = {"count", "nrI:V"},
    [STEP_OR] = {"or", "L:I"},
    [STEP_LEAST] = {"least", "nL:C"},
    [STEP_GREATEST] = {"greatest", "nL:C"},
    [STEP_ENUMERATE] = {"enumerate", "nL:I"},
};

static const char *const relations[] = {
    [WATCH_AT_LEAST] = ">=", [WATCH_AT_MOST] = "<=", [WATCH_EXACTLY] = "="};

const char *step_operands(enum step_kind kind) { return syntax[kind].operands; }

bool step_solves(enum step_kind kind) {
  return kind == STEP_SOLVE || kind == STEP_SIMPLIFY || kind == STEP_PROPAGATE ||
         kind == STEP_LEAST || kind == STEP_GREATEST || kind == STEP_ENUMERATE;
}

/* ---- Editing ---- */

void coefficients_push(struct coefficients *list, int64_t coefficient) {
  list->items = make_room(list->items, list->count, &list->capacity, sizeof coefficient);
  list->items[list->count++] = coefficient;
}

void step_free(struct step *step) {
  literals_free(&step->literals);
  literals_free(&step->labels);
  literals_free(&step->values);
  free(step->coefficients.items);
}

void script_push(struct script *script, const struct step *step) {
  script->steps = make_room(script->steps, script->count, &script->capacity, sizeof *step);
  struct step *copy = &script->steps[script->count++];
  *copy = *step;
  copy->literals = literals_copy(&step->literals);
  copy->labels = literals_copy(&step->labels);
  copy->values = literals_copy(&step->values);
  copy->coefficients = (struct coefficients){0};
  for (size_t i = 0; i < step->coefficients.count; i++)
    coefficients_push(&copy->coefficients, step->coefficients.items[i]);
}

void script_push_literals(struct script *script, enum step_kind kind,
                          const struct literals *literals) {
  script_push(script, &(struct step){.kind = kind, .literals = *literals});
}

void script_push_number(struct script *script, enum step_kind kind, int32_t number) {
  script_push(script, &(struct step){.kind = kind, .number = number});
}

void script_push_option(struct script *script, const char *name, const char *value) {
  script_push(script, &(struct step){.kind = STEP_OPTION,
                                     .name = option_text_of(name),
                                     .value = option_text_of(value)});
}

struct script script_without(const struct script *script, size_t begin, size_t end) {
  struct script copy = {0};
  for (size_t i = 0; i < script->count; i++)
    if (i < begin || i >= end) script_push(&copy, &script->steps[i]);
  return copy;
}

struct script script_copy(const struct script *script) {
  return script_without(script, 0, 0);
}

bool script_has(const struct script *script, enum step_kind kind) {
  for (size_t i = 0; i < script->count; i++)
    if (script->steps[i].kind == kind) return true;
  return false;
}

bool script_is_clausal(const struct script *script) {
  for (size_t i = 0; i < script->count; i++)
    if (script->steps[i].kind >= STEP_LINEAR && script->steps[i].kind != STEP_ENUMERATE)
      return false;
  return !script_has(script, STEP_THEORY);
}

int32_t script_highest_variable(const struct script *script) {
  int32_t highest = 1;
  for (size_t i = 0; i < script->count; i++)
    for (size_t j = 0; j < script->steps[i].literals.count; j++) {
      int32_t variable = abs(script->steps[i].literals.items[j]);
      if (variable > highest) highest = variable;
    }
  return highest;
}

void script_number_densely(struct script *script) {
  struct numbering numbering = {0};
  for (size_t i = 0; i < script->count; i++) {
    struct literals *literals = &script->steps[i].literals;
    for (size_t j = 0; j < literals->count; j++)
      literals->items[j] = numbering_enter(&numbering, literals->items[j]);
  }
  numbering_free(&numbering);
}

void script_free(struct script *script) {
  for (size_t i = 0; i < script->count; i++) step_free(&script->steps[i]);
  free(script->steps);
  *script = (struct script){0};
}

/* ---- Text ---- */

static void write_list(const struct literals *list, FILE *file) {
  for (size_t i = 0; i < list->count; i++) fprintf(file, " %" PRId32, list->items[i]);
}

static void write_operand(const struct step *step, char operand, FILE *file) {
  if (operand == 'n') fprintf(file, " %" PRId32, step->number);
  if (operand == 'w') fprintf(file, " %s", step->name.text);
  if (operand == 'v') fprintf(file, " %s", step->value.text);
  if (operand == 'r') fprintf(file, " %s %" PRId64, relations[step->relation], step->bound);
  if (operand == ':') fputs(" :", file);
  if (operand == 'L') write_list(&step->literals, file);
  if (operand == 'I') write_list(&step->labels, file);
  if (operand == 'V') write_list(&step->values, file);
  for (size_t i = 0; operand == 'C' && i < step->coefficients.count; i++)
    fprintf(file, " %" PRId64, step->coefficients.items[i]);
}

void script_write(const struct script *script, FILE *file) {
  for (size_t i = 0; i < script->count; i++) {
    const struct step *step = &script->steps[i];
    fputs(syntax[step->kind].keyword, file);
    for (const char *operand = syntax[step->kind].operands; *operand; operand++)
      write_operand(step, *operand, file);
    fputc('\n', file);
  }
}

static const char blanks[] = " \t\r\n";

/* Each function that takes something moves on to the next word only if it succeeds. */
struct words {
  const char *word; /* null at the end of the line */
  char *rest;
};

static bool move_on(struct words *words) {
  words->word = strtok_r(NULL, blanks, &words->rest);
  return true;
}

static bool take_word(struct words *words, const char *expected) {
  return words->word && !strcmp(words->word, expected) && move_on(words);
}

static bool take_number(struct words *words, int64_t low, int64_t high, int64_t *number) {
  if (!words->word) return false;
  char *end;
  errno = 0;
  *number = strtoll(words->word, &end, 10);
  return !*end && !errno && *number >= low && *number <= high && move_on(words);
}

static bool take_text(struct words *words, struct option_text *text) {
  if (words->word) *text = option_text_of(words->word);
  return words->word && move_on(words);
}

static bool take_relation(struct words *words, struct step *step) {
  for (size_t i = 0; i < COUNT_OF(relations); i++) {
    step->relation = (watch_relation)i;
    if (take_word(words, relations[i]))
      return take_number(words, INT64_MIN, INT64_MAX, &step->bound);
  }
  return false;
}

static bool take_list(struct words *words, int32_t low, struct literals *list) {
  for (int64_t number; take_number(words, low, INT32_MAX, &number);)
    literals_push(list, (int32_t)number);
  return true;
}

static bool take_operand(struct words *words, char operand, struct step *step) {
  int64_t number = 0;
  switch (operand) {
  case 'n':
    if (!take_number(words, 0, INT32_MAX, &number)) return false;
    step->number = (int32_t)number;
    return true;
  case 'w':
    return take_text(words, &step->name);
  case 'v':
    return take_text(words, &step->value);
  case 'r':
    return take_relation(words, step);
  case 'L':
    return take_list(words, -INT32_MAX, &step->literals) && !literals_contain(&step->literals, 0);
  case 'I':
    return take_list(words, 0, &step->labels);
  case 'V':
    return take_list(words, INT32_MIN, &step->values);
  case 'C':
    while (take_number(words, INT64_MIN, INT64_MAX, &number))
      coefficients_push(&step->coefficients, number);
    return true;
  default:
    return take_word(words, ":");
  }
}

static bool take_step(struct words *words, struct step *step) {
  while (!take_word(words, syntax[step->kind].keyword))
    if (++step->kind == STEP_KINDS) return false;
  for (const char *operand = syntax[step->kind].operands; *operand; operand++)
    if (!take_operand(words, *operand, step)) return false;
  return !words->word;
}

static bool parse_line(struct script *script, char *line) {
  struct words words = {0};
  words.word = strtok_r(line, blanks, &words.rest);
  if (!words.word || *words.word == '#') return true;
  struct step step = {0};
  bool is_valid = take_step(&words, &step);
  if (is_valid) script_push(script, &step);
  step_free(&step);
  return is_valid;
}

size_t script_read(struct script *script, FILE *file) {
  char *line = NULL;
  size_t capacity = 0, bad_line = 0;
  for (size_t number = 1; !bad_line && getline(&line, &capacity, file) >= 0; number++)
    if (!parse_line(script, line)) bad_line = number;
  free(line);
  return bad_line;
}
