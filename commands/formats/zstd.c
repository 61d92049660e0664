/* Unpacks zstd with libzstd, one frame after another.
 *
 * libarchive would refuse what `zstd --long` writes, since it cannot raise the limit on the window.
 * The few types and numbers that are needed belong to the stable interface of libzstd (1.4 on).
 * They are declared here, so that the build needs no further package. */
#include "formats/decompressors.h"

#ifdef HAVE_LIBARCHIVE

#include <string.h>

enum { PARAMETER_LARGEST_WINDOW = 100, LARGEST_WINDOW_BITS = sizeof(size_t) > 4 ? 31 : 30 };
enum { NO_ERROR = 0, ERROR_WINDOW_TOO_LARGE = 16, ERROR_OUT_OF_MEMORY = 64 };

struct packed_bytes {
  const void *start;
  size_t size, used;
};

struct unpacked_bytes {
  void *start;
  size_t size, used;
};

struct zstd {
  void *(*ZSTD_createDCtx)(void);
  size_t (*ZSTD_DCtx_setParameter)(void *context, int parameter, int value);
  size_t (*ZSTD_decompressStream)(void *context, struct unpacked_bytes *, struct packed_bytes *);
  size_t (*ZSTD_freeDCtx)(void *context);
  int (*ZSTD_getErrorCode)(size_t status);
  const char *(*ZSTD_getErrorName)(size_t status);
  void *context;
  bool frame_ended;
};

/* A frame of data, or one of the sixteen kinds that are skipped. */
static bool frame_follows(struct source *compressed) {
  if (!source_await(compressed, 4)) return false;
  const unsigned char *magic = compressed->cursor;
  return memcmp(magic, "\x28\xb5\x2f\xfd", 4) == 0 ||
         (magic[0] >> 4 == 5 && memcmp(magic + 1, "\x2a\x4d\x18", 3) == 0);
}

static size_t fail(struct source *source, size_t status) {
  const struct zstd *zstd = source->state;
  int error = zstd->ZSTD_getErrorCode(status);
  if (error == ERROR_OUT_OF_MEMORY) return source_fail(source, "out of memory for the zstd window");
  if (error == ERROR_WINDOW_TOO_LARGE)
    return source_fail(source, "the zstd data asks for a window beyond 2^%d bytes",
                       LARGEST_WINDOW_BITS);
  return source_fail(source, "the zstd data is damaged (%s)", zstd->ZSTD_getErrorName(status));
}

static size_t unpack(struct source *source, unsigned char *bytes, size_t room) {
  struct zstd *zstd = source->state;
  struct source *compressed = source->below;
  struct unpacked_bytes unpacked = {bytes, room, 0};
  while (unpacked.used == 0) {
    if (zstd->frame_ended && !frame_follows(compressed))
      return decompressor_finish(source, "zstd", false);
    struct packed_bytes packed = {compressed->cursor, source_unread(compressed), 0};
    size_t status = zstd->ZSTD_decompressStream(zstd->context, &unpacked, &packed);
    if (zstd->ZSTD_getErrorCode(status) != NO_ERROR) return fail(source, status);
    compressed->cursor += packed.used;
    zstd->frame_ended = status == 0;
    if (unpacked.used == 0 && !zstd->frame_ended && !source_await(compressed, 1))
      return source_fail(source, "the zstd data is cut off");
  }
  return unpacked.used;
}

static void release(struct source *source) {
  const struct zstd *zstd = source->state;
  if (zstd->context) zstd->ZSTD_freeDCtx(zstd->context);
}

static bool load(struct source *source, struct zstd *zstd) {
  static const char *const NAMES[] = {"libzstd.so.1", "libzstd.1.dylib", "libzstd.so", NULL};
  void *library = decompressor_load(source, NAMES);
  if (!library) return false;
  FIND_FUNCTION(source, library, zstd, ZSTD_createDCtx);
  FIND_FUNCTION(source, library, zstd, ZSTD_DCtx_setParameter);
  FIND_FUNCTION(source, library, zstd, ZSTD_decompressStream);
  FIND_FUNCTION(source, library, zstd, ZSTD_freeDCtx);
  FIND_FUNCTION(source, library, zstd, ZSTD_getErrorCode);
  FIND_FUNCTION(source, library, zstd, ZSTD_getErrorName);
  return !source->ended;
}

struct source *zstd_open(struct source *compressed) {
  static const struct source_kind KIND = {unpack, release, sizeof(struct zstd)};
  struct source *source = source_new(&KIND, compressed);
  struct zstd *zstd = source->state;
  if (!load(source, zstd)) return source;
  zstd->context = zstd->ZSTD_createDCtx();
  if (zstd->context)
    zstd->ZSTD_DCtx_setParameter(zstd->context, PARAMETER_LARGEST_WINDOW, LARGEST_WINDOW_BITS);
  else
    source_fail(source, "out of memory");
  return source;
}

#endif
