/* Reads the output of Yosys's write_json. It relies on the order in which that writes members: a
 * cell's type before its connections, the ports before the wires, and a wire's bits before its
 * attributes. */
#include "watchmc/verilog/schematic.h"

#include "common/memory.h"
#include "common/strings.h"
#include "watchmc/verilog/json.h"

#include <stdlib.h>
#include <string.h>

static const char INPUTS[] = "inputs", SIGNALS[] = "signals";

static const struct {
  const char *type;
  enum cell_kind kind;
} CELL_TYPES[] = {{"$_AND_", CELL_AND},
                  {"$_OR_", CELL_OR},
                  {"$_MUX_", CELL_MUX},
                  {"$_NOT_", CELL_NOT},
                  {"$_XOR_", CELL_XOR},
                  {"$_XNOR_", CELL_XNOR},
                  {"$_BUF_", CELL_BUFFER},
                  {"$_DFF_P_", CELL_RISING},
                  {"$_DFF_N_", CELL_FALLING},
                  {"$_FF_", CELL_EVERY_STEP},
                  {"$mux", CELL_MUX},
                  {"$dff", CELL_RISING},
                  {"$ff", CELL_EVERY_STEP},
                  {"$anyinit", CELL_EVERY_STEP},
                  {"$anyseq", CELL_ANY_SEQUENCE},
                  {"$anyconst", CELL_ANY_CONSTANT},
                  {"$initstate", CELL_INITIAL_STATE},
                  {"$assert", CELL_ASSERT},
                  {"$assume", CELL_ASSUME},
                  {"$cover", CELL_COVER},
                  {"$live", CELL_LIVE},
                  {"$fair", CELL_IGNORED},
                  {"$scopeinfo", CELL_IGNORED}};

struct nets {
  uint32_t *items;
  size_t count, capacity;
};

enum { OUTPUT_PORT = NET_OPERANDS, PORTS };

struct reader {
  struct json json;
  struct schematic *schematic;
  struct nets by_number; /* the net for each of Yosys's numbers, or NET_ZERO before its first use */
  struct nets ports[PORTS]; /* of the present cell */
  struct nets conflicts;    /* with two drivers, which can be named only at the end */
  struct {
    char **items;
    size_t count, capacity;
  } inputs; /* the names of the input ports */
};

static bool is(const char *word, const char *other) { return strcmp(word, other) == 0; }

/* ---- Nets ---- */

static uint32_t add_net(struct schematic *schematic, enum cell_kind kind) {
  struct net net = {.kind = kind, .reset = RESET_FREE};
  APPEND(&schematic->nets, net);
  return (uint32_t)(schematic->nets.count - 1);
}

static uint32_t read_net(struct reader *reader) {
  const char *word = json_word(&reader->json);
  if (is(word, "x") || is(word, "z")) return add_net(reader->schematic, CELL_NONE);
  unsigned long number = strtoul(word, NULL, 10);
  if (number <= NET_ONE) return (uint32_t)number;
  /* Yosys numbers the nets in the order in which it first writes them. */
  struct nets *known = &reader->by_number;
  if (number == known->count) APPEND(known, add_net(reader->schematic, CELL_NONE));
  if (number >= known->count) console_die("Yosys's output numbers its nets in an unknown way");
  return known->items[number];
}

static void read_nets(struct reader *reader, struct nets *nets) {
  nets->count = 0;
  json_enter(&reader->json);
  while (json_more(&reader->json)) APPEND(nets, read_net(reader));
}

/* A clock or a condition serves all bits of a cell. */
static uint32_t port_net(const struct reader *reader, size_t port, size_t bit) {
  const struct nets *nets = &reader->ports[port];
  return nets->count == 0 ? NET_ZERO : nets->items[bit < nets->count ? bit : 0];
}

static void drive_outputs(struct reader *reader, enum cell_kind kind) {
  for (size_t bit = 0; bit < reader->ports[OUTPUT_PORT].count; bit++) {
    uint32_t output = port_net(reader, OUTPUT_PORT, bit);
    struct net *net = &reader->schematic->nets.items[output];
    if (net->kind != CELL_NONE) APPEND(&reader->conflicts, output);
    net->kind = kind;
    for (size_t port = 0; port < NET_OPERANDS; port++)
      net->operands[port] = port_net(reader, port, bit);
  }
}

/* ---- Ports and cells ---- */

/* An inout port that nothing drives is free, like any such net. */
static void read_port(struct reader *reader) {
  struct json *json = &reader->json;
  char *name = copy_string(json_word(json));
  bool is_input = false;
  json_enter(json);
  if (json_find(json, "direction")) is_input = is(json_word(json), "input");
  while (json_find(json, "bits")) read_nets(reader, &reader->ports[OUTPUT_PORT]);
  if (is_input) {
    drive_outputs(reader, CELL_INPUT);
    APPEND(&reader->inputs, name);
  } else {
    free(name);
  }
}

static enum cell_kind read_cell_type(struct json *json) {
  const char *type = json_word(json);
  for (size_t index = 0; index < sizeof CELL_TYPES / sizeof *CELL_TYPES; index++)
    if (is(type, CELL_TYPES[index].type)) return CELL_TYPES[index].kind;
  if (input_ok(&json->input)) console_die("the design has a %s, which is not supported", type);
  return CELL_IGNORED;
}

static size_t port_of(const char *name) {
  if (is(name, "A") || is(name, "D")) return 0;
  if (is(name, "B") || is(name, "C") || is(name, "CLK") || is(name, "EN")) return 1;
  return is(name, "S") ? 2 : OUTPUT_PORT;
}

static void read_connections(struct reader *reader) {
  for (size_t port = 0; port < PORTS; port++) reader->ports[port].count = 0;
  json_enter(&reader->json);
  while (json_more(&reader->json))
    read_nets(reader, &reader->ports[port_of(json_word(&reader->json))]);
}

/* A copy of one of the attributes or parameters, or null. */
static char *read_attribute(struct json *json, const char *name) {
  char *value = NULL;
  json_enter(json);
  while (json_find(json, name)) {
    free(value);
    value = copy_string(json_word(json));
  }
  return value;
}

static bool read_falling_edge(struct json *json) {
  char *polarity = read_attribute(json, "CLK_POLARITY");
  bool falling = polarity && !strchr(polarity, '1');
  free(polarity);
  return falling;
}

static void read_cell(struct reader *reader) {
  struct json *json = &reader->json;
  struct statement cell = {.kind = CELL_IGNORED, .name = copy_string(json_word(json))};
  json_enter(json);
  if (json_find(json, "type")) cell.kind = read_cell_type(json);
  if (json_find(json, "parameters") && read_falling_edge(json)) cell.kind = CELL_FALLING;
  if (json_find(json, "attributes")) cell.source = read_attribute(json, "src");
  while (json_find(json, "connections")) read_connections(reader);
  if (cell.kind >= CELL_ASSERT && cell.kind != CELL_IGNORED) {
    cell.condition = port_net(reader, 0, 0);
    cell.enable = port_net(reader, 1, 0);
    APPEND(&reader->schematic->statements, cell);
    return;
  }
  if (cell.kind != CELL_IGNORED) drive_outputs(reader, cell.kind);
  free(cell.name);
  free(cell.source);
}

/* ---- Wires ---- */

static void read_initial_value(struct reader *reader, const struct nets *bits) {
  char *digits = read_attribute(&reader->json, "init");
  size_t length = digits ? strlen(digits) : 0;
  for (size_t bit = 0; bit < length && bit < bits->count; bit++) {
    char digit = digits[length - 1 - bit];
    if (digit == '0' || digit == '1')
      reader->schematic->nets.items[bits->items[bit]].reset = digit == '1' ? RESET_ONE : RESET_ZERO;
  }
  free(digits);
}

static const char *group_of(const struct reader *reader, const char *name) {
  for (size_t index = 0; index < reader->inputs.count; index++)
    if (is(name, reader->inputs.items[index])) return INPUTS;
  return SIGNALS;
}

/* Yosys's own names have a dollar sign in them, but for "LABEL_EN", the enable of a statement. */
static bool is_made_up(const struct schematic *schematic, const char *name) {
  if (strchr(name, '$')) return true;
  if (!string_ends_with(name, "_EN")) return false;
  for (size_t index = 0; index < schematic->statements.count; index++) {
    const char *label = schematic->statements.items[index].name;
    if (string_starts_with(name, label) && is(name + strlen(label), "_EN")) return true;
  }
  return false;
}

static void read_wire(struct reader *reader) {
  struct json *json = &reader->json;
  struct bus wire = {.name = copy_string(json_word(json))};
  struct nets bits = {0};
  json_enter(json);
  while (json_more(json)) {
    const char *key = json_word(json);
    if (is(key, "bits"))
      read_nets(reader, &bits);
    else if (is(key, "offset"))
      wire.first_index = strtol(json_word(json), NULL, 10);
    else if (is(key, "upto"))
      wire.counts_down = is(json_word(json), "1");
    else if (is(key, "attributes"))
      read_initial_value(reader, &bits);
    else
      json_skip(json);
  }
  if (bits.count == 0 || is_made_up(reader->schematic, wire.name)) {
    free(wire.name);
    free(bits.items);
    return;
  }
  wire.group = group_of(reader, wire.name);
  wire.bits = bits.items;
  wire.width = bits.count;
  wire.indexed = wire.width > 1 || wire.first_index != 0;
  if (wire.counts_down) wire.first_index += (long)wire.width - 1;
  APPEND(&reader->schematic->wires, wire);
}

static size_t depth_of(const char *name) {
  size_t depth = 0;
  for (; *name; name++) depth += *name == '.';
  return depth;
}

static int compare_wires(const void *left, const void *right) {
  const struct bus *one = left, *other = right;
  if (one->group != other->group) return one->group == INPUTS ? -1 : 1;
  size_t depth = depth_of(one->name), other_depth = depth_of(other->name);
  if (depth != other_depth) return depth < other_depth ? -1 : 1;
  return string_compare_naturally(one->name, other->name);
}

/* ---- The file ---- */

static void read_members(struct reader *reader, void (*read_member)(struct reader *)) {
  json_enter(&reader->json);
  while (json_more(&reader->json)) read_member(reader);
}

static void read_module(struct reader *reader) {
  struct json *json = &reader->json;
  if (reader->schematic->top) console_die("Yosys left more than one module after flattening");
  reader->schematic->top = string_make_printable(copy_string(json_word(json)));
  json_enter(json);
  if (json_find(json, "ports")) read_members(reader, read_port);
  if (json_find(json, "cells")) read_members(reader, read_cell);
  while (json_find(json, "netnames")) read_members(reader, read_wire);
}

static void refuse_conflict(const struct schematic *schematic, uint32_t net) {
  if (net <= NET_ONE) console_die("a signal is driven both by a constant and by something else");
  char *name = schematic_name_net(schematic, net);
  console_die("%s has more than one driver", name ? name : "a signal");
}

bool schematic_read(struct schematic *schematic, const char *path) {
  struct reader reader = {.schematic = schematic};
  APPEND(&reader.by_number, add_net(schematic, CELL_CONSTANT));
  APPEND(&reader.by_number, add_net(schematic, CELL_CONSTANT));
  struct json *json = &reader.json;
  input_open(&json->input, path);
  json_enter(json);
  while (json_find(json, "modules")) read_members(&reader, read_module);
  input_close(&json->input);
  if (json->input.state == INPUT_FAILED) exit(EXIT_ERROR);

  bool complete = input_ok(&json->input);
  struct buses *wires = &schematic->wires;
  if (wires->count > 0) qsort(wires->items, wires->count, sizeof *wires->items, compare_wires);
  if (complete && !schematic->top) console_die("Yosys wrote no module");
  if (complete && reader.conflicts.count > 0) refuse_conflict(schematic, reader.conflicts.items[0]);

  for (size_t port = 0; port < PORTS; port++) free(reader.ports[port].items);
  for (size_t index = 0; index < reader.inputs.count; index++) free(reader.inputs.items[index]);
  free(reader.inputs.items);
  free(reader.conflicts.items);
  free(reader.by_number.items);
  free(json->word.items);
  return complete;
}

char *schematic_name_net(const struct schematic *schematic, uint32_t net) {
  for (size_t index = 0; index < schematic->wires.count; index++) {
    const struct bus *wire = &schematic->wires.items[index];
    for (size_t bit = 0; bit < wire->width; bit++)
      if (wire->bits[bit] == net) return bus_name_bits(wire, bit, 1);
  }
  return NULL;
}

void schematic_release(struct schematic *schematic) {
  for (size_t index = 0; index < schematic->statements.count; index++) {
    free(schematic->statements.items[index].name);
    free(schematic->statements.items[index].source);
  }
  free(schematic->statements.items);
  free(schematic->nets.items);
  buses_release(&schematic->wires);
  free(schematic->top);
}
