/* The file name "-" for a proof or a log of calls. */
#ifndef REDIRECT_H
#define REDIRECT_H

/* Makes a solver option that names a file write to standard output, or dies. No other thread may
 * open a file meanwhile. */
void redirect_to_standard_output(void *solver, const char *option);

#endif
