/* Feeds the fuzzer's bytes to a reader, twice. */
#include "libfuzzer/reader.h"

#include "formats/compression.h"

#include <string.h>

/* A few compressed bytes can stand for gigabytes, which would only use up the time. */
enum { MOST_UNPACKED_BYTES = 1 << 18, LARGEST_PIECE = 5 };

struct feed {
  const uint8_t *data;
  size_t left;
  bool in_pieces;
};

static size_t produce(struct source *source, unsigned char *bytes, size_t room) {
  struct feed *feed = source->state;
  size_t count = feed->in_pieces ? 1 + feed->left / 2 % LARGEST_PIECE : room;
  if (count > room) count = room;
  if (count > feed->left) count = feed->left;
  if (count == 0) return 0;
  memcpy(bytes, feed->data, count);
  feed->data += count;
  feed->left -= count;
  return count;
}

static struct source *open_feed(struct feed feed) {
  static const struct source_kind KIND = {produce, NULL, sizeof feed};
  struct source *source = source_new(&KIND, NULL);
  *(struct feed *)source->state = feed;
  return source;
}

/* The first look at the bytes sees only what has arrived, so a tar archive is left out too. */
static bool is_worth_reading(struct feed feed) {
  struct source *source = compression_unpack(open_feed(feed));
  bool is_tar = strstr(source->fault, "tar archive") != NULL;
  size_t total = 0;
  do {
    total += source_unread(source);
    source->cursor = source->limit;
  } while (total <= MOST_UNPACKED_BYTES && source_more(source));
  source_release(source);
  return total <= MOST_UNPACKED_BYTES && !is_tar;
}

/* Returns 0 if the input failed. */
static uint64_t read_feed(struct feed feed) {
  struct input input;
  input_open_source(&input, "input", open_feed(feed));
  input.strict = feed.left % 4 == 0;
  uint64_t digest = digest_add(reader_digest(&input), (int64_t)input.line);
  input_close(&input);
  return input_ok(&input) ? digest : 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  struct feed whole = {data, size, false};
  struct feed pieces = {data, size, true};
  if (!is_worth_reading(whole)) return 0;
  uint64_t digest = read_feed(whole);
  uint64_t digest_of_pieces = read_feed(pieces);
  assert(digest == digest_of_pieces);
  return 0;
}
