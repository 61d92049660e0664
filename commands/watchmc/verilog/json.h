/* Reads the JSON that Yosys writes, piece by piece, without building a tree.
 *
 * Commas and colons count as blanks, and strings and numbers are both words. After an error, every
 * object and array seems to end, and every word is empty. */
#ifndef JSON_H
#define JSON_H

#include "formats/input.h"

struct json {
  struct input input;
  struct {
    char *items;
    size_t count, capacity;
  } word;
};

/* Passes the start of an object or array. */
void json_enter(struct json *json);

/* Whether the object or array has more in it. If not, this passes its end. */
bool json_more(struct json *json);

/* A key, string or number. It is valid until the next word is read. */
const char *json_word(struct json *json);

/* Passes a value of any kind. */
void json_skip(struct json *json);

/* Within an object: passes members until it has read this key, or else the end, and tells which. */
bool json_find(struct json *json, const char *key);

#endif
