/* The sources behind compression_unpack, which exist only with HAVE_LIBARCHIVE.
 *
 * Their libraries are loaded when a file needs them. To link libarchive would load a dozen more
 * at every start, which takes longer than many a formula takes to solve. */
#ifndef DECOMPRESSORS_H
#define DECOMPRESSORS_H

#include "formats/source.h"

/* Each returns a new source on top of this one. libarchive could unpack gzip too, but does not
 * check its checksum, and a damaged formula would get an answer. */
struct source *gzip_open(struct source *compressed);
struct source *zstd_open(struct source *compressed);
struct source *libarchive_open(struct source *compressed, const char *compressor);

/* Loads the first library that it finds in a list that ends in null, and never unloads it. Failing
 * that, it fails the source and returns null. */
void *decompressor_load(struct source *source, const char *const *file_names);

/* Sets a pointer to a function of that library. Failing that, it fails the source. */
void decompressor_find(struct source *source, void *library, const char *name, void *pointer);

/* A member for such a pointer, with the type that the library's header declares. */
#define LOADED_FUNCTION(name) __typeof__ (&(name))(name)
#define FIND_FUNCTION(source, library, holder, name)                                               \
  decompressor_find(source, library, #name, (void *)&(holder)->name)

/* Passes what follows the last stream, and fails the source unless that is padding. `saw_garbage`
 * says that the caller has already passed bytes that were not padding. Returns 0. */
size_t decompressor_finish(struct source *source, const char *compressor, bool saw_garbage);

#endif
