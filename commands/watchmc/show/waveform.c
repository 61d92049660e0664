/* Records a waveform by simulation. */
#include "watchmc/show/waveform.h"

#include "common/memory.h"

#include <stdlib.h>

void waveform_record(struct waveform *waveform, const struct design *design,
                     const struct trace *trace) {
  size_t nodes = circuit_nodes(&design->circuit);
  size_t step_bytes = nodes / CHAR_BIT + 1;
  *waveform = (struct waveform){.design = design,
                                .steps = trace->steps,
                                .step_bytes = step_bytes,
                                .values = allocate_zeroed(trace->steps, step_bytes)};
  struct simulation simulation;
  simulation_start(&simulation, &design->circuit, trace);
  for (unsigned char *row = waveform->values; simulation_step(&simulation); row += step_bytes)
    for (size_t node = 0; node < nodes; node++)
      row[node / CHAR_BIT] |= (unsigned char)(simulation.values[node] << node % CHAR_BIT);
  simulation_release(&simulation);
}

void waveform_release(struct waveform *waveform) { free(waveform->values); }
