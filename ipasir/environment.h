/* Options from the environment, for clients that know only IPASIR. */
#ifndef WATCH_IPASIR_ENVIRONMENT_H
#define WATCH_IPASIR_ENVIRONMENT_H

#include "watch.h"

/* Applies WATCH_OPTIONS="name=value,...". A bad entry gets one line on stderr and is skipped. */
void watch__apply_environment(watch_solver *solver);

#endif
