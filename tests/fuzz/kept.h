/* Runs a script with a proof in memory. The tracer's steps must pass the checker, and the oracle
 * judges cores of clauses and interpolants, against the fuzzer's own account of the calls. */
#ifndef FUZZ_KEPT_H
#define FUZZ_KEPT_H

#include "fuzz/transcript.h"

#include <watch_proof.h>

/* The script must leave 2^24 numbers above its variables. Returns null, or what is wrong. */
const char *transcribe_with_kept_proof(const struct script *script, watch_solver *solver,
                                       struct transcript *transcript, watch_proof_use use);

#endif
