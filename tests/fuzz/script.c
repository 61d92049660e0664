/* Scripts in memory and as text. */
#include "fuzz/script.h"

#include "support/memory.h"
#include "support/numbering.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum operands { NOTHING, ONE_NUMBER, SOME_LITERALS, ONE_NAME, NAME_AND_VALUE };

static const struct {
  const char *keyword;
  enum operands operands;
} syntax[STEP_KINDS] = {
    [STEP_OPTION] = {"option", NAME_AND_VALUE},
    [STEP_ADD] = {"add", SOME_LITERALS},
    [STEP_CLAUSE] = {"clause", SOME_LITERALS},
    [STEP_TEMPORARY] = {"temporary", SOME_LITERALS},
    [STEP_ASSUME] = {"assume", SOME_LITERALS},
    [STEP_RELEASE] = {"release", SOME_LITERALS},
    [STEP_PREFER] = {"prefer", SOME_LITERALS},
    [STEP_UNPREFER] = {"unprefer", NOTHING},
    [STEP_CONFLICTS] = {"conflicts", ONE_NUMBER},
    [STEP_TICKS] = {"ticks", ONE_NUMBER},
    [STEP_INTERRUPT] = {"interrupt", ONE_NUMBER},
    [STEP_LEARN] = {"learn", ONE_NUMBER},
    [STEP_STARVE] = {"starve", ONE_NUMBER},
    [STEP_CLONE] = {"clone", NOTHING},
    [STEP_SOLVE] = {"solve", NOTHING},
    [STEP_VALUE] = {"value", SOME_LITERALS},
    [STEP_MODEL] = {"model", ONE_NUMBER},
    [STEP_FIXED] = {"fixed", NOTHING},
    [STEP_CORE] = {"core", NOTHING},
    [STEP_MINIMIZE] = {"minimize", NOTHING},
    [STEP_CERTIFY] = {"certify", ONE_NAME},
};

/* ---- Editing ---- */

void script_push(struct script *script, const struct step *step) {
  script->steps = make_room(script->steps, script->count, &script->capacity, sizeof *step);
  struct step *copy = &script->steps[script->count++];
  *copy = *step;
  copy->literals = literals_copy(&step->literals);
}

void script_push_literals(struct script *script, enum step_kind kind,
                          const struct literals *literals) {
  script_push(script, &(struct step){.kind = kind, .literals = *literals});
}

void script_push_number(struct script *script, enum step_kind kind, int32_t number) {
  script_push(script, &(struct step){.kind = kind, .number = number});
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

int32_t script_number_densely(struct script *script) {
  struct numbering numbering = {0};
  for (size_t i = 0; i < script->count; i++) {
    struct literals *literals = &script->steps[i].literals;
    for (size_t j = 0; j < literals->count; j++)
      literals->items[j] = numbering_enter(&numbering, literals->items[j]);
  }
  int32_t variables = (int32_t)numbering.variables.count;
  numbering_free(&numbering);
  return variables;
}

void script_free(struct script *script) {
  for (size_t i = 0; i < script->count; i++) literals_free(&script->steps[i].literals);
  free(script->steps);
  *script = (struct script){0};
}

/* ---- Text ---- */

static void write_step(const struct step *step, FILE *file) {
  enum operands operands = syntax[step->kind].operands;
  fputs(syntax[step->kind].keyword, file);
  if (operands == NAME_AND_VALUE) fprintf(file, " %s %s", step->name.text, step->value.text);
  if (operands == ONE_NAME) fprintf(file, " %s", step->name.text);
  if (operands == ONE_NUMBER) fprintf(file, " %" PRId32, step->number);
  for (size_t i = 0; i < step->literals.count; i++)
    fprintf(file, " %" PRId32, step->literals.items[i]);
  fputc('\n', file);
}

void script_write(const struct script *script, FILE *file) {
  for (size_t i = 0; i < script->count; i++) write_step(&script->steps[i], file);
}

static const char blanks[] = " \t\r\n";

static char *next_word(char **rest) { return strtok_r(NULL, blanks, rest); }

static bool parse_number(const char *word, int32_t *number) {
  if (!word) return false;
  char *end;
  long long wide = strtoll(word, &end, 10);
  *number = (int32_t)wide;
  return !*end && wide >= -INT32_MAX && wide <= INT32_MAX;
}

static bool parse_text(const char *word, struct option_text *text) {
  if (word) *text = option_text_of(word);
  return word != NULL;
}

static bool parse_literals(char **rest, struct literals *literals) {
  for (const char *word = next_word(rest); word; word = next_word(rest)) {
    int32_t literal;
    if (!parse_number(word, &literal) || !literal) return false;
    literals_push(literals, literal);
  }
  return true;
}

static bool parse_operands(char **rest, struct step *step) {
  switch (syntax[step->kind].operands) {
  case ONE_NUMBER:
    return parse_number(next_word(rest), &step->number) && step->number >= 0 && !next_word(rest);
  case SOME_LITERALS:
    return parse_literals(rest, &step->literals);
  case ONE_NAME:
    return parse_text(next_word(rest), &step->name) && !next_word(rest);
  case NAME_AND_VALUE:
    return parse_text(next_word(rest), &step->name) && parse_text(next_word(rest), &step->value) &&
           !next_word(rest);
  default:
    return !next_word(rest);
  }
}

static bool parse_line(struct script *script, char *line) {
  char *rest;
  const char *keyword = strtok_r(line, blanks, &rest);
  if (!keyword || *keyword == '#') return true;
  struct step step = {0};
  while (step.kind < STEP_KINDS && strcmp(syntax[step.kind].keyword, keyword) != 0) step.kind++;
  bool is_valid = step.kind < STEP_KINDS && parse_operands(&rest, &step);
  if (is_valid) script_push(script, &step);
  literals_free(&step.literals);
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
