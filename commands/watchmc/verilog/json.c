/* The tokens of JSON. */
#include "watchmc/verilog/json.h"

#include "common/memory.h"

#include <stdlib.h>
#include <string.h>

static bool is_separator(int byte) {
  return byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t' || byte == ',' || byte == ':';
}

static bool is_opening(int byte) { return byte == '{' || byte == '['; }
static bool is_closing(int byte) { return byte == '}' || byte == ']'; }

static void refuse(struct input *input) {
  input_fail(input, input->line, "Yosys's output is cut off, or is not JSON");
}

static int peek_token(struct input *input) {
  while (is_separator(input_peek(input))) {
    if (input_peek(input) == '\n') input->line++;
    input_advance(input);
  }
  return input_peek(input);
}

static int take_byte(struct input *input) {
  int byte = input_peek(input);
  if (byte == INPUT_END)
    refuse(input);
  else
    input_advance(input);
  return byte;
}

/* What follows "\u". Yosys escapes single bytes, and writes those above 127 as "\uFFFFFFC3". */
static int read_escaped_byte(struct input *input) {
  char digits[sizeof "FFFFFFC3"] = "";
  size_t count = input_peek(input) == 'F' ? sizeof digits - 1 : sizeof "001B" - 1;
  for (size_t index = 0; index < count; index++) digits[index] = (char)take_byte(input);
  return (unsigned char)strtoul(digits, NULL, 16);
}

/* No name needs its control characters, so all are the same. */
static int read_escape(struct input *input) {
  int byte = take_byte(input);
  if (byte == 'u') return read_escaped_byte(input);
  return byte == '"' || byte == '\\' || byte == '/' ? byte : '_';
}

static void read_string(struct json *json) {
  struct input *input = &json->input;
  input_advance(input);
  for (int byte = take_byte(input); byte != '"' && byte != INPUT_END; byte = take_byte(input))
    APPEND(&json->word, (char)(byte == '\\' ? read_escape(input) : byte));
}

static void read_number(struct json *json) {
  struct input *input = &json->input;
  for (int byte = input_peek(input); byte == '-' || (byte >= '0' && byte <= '9');
       byte = input_peek(input))
    APPEND(&json->word, (char)take_byte(input));
  if (json->word.count == 0) refuse(input);
}

const char *json_word(struct json *json) {
  json->word.count = 0;
  if (peek_token(&json->input) == '"')
    read_string(json);
  else
    read_number(json);
  APPEND(&json->word, '\0');
  return json->word.items;
}

void json_enter(struct json *json) {
  if (is_opening(peek_token(&json->input)))
    input_advance(&json->input);
  else
    refuse(&json->input);
}

bool json_more(struct json *json) {
  int byte = peek_token(&json->input);
  if (byte != INPUT_END && !is_closing(byte)) return true;
  take_byte(&json->input);
  return false;
}

void json_skip(struct json *json) {
  size_t depth = 0;
  do {
    if (depth > 0 && !json_more(json)) {
      depth--;
    } else if (is_opening(peek_token(&json->input))) {
      json_enter(json);
      depth++;
    } else {
      json_word(json);
    }
  } while (depth > 0);
}

bool json_find(struct json *json, const char *key) {
  while (json_more(json)) {
    if (strcmp(json_word(json), key) == 0) return true;
    json_skip(json);
  }
  return false;
}
