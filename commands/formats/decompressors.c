/* What the decompressors share: loading a library, and judging the end of the data. */
#include "common/posix.h"

#include "formats/decompressors.h"

#ifdef HAVE_LIBARCHIVE

#include <dlfcn.h>
#include <string.h>

void *decompressor_load(struct source *source, const char *const *file_names) {
  for (const char *const *name = file_names; *name; name++) {
    void *library = dlopen(*name, RTLD_LAZY);
    if (library) return library;
  }
  source_fail(
      source,
      "the input is compressed, and %s cannot be loaded; install it, or unpack the input first",
      *file_names);
  return NULL;
}

void decompressor_find(struct source *source, void *library, const char *name, void *pointer) {
  void *function = dlsym(library, name);
  if (!function) source_fail(source, "the input is compressed, and a library lacks %s", name);
  memcpy(pointer, (const void *)&function, sizeof function);
}

/* Trailing bytes are not ignored: they may be appended clauses, or a stream with a damaged
 * start. */
size_t decompressor_finish(struct source *source, const char *compressor, bool saw_garbage) {
  if (!saw_garbage && source_skip_rest(source->below)) return 0;
  return source_fail(source, "the %s data is followed by garbage, or by a part that is cut off",
                     compressor);
}

#endif
