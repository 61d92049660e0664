/* Records a waveform by simulation. */
#include "watchmc/waveform.h"

#include "common/memory.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Whether the words look like names from a design: one has a hierarchy, as in "cpu.busy busy", or
 * all have an index, as in "q[0] count[0]". */
static bool looks_like_aliases(const char *symbol) {
  bool all_indexed = symbol[strlen(symbol) - 1] == ']';
  for (const char *next = symbol + 1; *next; next++) {
    if (next[-1] == '.' && (isalpha((unsigned char)*next) || *next == '_')) return true;
    if (*next == ' ' && next[-1] != ']') all_indexed = false;
  }
  return all_indexed;
}

/* Yosys gives a signal all its names on one line, with blanks between them, and the first is shown.
 * But AIGER also allows blanks within a name, and other tools pass Yosys's names on. */
static char *copy_first_name(const struct circuit *model, const char *symbol) {
  char *name = copy_string(symbol);
  if (model->from_yosys || looks_like_aliases(name)) name[strcspn(name, " ")] = '\0';
  return name;
}

/* A signal without a name is called by its group's letter and its position, as in AIGER. */
static void add_group(struct waveform *waveform, const struct circuit *model, const char *group,
                      const struct signals *signals) {
  for (size_t index = 0; index < signals->count; index++) {
    const struct signal *signal = &signals->items[index];
    char default_name[sizeof "i4294967295"];
    snprintf(default_name, sizeof default_name, "%c%" PRIu32, group[0], signal->position);
    struct wave wave = {.group = group,
                        .name = copy_first_name(model, signal->name ? signal->name : default_name),
                        .literal = signal->literal,
                        .values = allocate_zeroed(waveform->steps, sizeof(bool))};
    APPEND(waveform, wave);
  }
}

void waveform_record(struct waveform *waveform, const struct circuit *model,
                     const struct trace *trace) {
  *waveform = (struct waveform){.steps = trace->steps};
  add_group(waveform, model, "inputs", &model->inputs);
  add_group(waveform, model, "latches", &model->latches);
  add_group(waveform, model, "outputs", &model->outputs);
  add_group(waveform, model, "constraints", &model->constraints);
  add_group(waveform, model, "bad", &model->bad_states);

  struct simulation simulation;
  simulation_start(&simulation, model, trace);
  for (size_t step = 0; simulation_step(&simulation); step++)
    for (size_t index = 0; index < waveform->count; index++) {
      struct wave *wave = &waveform->items[index];
      wave->values[step] = simulation_value(&simulation, wave->literal);
    }
  simulation_release(&simulation);
}

void waveform_release(struct waveform *waveform) {
  for (size_t index = 0; index < waveform->count; index++) {
    free(waveform->items[index].name);
    free(waveform->items[index].values);
  }
  free(waveform->items);
}
