/* Runs a script again with a proof or a log of calls. The files must pass the checker, and the
 * solver must behave just as it does without them. */
#ifndef FUZZ_CERTIFY_H
#define FUZZ_CERTIFY_H

#include "fuzz/script.h"

/* Ends a clausal script with a step that asks for one, such as "idrup" or "drat+calls". */
void ask_for_certificate(struct script *script, struct random *random);

/* For the first `steps` steps. Returns null, or what is wrong. */
const char *certify(const struct script *script, size_t steps, const char *name);

/* If the script ends by asking for a certificate, makes its own solver write that instead. */
void write_certificate_unchecked(struct script *script);

#endif
