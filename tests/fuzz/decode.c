/* The first bytes choose a base: random options alone, or the whole script of a seed, which has the
 * circuits that bytes would hardly spell. The others spell steps, and mix them into the base. */
#include "fuzz/decode.h"

#include "fuzz/certify.h"
#include "fuzz/generate.h"
#include "fuzz/scans.h"
#include "fuzz/settings.h"

/* The judge's work grows exponentially with the terms of a sum and the models of an enumeration. */
enum { LONGEST_LIST = 12, MOST_MODELS = 40, LABELS = 6, MOST_VARIABLES = 48 };

/* What a byte can ask for besides a step. */
enum { COPY_FROM_BASE = STEP_KINDS, SKIP_IN_BASE, ACTIONS };

struct decoder {
  const uint8_t *bytes;
  size_t left;
  struct script base, script;
  size_t next_in_base;
  int32_t variables;
};

/* Past the end, all bytes are 0. */
static int32_t take_byte(struct decoder *decoder) {
  if (!decoder->left) return 0;
  decoder->left--;
  return *decoder->bytes++;
}

static uint64_t take_seed(struct decoder *decoder) {
  uint64_t high = (uint64_t)take_byte(decoder);
  return high << 8 | (uint64_t)take_byte(decoder);
}

/* ---- Operands: most bytes mean something small, and the highest something extreme ---- */

static int32_t take_literal(struct decoder *decoder) {
  int32_t byte = take_byte(decoder);
  int32_t variable = byte >= 252 ? INT32_MAX - byte / 254 : 1 + byte / 2 * decoder->variables / 126;
  return byte % 2 ? -variable : variable;
}

static int32_t take_label(struct decoder *decoder) { return take_byte(decoder) % LABELS; }

static int32_t take_value(struct decoder *decoder) {
  int32_t byte = take_byte(decoder);
  if (byte < 248) return byte % 8 - 1;
  return byte % 2 ? INT32_MIN + byte / 2 % 4 : INT32_MAX - byte / 2 % 4;
}

static int64_t take_coefficient(struct decoder *decoder) {
  int32_t byte = take_byte(decoder);
  if (byte < 192) return byte / 2 * (byte % 2 ? -1 : 1) / 3;
  int64_t large = (INT64_MAX >> byte % 32) - take_byte(decoder);
  return byte < 224 ? large : -large - 1;
}

static int32_t take_number(struct decoder *decoder, enum step_kind kind) {
  int32_t byte = take_byte(decoder);
  if (kind == STEP_SCAN) return byte % (SCANS + 1);
  if (kind == STEP_ENUMERATE) return 1 + byte % MOST_MODELS;
  if (kind >= STEP_RANGE && kind <= STEP_COUNT) return byte % LABELS;
  return byte < 128 ? byte : (byte - 120) * (byte - 120) * 2;
}

static size_t take_length(struct decoder *decoder) {
  int32_t byte = take_byte(decoder);
  return (size_t)(byte < 192 ? 1 + byte % 4 : byte % (LONGEST_LIST + 1));
}

static void take_list(struct decoder *decoder, struct literals *list, size_t length,
                      int32_t (*take_item)(struct decoder *decoder)) {
  while (length--) literals_push(list, take_item(decoder));
}

/* As many as make the step apply. */
static size_t count_of_values(struct decoder *decoder, const struct step *step) {
  if (step->kind == STEP_RANGE) return 2;
  if (step->kind == STEP_NAME || step->kind == STEP_COUNT) return step->labels.count;
  return take_length(decoder) * (step->labels.count ? step->labels.count : 1);
}

static void take_operand(struct decoder *decoder, char operand, struct step *step) {
  if (operand == 'n') step->number = take_number(decoder, step->kind);
  if (operand == 'r') step->relation = (watch_relation)(take_byte(decoder) % (WATCH_EXACTLY + 1));
  if (operand == 'r') step->bound = take_coefficient(decoder);
  if (operand == 'V') take_list(decoder, &step->values, count_of_values(decoder, step), take_value);
  if (operand == 'L' || operand == 'I') {
    size_t length = step->kind == STEP_NAME ? 1 : take_length(decoder);
    if (operand == 'L') take_list(decoder, &step->literals, length, take_literal);
    if (operand == 'I') take_list(decoder, &step->labels, length, take_label);
  }
  if (operand == 'C' && take_byte(decoder) % 4)
    for (size_t i = step->kind == STEP_GUARDED; i < step->literals.count; i++)
      coefficients_push(&step->coefficients, take_coefficient(decoder));
}

/* ---- Steps ---- */

static void take_step(struct decoder *decoder, enum step_kind kind) {
  struct step step = {.kind = kind};
  for (const char *operand = step_operands(kind); *operand; operand++)
    take_operand(decoder, *operand, &step);
  script_push(&decoder->script, &step);
  step_free(&step);
}

static void copy_from_base(struct decoder *decoder, size_t count) {
  while (count-- && decoder->next_in_base < decoder->base.count)
    script_push(&decoder->script, &decoder->base.steps[decoder->next_in_base++]);
}

/* Half of all bytes mean a clause, since most other steps need many of those to matter. */
static void take_action(struct decoder *decoder) {
  int32_t byte = take_byte(decoder);
  int32_t action = byte < 128 ? byte % ACTIONS : STEP_CLAUSE;
  if (action == COPY_FROM_BASE)
    copy_from_base(decoder, (size_t)take_byte(decoder));
  else if (action == SKIP_IN_BASE)
    decoder->next_in_base++;
  else if (action == STEP_OPTION)
    settings_change(&decoder->script, &(struct random){take_seed(decoder)});
  else if (action != STEP_CERTIFY)
    take_step(decoder, (enum step_kind)action);
}

static void take_base(struct decoder *decoder, struct random *random) {
  int32_t byte = take_byte(decoder);
  decoder->variables = 1 + byte % MOST_VARIABLES;
  if (byte < 240) {
    settings_choose(&decoder->script, random);
    return;
  }
  decoder->base = generate_script(random->state, NULL, false);
  script_number_densely(&decoder->base);
  decoder->variables += script_highest_variable(&decoder->base);
}

struct script decode_script(const uint8_t *bytes, size_t count) {
  struct decoder decoder = {.bytes = bytes, .left = count};
  struct random random = {take_seed(&decoder)};
  take_base(&decoder, &random);
  while (decoder.left) take_action(&decoder);
  copy_from_base(&decoder, SIZE_MAX);
  script_free(&decoder.base);
  script_push_number(&decoder.script, STEP_SOLVE, 0);
  script_push_number(&decoder.script, STEP_MODEL, 0);
  script_push_number(&decoder.script, STEP_CORE, 0);
  if (script_is_clausal(&decoder.script)) ask_for_certificate(&decoder.script, &random);
  return decoder.script;
}
