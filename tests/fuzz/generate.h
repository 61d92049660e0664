/* Makes the script of a seed. */
#ifndef FUZZ_GENERATE_H
#define FUZZ_GENERATE_H

#include "fuzz/script.h"

/* The workloads are numbered from 0; past the last one this returns null. */
const char *workload_name(size_t index);

/* `only` is the name of a workload, or null for any. */
struct script generate_script(uint64_t seed, const char *only, bool may_certify);

#endif
