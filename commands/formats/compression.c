/* The signatures of compressed data, and of archives, which are refused by name. */
#include "formats/compression.h"

#include "formats/decompressors.h"

#include <string.h>

enum {
  SIGNATURE_BYTES = 4, /* no more: a client on a pipe may write "a 0\n" and wait for the answer */
  MOST_LAYERS = 3      /* some downloads have two; without a limit, a crafted file never ends */
};

struct signature {
  const char *name, *bytes;
  size_t length;
};

/* lzma has no signature. Its first bytes here are the settings that every common writer uses. */
static const struct signature COMPRESSORS[] = {
    {"gzip", "\x1f\x8b", 2}, {"bzip2", "BZh", 3},
    {"xz", "\xfd\x37zX", 4}, {"lzma", "\x5d\0", 2},
    {"lz4", "\4\"M\x18", 4}, {"zstd", "\x28\xb5\x2f\xfd", 4},
    {"zstd", "P*M\x18", 4},  {0}};

static const struct signature OTHER_COMPRESSORS[] = {
    {"lzip", "LZIP", 4}, {"compress (.Z)", "\x1f\x9d", 2}, {"legacy lz4", "\2!L\x18", 4}, {0}};

static const struct signature ARCHIVES[] = {{"zip", "PK\3\4", 4}, {"7z", "7z\xbc\xaf", 4}, {0}};

static const char *find_signature(const struct source *source, const struct signature *table) {
  for (; table->name; table++)
    if (source_unread(source) >= table->length &&
        memcmp(source->cursor, table->bytes, table->length) == 0)
      break;
  return table->name;
}

/* Knowing tar only makes the error clearer, so it does not wait for the bytes. */
static bool is_tar(const struct source *source) {
  enum { MAGIC_OFFSET = 256 }; /* with the zero before it, which text does not have */
  static const char MAGIC[] = {0, 'u', 's', 't', 'a', 'r'};
  return source_unread(source) >= MAGIC_OFFSET + sizeof MAGIC &&
         memcmp(source->cursor + MAGIC_OFFSET, MAGIC, sizeof MAGIC) == 0;
}

static struct source *refuse(struct source *source, const char *what, const char *name,
                             const char *remedy) {
  source->cursor = source->limit;
  if (!source_find_trouble(source)) source_fail(source, "%s %s%s", what, name, remedy);
  return source;
}

static struct source *add_decompressor(struct source *source, const char *name) {
#ifdef HAVE_LIBARCHIVE
  if (strcmp(name, "gzip") == 0) return gzip_open(source);
  return strcmp(name, "zstd") == 0 ? zstd_open(source) : libarchive_open(source, name);
#else
  return refuse(source, "the input is compressed with", name,
                ", and this command was built without libarchive and zlib; unpack it first");
#endif
}

struct source *compression_unpack(struct source *source) {
  for (int layers = 0;; layers++) {
    source_await(source, SIGNATURE_BYTES);
    const char *archive = is_tar(source) ? "tar" : find_signature(source, ARCHIVES);
    if (archive) return refuse(source, "the input is a", archive, " archive; unpack it first");
    const char *other = find_signature(source, OTHER_COMPRESSORS);
    if (other)
      return refuse(source, "the input is compressed with", other,
                    ", which is not supported; unpack it first");
    const char *name = find_signature(source, COMPRESSORS);
    if (!name) return source;
    if (layers == MOST_LAYERS)
      return refuse(source, "the input is compressed with", name, " too many times over");
    source = add_decompressor(source, name);
  }
}
