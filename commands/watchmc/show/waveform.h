/* The value of every node in every step of a run, and the ways to show it. */
#ifndef WAVEFORM_H
#define WAVEFORM_H

#include "watchmc/design.h"
#include "watchmc/trace.h"

#include <limits.h>

struct waveform {
  const struct design *design;
  size_t steps;
  size_t step_bytes;
  unsigned char *values; /* a bit for each node, step by step */
};

void waveform_record(struct waveform *waveform, const struct design *design,
                     const struct trace *trace);
void waveform_release(struct waveform *waveform);

static inline bool waveform_value(const struct waveform *waveform, size_t step, uint32_t literal) {
  size_t node = literal_node(literal);
  unsigned byte = waveform->values[step * waveform->step_bytes + node / CHAR_BIT];
  return (byte >> node % CHAR_BIT & 1) != literal_negated(literal);
}

/* Tells for each node whether the literal's value in the last step came from it in this run. The
 * array is given back with free. */
bool *waveform_find_causes(const struct waveform *waveform, uint32_t literal);

/* Both write a Value Change Dump, or die. The first has the design's buses and hierarchy. The
 * second has each signal of an AIGER model as a wire, in a scope for its kind. */
void waveform_write_vcd(const struct waveform *waveform, const char *path);
void waveform_write_flat_vcd(const struct waveform *waveform, const char *path);

/* Prints a column for each step on standard output, and a row for each bus: for all, or for those
 * that the literal's value in the last step came from. */
void waveform_print_table(const struct waveform *waveform, uint32_t literal, bool all_signals);

#endif
