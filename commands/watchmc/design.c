/* Names the bits of a design's buses, and exports the design as AIGER. */
#include "watchmc/design.h"

#include "common/memory.h"
#include "common/strings.h"
#include "formats/aiger_write.h"

#include <stdlib.h>

static long index_of(const struct bus *bus, size_t bit) {
  return bus->counts_down ? bus->first_index - (long)bit : bus->first_index + (long)bit;
}

void bus_format_range(const struct bus *bus, size_t first_bit, size_t width,
                      char text[BUS_RANGE_BYTES]) {
  long first = index_of(bus, first_bit), last = index_of(bus, first_bit + width - 1);
  if (!bus->indexed)
    text[0] = '\0';
  else if (width == 1)
    snprintf(text, BUS_RANGE_BYTES, "[%ld]", first);
  else
    snprintf(text, BUS_RANGE_BYTES, "[%ld:%ld]", last, first);
}

char *bus_name_bits(const struct bus *bus, size_t first_bit, size_t width) {
  char range[BUS_RANGE_BYTES];
  bus_format_range(bus, first_bit, width, range);
  return string_make_printable(string_format("%s%s", bus->name, range));
}

void buses_release(struct buses *buses) {
  for (size_t index = 0; index < buses->count; index++) {
    free(buses->items[index].name);
    free(buses->items[index].bits);
  }
  free(buses->items);
}

/* The input or latch that has this very literal, or null. */
static struct signal *find_signal(struct circuit *circuit, uint32_t literal) {
  size_t node = literal_node(literal);
  if (literal_negated(literal) || node == 0 || node >= circuit_first_gate(circuit)) return NULL;
  if (node < circuit_first_latch(circuit))
    return &circuit->inputs.items[node - CIRCUIT_FIRST_INPUT];
  return &circuit->latches.items[circuit_latch_index(circuit, literal)];
}

static void name_signals(struct circuit *circuit, const struct bus *bus) {
  for (size_t bit = 0; bit < bus->width; bit++) {
    struct signal *signal = find_signal(circuit, bus->bits[bit]);
    if (signal && !signal->name) signal->name = bus_name_bits(bus, bit, 1);
  }
}

void design_export(struct design *design, const char *path) {
  struct circuit *circuit = &design->circuit;
  for (size_t index = 0; index < design->buses.count; index++)
    name_signals(circuit, &design->buses.items[index]);
  for (size_t index = 0; index < design->checks.count; index++) {
    const struct check *check = &design->checks.items[index];
    if (check->kind != CHECK_ASSERTION) continue;
    struct signal bad_state = {.literal = check->literal,
                               .position = (uint32_t)circuit->bad_states.count,
                               .name = string_format("%s %s", check->name, check->place)};
    APPEND(&circuit->bad_states, bad_state);
  }
  if (circuit->bad_states.count == 0) console_die("%s has no assertion to export", design->top);
  aiger_write(circuit, path);
}

void design_release(struct design *design) {
  circuit_release(&design->circuit);
  for (size_t index = 0; index < design->checks.count; index++) {
    free(design->checks.items[index].name);
    free(design->checks.items[index].place);
  }
  free(design->checks.items);
  buses_release(&design->buses);
  free(design->top);
}
