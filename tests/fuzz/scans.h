/* Scans for watch_set_scan that keep its contract, and no more than that. They need no context. */
#ifndef FUZZ_SCANS_H
#define FUZZ_SCANS_H

#include <watch.h>

enum { SCANS = 3 };

/* They are numbered from 1; any other number gives null. */
watch_scan_function *scan_number(int32_t number);

#endif
