/* Recognises compressed data by its first bytes, and unpacks it.
 *
 * Streams that follow each other are joined. A stream that is cut off, a wrong checksum and
 * anything but zeros after the last stream are faults. */
#ifndef COMPRESSION_H
#define COMPRESSION_H

#include "formats/source.h"

/* Returns a decompressor on top of the source if its first bytes call for one, or else
 * the source. */
struct source *compression_unpack(struct source *source);

#endif
