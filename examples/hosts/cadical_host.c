/* A program for CaDiCaL. It runs on either solver:
 *
 *   cc cadical_host.c -lcadical -lstdc++ -lm
 *   cc cadical_host.c $(pkg-config --cflags --libs libwatch-cadical) */
#include <ccadical.h>
#include <stdio.h>

enum { RAIN = 1, WET };

int main(void) {
  CCaDiCaL *solver = ccadical_init();
  ccadical_add(solver, -RAIN);
  ccadical_add(solver, WET);
  ccadical_add(solver, 0);
  ccadical_assume(solver, RAIN);
  int is_wet = ccadical_solve(solver) == 10 && ccadical_val(solver, WET) > 0;
  printf("%s: the grass is %s\n", ccadical_signature(), is_wet ? "wet" : "dry");
  ccadical_release(solver);
  return !is_wet;
}
