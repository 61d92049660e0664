/* Runs a script again with a proof or a log of calls. The files must pass the checker, and the
 * solver must behave just as it does without them. */
#ifndef FUZZ_CERTIFY_H
#define FUZZ_CERTIFY_H

#include "fuzz/script.h"

/* What can be asked for, such as "idrup" or "drat+calls"; null past the last. */
const char *certificate_name(size_t index);

/* For the first `steps` steps. Returns null, or what is wrong. */
const char *certify(const struct script *script, size_t steps, const char *name);

#endif
