/* The signatures of compressed data, and of archives, which are refused by name. */
#include "formats/compression.h"

#include "formats/decompressors.h"

#include <string.h>

enum {
  SIGNATURE_BYTES = 4, /* no more, since "a 0\n" on a pipe waits for its answer */
  MOST_LAYERS = 3      /* a download may be compressed twice; a file can unpack to itself */
};

struct signature {
  const char *name, *bytes;
};

static const struct signature COMPRESSORS[] = {{"gzip", "\x1f\x8b"}, {"bzip2", "BZh"},
                                               {"xz", "\xfd\x37zX"}, {"zstd", "\x28\xb5\x2f\xfd"},
                                               {"zstd", "P*M\x18"},  {0}};

static const struct signature ARCHIVES[] = {{"zip", "PK\3\4"}, {"7z", "7z\xbc\xaf"}, {0}};

static const char *find_signature(const struct source *source, const struct signature *table) {
  for (; table->name; table++) {
    size_t length = strlen(table->bytes);
    if (source_unread(source) >= length && memcmp(source->cursor, table->bytes, length) == 0) break;
  }
  return table->name;
}

/* This only makes a message clearer, so it does not wait for the bytes. */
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
  return strcmp(name, "gzip") == 0 ? gzip_open(source) : libarchive_open(source, name);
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
    const char *name = find_signature(source, COMPRESSORS);
    if (!name) return source;
    if (layers == MOST_LAYERS)
      return refuse(source, "the input is compressed with", name, " too many times over");
    source = add_decompressor(source, name);
  }
}
