/* Writes a waveform as a Value Change Dump: a scope for each group, a one-bit wire for each signal,
 * and a unit of time for each step. The same run always gives the same file. */
#include "watchmc/waveform.h"

#include "common/console.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

/* The short code by which changes refer to a wire. Letters cannot be mistaken for anything else. */
static void write_code(FILE *file, size_t index) {
  enum { LETTERS = 26 };
  do {
    fputc('A' + (int)(index % LETTERS), file);
    index /= LETTERS;
  } while (index > 0);
}

/* The length of the "[12]" that the text starts with, or 0. */
static size_t index_length(const char *text) {
  if (text[0] != '[') return 0;
  size_t digits = strspn(text + 1, "0123456789");
  return digits > 0 && text[1 + digits] == ']' ? digits + 2 : 0;
}

/* A blank would end the name, "$" starts a keyword, "\" an escape, and a bracket an index. */
static bool is_harmless(char character) {
  return isgraph((unsigned char)character) && !strchr("$\\[]", character);
}

static void write_name(FILE *file, const char *name) {
  const char *rest = name;
  while (*rest) {
    size_t length = rest == name ? 0 : index_length(rest);
    if (length > 0) {
      fwrite(rest, 1, length, file);
      rest += length;
    } else {
      fputc(is_harmless(*rest) ? *rest : '_', file);
      rest++;
    }
  }
}

static void write_declarations(FILE *file, const struct waveform *waveform) {
  fputs("$version watchmc $end\n$timescale 1 ns $end\n", file);
  for (size_t index = 0; index < waveform->count; index++) {
    const struct wave *wave = &waveform->items[index];
    if (index == 0 || wave[-1].group != wave->group)
      fprintf(file, "$scope module %s $end\n", wave->group);
    fputs("$var wire 1 ", file);
    write_code(file, index);
    fputc(' ', file);
    write_name(file, wave->name);
    fputs(" $end\n", file);
    if (index + 1 == waveform->count || wave[1].group != wave->group)
      fputs("$upscope $end\n", file);
  }
  fputs("$enddefinitions $end\n", file);
}

static void write_step(FILE *file, const struct waveform *waveform, size_t step) {
  fprintf(file, "#%zu\n", step);
  if (step == 0) fputs("$dumpvars\n", file);
  for (size_t index = 0; index < waveform->count; index++) {
    const bool *values = waveform->items[index].values;
    if (step > 0 && values[step] == values[step - 1]) continue;
    fputc(values[step] ? '1' : '0', file);
    write_code(file, index);
    fputc('\n', file);
  }
  if (step == 0) fputs("$end\n", file);
}

void waveform_write_vcd(const struct waveform *waveform, const char *path) {
  FILE *file = fopen(path, "w");
  if (!file) console_die("cannot write %s: %s", path, strerror(errno));
  write_declarations(file, waveform);
  for (size_t step = 0; step < waveform->steps; step++) write_step(file, waveform, step);
  /* Without a time after it, viewers draw the failing step with no width. */
  fprintf(file, "#%zu\n", waveform->steps);
  console_flush(file, path);
  if (fclose(file) != 0) console_die("cannot write %s: %s", path, strerror(errno));
}
