/* The value of every signal in every step of a run, and the two ways to show it. */
#ifndef WAVEFORM_H
#define WAVEFORM_H

#include "watchmc/trace.h"

struct wave {
  const char *group; /* "inputs", "latches" and so on; the same pointer throughout a group */
  char *name;        /* the model's, or one like "i3" */
  uint32_t literal;
  bool *values; /* by step */
};

struct waveform {
  struct wave *items; /* group by group */
  size_t count, capacity;
  size_t steps;
};

void waveform_record(struct waveform *waveform, const struct circuit *model,
                     const struct trace *trace);
void waveform_release(struct waveform *waveform);

/* Writes a Value Change Dump, or dies. */
void waveform_write_vcd(const struct waveform *waveform, const char *path);

/* Prints a row for each signal or bus and a column for each step, on standard output. */
void waveform_print_table(const struct waveform *waveform);

#endif
