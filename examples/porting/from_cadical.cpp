// One session, first with CaDiCaL and then call by call with libwatch. Both print the same.
//
//   c++ from_cadical.cpp $(pkg-config --cflags --libs libwatch) -lcadical
#include <cadical.hpp>
#include <watch.h>

#include <cstdio>
#include <initializer_list>

enum { RAIN = 1, WET, MOWING, SUNDAY };

static void with_cadical() {
  CaDiCaL::Solver solver;
  solver.set("seed", 3);
  for (const int literal : {-RAIN, +WET, 0, -WET, -MOWING, 0}) solver.add(literal);
  solver.freeze(RAIN);

  solver.assume(RAIN);
  std::printf("with rain: %d\n", solver.solve());
  std::printf("mowing: %d\n", solver.val(MOWING) > 0);

  solver.assume(RAIN);
  for (const int literal : {-WET, +MOWING, 0}) solver.constrain(literal);
  std::printf("with a clause for one solve: %d\n", solver.solve());
  std::printf("rain is in the core: %d\n", solver.failed(RAIN));
  std::printf("so is that clause: %d\n", solver.constraint_failed());

  for (const int literal : {+SUNDAY, 0}) solver.add(literal);
  solver.limit("conflicts", 1000);
  std::printf("within the budget: %d\n", solver.solve());
  std::printf("Sunday is fixed: %d\n", solver.fixed(SUNDAY) > 0);

  CaDiCaL::Solver copy;
  solver.copy(copy);
  copy.assume(-SUNDAY);
  std::printf("a copy, on another day: %d\n", copy.solve());
}

static void with_libwatch() {
  watch_solver *solver = watch_new();
  watch_set_option(solver, "seed", "3");
  for (const int literal : {-RAIN, +WET, 0, -WET, -MOWING, 0}) watch_add(solver, literal);
  // Nothing has to be frozen.

  watch_assume(solver, RAIN);
  std::printf("with rain: %d\n", watch_solve(solver));
  std::printf("mowing: %d\n", watch_value(solver, MOWING) > 0);

  watch_assume(solver, RAIN);
  const int32_t clause[] = {-WET, MOWING};
  watch_add_temporary_clause(solver, clause, 2);
  std::printf("with a clause for one solve: %d\n", watch_solve(solver));
  std::printf("rain is in the core: %d\n", watch_failed(solver, RAIN));
  std::printf("so is that clause: %d\n", watch_temporary_failed(solver));

  for (const int literal : {+SUNDAY, 0}) watch_add(solver, literal);
  watch_set_conflict_budget(solver, 1000);
  std::printf("within the budget: %d\n", watch_solve(solver));
  std::printf("Sunday is fixed: %d\n", watch_fixed(solver, SUNDAY) == SUNDAY);

  watch_solver *copy = watch_clone(solver);
  watch_assume(copy, -SUNDAY);
  std::printf("a copy, on another day: %d\n", watch_solve(copy));
  watch_release(copy);
  watch_release(solver);
}

int main() {
  with_cadical();
  std::puts("--");
  with_libwatch();
}
