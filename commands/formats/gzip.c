/* Unpacks gzip with zlib, one member after another. */
#include "formats/decompressors.h"

#ifdef HAVE_LIBARCHIVE

#define ZLIB_CONST
#include <zlib.h>

struct gzip {
  LOADED_FUNCTION(inflateInit2_);
  LOADED_FUNCTION(inflate);
  LOADED_FUNCTION(inflateReset);
  LOADED_FUNCTION(inflateEnd);
  z_stream stream;
  bool started, member_ended;
};

static bool member_follows(struct source *compressed) {
  return source_await(compressed, 2) && compressed->cursor[0] == 0x1f &&
         compressed->cursor[1] == 0x8b;
}

/* Runs zlib on the bytes at hand, and returns its status. */
static int inflate_unread(struct gzip *gzip, struct source *compressed) {
  gzip->stream.next_in = compressed->cursor;
  gzip->stream.avail_in = (uInt)source_unread(compressed);
  int status = gzip->inflate(&gzip->stream, Z_NO_FLUSH);
  compressed->cursor = gzip->stream.next_in;
  gzip->member_ended = status == Z_STREAM_END;
  return status;
}

static size_t unpack(struct source *source, unsigned char *bytes, size_t room) {
  struct gzip *gzip = source->state;
  gzip->stream.next_out = bytes;
  gzip->stream.avail_out = (uInt)room;
  while (gzip->stream.avail_out == room) {
    if (gzip->member_ended) {
      if (!member_follows(source->below)) return decompressor_finish(source, "gzip", false);
      gzip->inflateReset(&gzip->stream);
    }
    int status = inflate_unread(gzip, source->below);
    if (status == Z_MEM_ERROR) return source_fail(source, "out of memory");
    if (status == Z_BUF_ERROR) {
      if (!source_more(source->below)) return source_fail(source, "the gzip data is cut off");
    } else if (status != Z_OK && status != Z_STREAM_END) {
      return source_fail(source, "the gzip data is damaged (%s)",
                         gzip->stream.msg ? gzip->stream.msg : "no reason given");
    }
  }
  return room - gzip->stream.avail_out;
}

static void release(struct source *source) {
  struct gzip *gzip = source->state;
  if (gzip->started) gzip->inflateEnd(&gzip->stream);
}

static bool load(struct source *source, struct gzip *gzip) {
  static const char *const NAMES[] = {"libz.so.1", "libz.1.dylib", "libz.so", NULL};
  void *library = decompressor_load(source, NAMES);
  if (!library) return false;
  FIND_FUNCTION(source, library, gzip, inflateInit2_);
  FIND_FUNCTION(source, library, gzip, inflate);
  FIND_FUNCTION(source, library, gzip, inflateReset);
  FIND_FUNCTION(source, library, gzip, inflateEnd);
  return !source->ended;
}

struct source *gzip_open(struct source *compressed) {
  enum { WITH_GZIP_WRAPPER = 16 };
  static const struct source_kind KIND = {unpack, release, sizeof(struct gzip)};
  struct source *source = source_new(&KIND, compressed);
  struct gzip *gzip = source->state;
  if (!load(source, gzip)) return source;
  gzip->started = gzip->inflateInit2_(&gzip->stream, MAX_WBITS + WITH_GZIP_WRAPPER, ZLIB_VERSION,
                                      (int)sizeof gzip->stream) == Z_OK;
  if (!gzip->started) source_fail(source, "out of memory");
  return source;
}

#endif
