/* Turns UTF-16 and UTF-32, in either byte order, into UTF-8. */
#ifndef UNICODE_H
#define UNICODE_H

#include "formats/source.h"

/* Returns a decoder on top of the source if its first bytes call for one, or else the source. A
 * byte-order mark is dropped either way. */
struct source *unicode_decode(struct source *source);

#endif
