/* Writes a waveform as a Value Change Dump. The same run always gives the same file.
 *
 * A step of AIGER takes a nanosecond. One of Verilog takes ten, so that the clock, which the model
 * leaves out, can be drawn: its active edge starts each step. */
#include "watchmc/show/waveform.h"

#include "common/memory.h"
#include "common/strings.h"
#include "watchmc/show/symbols.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { VERILOG_STEP_NANOSECONDS = 10 };

struct variable {
  const struct bus *bus;
  char *scope;      /* the names of the nested scopes, each with a dot after it */
  const char *name; /* within the scope */
};

struct dump {
  struct variable *items; /* those of a scope are neighbours */
  size_t count, capacity;
  const struct waveform *waveform;
  FILE *file;
};

/* ---- Names ---- */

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

static void write_name(FILE *file, const char *name, size_t name_length) {
  if (name_length == 0) fputc('_', file);
  const char *rest = name;
  while (rest < name + name_length) {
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

/* ---- Declarations ---- */

static void change_scope(FILE *file, const char *from, const char *to) {
  size_t shared = 0;
  for (size_t index = 0; from[index] && from[index] == to[index]; index++)
    if (from[index] == '.') shared = index + 1;
  for (const char *rest = from + shared; *rest; rest++)
    if (*rest == '.') fputs("$upscope $end\n", file);
  for (const char *rest = to + shared; *rest; rest += strcspn(rest, ".") + 1) {
    fputs("$scope module ", file);
    write_name(file, rest, strcspn(rest, "."));
    fputs(" $end\n", file);
  }
}

static void write_declarations(const struct dump *dump) {
  FILE *file = dump->file;
  fputs("$version watchmc $end\n$timescale 1 ns $end\n", file);
  const char *scope = "";
  for (size_t index = 0; index < dump->count; index++) {
    const struct variable *variable = &dump->items[index];
    change_scope(file, scope, variable->scope);
    scope = variable->scope;
    fprintf(file, "$var wire %zu ", variable->bus->width);
    write_code(file, index);
    fputc(' ', file);
    write_name(file, variable->name, strlen(variable->name));
    char range[BUS_RANGE_BYTES];
    bus_format_range(variable->bus, 0, variable->bus->width, range);
    fprintf(file, "%s%s $end\n", *range ? " " : "", range);
  }
  change_scope(file, scope, "");
  fputs("$enddefinitions $end\n", file);
}

/* ---- Values ---- */

/* Time goes in half steps. The active edge of the clock starts the even ones. */
static bool value_at(const struct waveform *waveform, size_t half_step, uint32_t literal) {
  uint32_t clock = waveform->design->clock;
  if (clock != LITERAL_FALSE && literal_node(literal) == literal_node(clock))
    return (literal == clock) == (half_step % 2 == 0);
  return waveform_value(waveform, half_step / 2, literal);
}

static bool changes_at(const struct waveform *waveform, size_t half_step, const struct bus *bus) {
  for (size_t bit = 0; bit < bus->width; bit++)
    if (value_at(waveform, half_step, bus->bits[bit]) !=
        value_at(waveform, half_step - 1, bus->bits[bit]))
      return true;
  return false;
}

static void write_changes(const struct dump *dump, size_t half_step) {
  FILE *file = dump->file;
  if (half_step == 0) fputs("$dumpvars\n", file);
  for (size_t index = 0; index < dump->count; index++) {
    const struct bus *bus = dump->items[index].bus;
    if (half_step > 0 && !changes_at(dump->waveform, half_step, bus)) continue;
    if (bus->width > 1) fputc('b', file);
    for (size_t bit = bus->width; bit-- > 0;)
      fputc(value_at(dump->waveform, half_step, bus->bits[bit]) ? '1' : '0', file);
    if (bus->width > 1) fputc(' ', file);
    write_code(file, index);
    fputc('\n', file);
  }
  if (half_step == 0) fputs("$end\n", file);
}

/* Also frees the variables. */
static void write_dump(struct dump *dump, const char *path) {
  const struct waveform *waveform = dump->waveform;
  size_t step_time = waveform->design->top ? VERILOG_STEP_NANOSECONDS : 1;
  size_t stride = waveform->design->clock == LITERAL_FALSE ? 2 : 1;
  dump->file = console_create_file(path);
  write_declarations(dump);
  for (size_t half_step = 0; half_step < 2 * waveform->steps; half_step += stride) {
    fprintf(dump->file, "#%zu\n", half_step * step_time / 2);
    write_changes(dump, half_step);
  }
  /* Without a time after it, viewers draw the failing step with no width. */
  fprintf(dump->file, "#%zu\n", waveform->steps * step_time);
  console_close_file(dump->file, path);
  for (size_t index = 0; index < dump->count; index++) free(dump->items[index].scope);
  free(dump->items);
}

/* ---- The two layouts ---- */

void waveform_write_flat_vcd(const struct waveform *waveform, const char *path) {
  struct buses signals = {0};
  symbols_list(&signals, &waveform->design->circuit);
  struct dump dump = {.waveform = waveform};
  for (size_t index = 0; index < signals.count; index++) {
    const struct bus *bus = &signals.items[index];
    struct variable variable = {bus, string_format("%s.", bus->group), bus->name};
    APPEND(&dump, variable);
  }
  write_dump(&dump, path);
  buses_release(&signals);
}

static int compare_variables(const void *left, const void *right) {
  const struct variable *one = left, *other = right;
  int order = strcmp(one->scope, other->scope);
  if (order == 0) order = strcmp(one->name, other->name);
  return order != 0 ? order : (one->bus > other->bus) - (one->bus < other->bus);
}

/* AIGER lists a register that is also an output twice. */
static bool is_repeat(const struct bus *one, const struct bus *other) {
  return strcmp(one->name, other->name) == 0 && one->first_index == other->first_index &&
         one->width == other->width &&
         memcmp(one->bits, other->bits, one->width * sizeof *one->bits) == 0;
}

static void drop_repeats(struct dump *dump) {
  size_t kept = 0;
  for (size_t index = 0; index < dump->count; index++)
    if (kept > 0 && is_repeat(dump->items[kept - 1].bus, dump->items[index].bus))
      free(dump->items[index].scope);
    else
      dump->items[kept++] = dump->items[index];
  dump->count = kept;
}

void waveform_write_vcd(const struct waveform *waveform, const char *path) {
  const struct design *design = waveform->design;
  const char *top = design->top ? design->top : "top";
  struct dump dump = {.waveform = waveform};
  for (size_t index = 0; index < design->buses.count; index++) {
    const struct bus *bus = &design->buses.items[index];
    const char *dot = strrchr(bus->name, '.');
    const char *name = dot ? dot + 1 : bus->name;
    struct variable variable = {
        bus, string_format("%s.%.*s", top, (int)(name - bus->name), bus->name), name};
    APPEND(&dump, variable);
  }
  if (dump.count > 0) qsort(dump.items, dump.count, sizeof *dump.items, compare_variables);
  drop_repeats(&dump);
  write_dump(&dump, path);
}
