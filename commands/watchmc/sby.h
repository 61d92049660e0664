/* --sby: watchmc as an engine of SymbiYosys, in the place of suprove, aigbmc or rIC3. */
#ifndef SBY_H
#define SBY_H

#include <stdint.h>

/* If an argument is --sby, this takes those meant for the three programs out of the list, and sets
 * the bound if they give one. Dies if they ask for liveness. */
void sby_translate_arguments(int *argc, char **argv, uint64_t *bound);

#endif
