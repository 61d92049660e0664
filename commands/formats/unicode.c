/* The decoder of UTF-16 and UTF-32. Half a surrogate pair becomes the replacement character, since
 * a comment may hold anything. */
#include "formats/unicode.h"

#include <stdint.h>
#include <string.h>

enum {
  ASCII_END = 0x80,
  HIGH_SURROGATES = 0xd800,
  LOW_SURROGATES = 0xdc00,
  SURROGATE_BITS = 10,
  BYTE_ORDER_MARK = 0xfeff,
  REPLACEMENT = 0xfffd,
  FIRST_PAIRED = 0x10000,
  LAST_CHARACTER = 0x10ffff,
  WIDEST_UNIT_BYTES = 4
};

struct encoding {
  size_t unit_bytes;
  bool big_endian;
};

static uint32_t unit_at(const struct encoding *encoding, const unsigned char *bytes) {
  uint32_t unit = 0;
  for (size_t index = 0; index < encoding->unit_bytes; index++)
    unit = unit << 8 | bytes[encoding->big_endian ? index : encoding->unit_bytes - 1 - index];
  return unit;
}

static bool is_among(uint32_t unit, uint32_t surrogates) {
  return unit >> SURROGATE_BITS == surrogates >> SURROGATE_BITS;
}

/* Takes a character from the unread bytes, unless they hold only a part of one. */
static bool take_character(const struct encoding *encoding, struct source *encoded,
                           uint32_t *character) {
  size_t width = encoding->unit_bytes;
  if (source_unread(encoded) < width) return false;
  uint32_t unit = unit_at(encoding, encoded->cursor);
  if (is_among(unit, HIGH_SURROGATES)) {
    if (source_unread(encoded) < 2 * width) return false;
    uint32_t next = unit_at(encoding, encoded->cursor + width);
    if (is_among(next, LOW_SURROGATES)) {
      unit = FIRST_PAIRED + ((unit - HIGH_SURROGATES) << SURROGATE_BITS) + (next - LOW_SURROGATES);
      encoded->cursor += width;
    }
  }
  encoded->cursor += width;
  bool is_half = is_among(unit, HIGH_SURROGATES) || is_among(unit, LOW_SURROGATES);
  *character = is_half || unit > LAST_CHARACTER ? REPLACEMENT : unit;
  return true;
}

/* Returns the number of bytes. */
static size_t write_utf8(uint32_t character, unsigned char *bytes) {
  enum { PAYLOAD_BITS = 6, CONTINUATION = 0x80, FIRST_OF_THREE_BYTES = 0x800 };
  static const unsigned char LEAD[] = {0, 0xc0, 0xe0, 0xf0};
  size_t last = 0;
  if (character >= ASCII_END) last++;
  if (character >= FIRST_OF_THREE_BYTES) last++;
  if (character >= FIRST_PAIRED) last++;
  for (size_t index = last; index > 0; index--, character >>= PAYLOAD_BITS)
    bytes[index] = (unsigned char)(CONTINUATION | character % (1 << PAYLOAD_BITS));
  bytes[0] = (unsigned char)(LEAD[last] | character);
  return last + 1;
}

static size_t decode(struct source *source, unsigned char *bytes, size_t room) {
  const struct encoding *encoding = source->state;
  size_t count = 0;
  do {
    uint32_t character;
    while (room - count >= SOURCE_LEAST_ROOM && take_character(encoding, source->below, &character))
      count += write_utf8(character, bytes + count);
  } while (count == 0 && source_more(source->below));
  if (count > 0 || source_unread(source->below) == 0) return count;
  return source_fail(source, "the UTF-%zu text is cut off in the middle of a character",
                     8 * encoding->unit_bytes);
}

/* Every format starts with an ASCII character, whose zero bytes show the encoding if no mark does.
 * The wider encodings come first, since their first unit starts like one of the narrower. */
static const struct encoding *recognise(struct source *source) {
  static const struct encoding ENCODINGS[] = {{4, false}, {4, true}, {2, false}, {2, true}};
  source_await(source, WIDEST_UNIT_BYTES);
  for (size_t index = 0; index < sizeof ENCODINGS / sizeof *ENCODINGS; index++) {
    const struct encoding *encoding = &ENCODINGS[index];
    if (source_unread(source) < encoding->unit_bytes) continue;
    uint32_t unit = unit_at(encoding, source->cursor);
    if (unit == BYTE_ORDER_MARK || (unit > 0 && unit < ASCII_END)) return encoding;
  }
  return NULL;
}

/* A second mark is left by a tool that converts a file and takes the first for text. */
static void drop_marks(struct source *source) {
  static const unsigned char MARK[] = {0xef, 0xbb, 0xbf};
  while (source_await(source, sizeof MARK) && memcmp(source->cursor, MARK, sizeof MARK) == 0)
    source->cursor += sizeof MARK;
}

struct source *unicode_decode(struct source *source) {
  static const struct source_kind KIND = {decode, NULL, sizeof(struct encoding)};
  const struct encoding *encoding = recognise(source);
  if (encoding) {
    source = source_new(&KIND, source);
    *(struct encoding *)source->state = *encoding;
  }
  drop_marks(source);
  return source;
}
