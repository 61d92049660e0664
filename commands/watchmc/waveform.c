/* Records a waveform by simulation. */
#include "watchmc/waveform.h"

#include "common/memory.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* A signal without a name is called by its group's letter and its position, as in AIGER. */
static void add_group(struct waveform *waveform, const char *group, const struct signals *signals) {
  for (size_t index = 0; index < signals->count; index++) {
    const struct signal *signal = &signals->items[index];
    char default_name[sizeof "i4294967295"];
    snprintf(default_name, sizeof default_name, "%c%" PRIu32, group[0], signal->position);
    struct wave wave = {.group = group,
                        .name = copy_string(signal->name ? signal->name : default_name),
                        .literal = signal->literal,
                        .values = allocate_zeroed(waveform->steps, sizeof(bool))};
    APPEND(waveform, wave);
  }
}

void waveform_record(struct waveform *waveform, const struct circuit *model,
                     const struct trace *trace) {
  *waveform = (struct waveform){.steps = trace->steps};
  add_group(waveform, "inputs", &model->inputs);
  add_group(waveform, "latches", &model->latches);
  add_group(waveform, "outputs", &model->outputs);
  add_group(waveform, "constraints", &model->constraints);
  add_group(waveform, "bad", &model->bad_states);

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
