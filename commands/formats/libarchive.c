/* Unpacks bzip2, xz, lzma and lz4 with libarchive, as the one entry of a "raw" archive. */
#include "common/posix.h"

#include "formats/decompressors.h"

#ifdef HAVE_LIBARCHIVE

#include <archive.h>
#include <errno.h>
#include <stdint.h>

struct unpacker {
  LOADED_FUNCTION(archive_read_new);
  LOADED_FUNCTION(archive_read_support_format_raw);
  LOADED_FUNCTION(archive_read_support_format_empty);
  LOADED_FUNCTION(archive_read_open);
  LOADED_FUNCTION(archive_read_next_header);
  LOADED_FUNCTION(archive_read_data);
  LOADED_FUNCTION(archive_read_free);
  LOADED_FUNCTION(archive_filter_count);
  LOADED_FUNCTION(archive_filter_bytes);
  LOADED_FUNCTION(archive_errno);
  LOADED_FUNCTION(archive_error_string);
  int (*support_filter)(struct archive *archive);

  const char *compressor;
  struct archive *archive;
  int64_t bytes_fed, bytes_before_zeros; /* the second leaves out the zeros at the end */
};

static la_ssize_t feed(struct archive *archive, void *context, const void **block) {
  (void)archive;
  struct source *source = context;
  struct unpacker *unpacker = source->state;
  struct source *compressed = source->below;
  if (!source_await(compressed, 1)) return 0;
  size_t count = source_unread(compressed);
  size_t before_zeros = count;
  while (before_zeros > 0 && compressed->cursor[before_zeros - 1] == 0) before_zeros--;
  if (before_zeros > 0) unpacker->bytes_before_zeros = unpacker->bytes_fed + (int64_t)before_zeros;
  unpacker->bytes_fed += (int64_t)count;
  *block = compressed->cursor;
  compressed->cursor = compressed->limit;
  return (la_ssize_t)count;
}

static size_t fail(struct source *source) {
  const struct unpacker *unpacker = source->state;
  if (unpacker->archive_errno(unpacker->archive) == ENOMEM)
    return source_fail(source, "out of memory");
  const char *reason = unpacker->archive_error_string(unpacker->archive);
  return source_fail(source, "the %s data is %s (%s)", unpacker->compressor,
                     source->below->ended ? "cut off or damaged" : "damaged",
                     reason ? reason : "no reason given");
}

/* libarchive ends without a word at bytes that start no stream. */
static size_t finish(struct source *source) {
  enum { BOTTOM_FILTER = -1 };
  const struct unpacker *unpacker = source->state;
  int64_t used = unpacker->archive_filter_bytes(unpacker->archive, BOTTOM_FILTER);
  return decompressor_finish(source, unpacker->compressor, used < unpacker->bytes_before_zeros);
}

static size_t unpack(struct source *source, unsigned char *bytes, size_t room) {
  const struct unpacker *unpacker = source->state;
  la_ssize_t count = unpacker->archive_read_data(unpacker->archive, bytes, room);
  if (count < 0) return fail(source);
  return count > 0 ? (size_t)count : finish(source);
}

static void release(struct source *source) {
  const struct unpacker *unpacker = source->state;
  if (unpacker->archive) unpacker->archive_read_free(unpacker->archive);
}

static bool load(struct source *source, struct unpacker *unpacker) {
  static const char *const NAMES[] = {"libarchive.so.13", "libarchive.13.dylib", "libarchive.so",
                                      NULL};
  void *library = decompressor_load(source, NAMES);
  if (!library) return false;
  FIND_FUNCTION(source, library, unpacker, archive_read_new);
  FIND_FUNCTION(source, library, unpacker, archive_read_support_format_raw);
  FIND_FUNCTION(source, library, unpacker, archive_read_support_format_empty);
  FIND_FUNCTION(source, library, unpacker, archive_read_open);
  FIND_FUNCTION(source, library, unpacker, archive_read_next_header);
  FIND_FUNCTION(source, library, unpacker, archive_read_data);
  FIND_FUNCTION(source, library, unpacker, archive_read_free);
  FIND_FUNCTION(source, library, unpacker, archive_filter_count);
  FIND_FUNCTION(source, library, unpacker, archive_filter_bytes);
  FIND_FUNCTION(source, library, unpacker, archive_errno);
  FIND_FUNCTION(source, library, unpacker, archive_error_string);
  char name[sizeof "archive_read_support_filter_bzip2"];
  snprintf(name, sizeof name, "archive_read_support_filter_%s", unpacker->compressor);
  decompressor_find(source, library, name, (void *)&unpacker->support_filter);
  return !source->ended;
}

static size_t open_entry(struct source *source, struct unpacker *unpacker) {
  struct archive *archive = unpacker->archive = unpacker->archive_read_new();
  if (!archive) return source_fail(source, "out of memory");
  /* ARCHIVE_WARN means that libarchive would run an external program to unpack the data. */
  if (unpacker->support_filter(archive) != ARCHIVE_OK)
    return source_fail(source, "this libarchive was built without %s", unpacker->compressor);
  unpacker->archive_read_support_format_raw(archive);
  unpacker->archive_read_support_format_empty(archive);
  if (unpacker->archive_read_open(archive, source, NULL, feed, NULL) != ARCHIVE_OK)
    return fail(source);
  /* If its filter does not recognise the header, libarchive hands on the bytes still packed. */
  if (unpacker->archive_filter_count(archive) < 2)
    return source_fail(source, "the %s header is cut off or damaged", unpacker->compressor);

  struct archive_entry *entry = NULL;
  int status = unpacker->archive_read_next_header(archive, &entry);
  if (status == ARCHIVE_OK) return 0;
  source->ended = true;
  return status == ARCHIVE_EOF ? finish(source) : fail(source);
}

struct source *libarchive_open(struct source *compressed, const char *compressor) {
  static const struct source_kind KIND = {unpack, release, sizeof(struct unpacker)};
  struct source *source = source_new(&KIND, compressed);
  struct unpacker *unpacker = source->state;
  unpacker->compressor = compressor;
  if (load(source, unpacker)) open_entry(source, unpacker);
  return source;
}

#endif
