// One session, first with MiniSat and then call by call with libwatch. Both print the same.
//
//   c++ from_minisat.cpp $(pkg-config --cflags --libs libwatch) -lminisat
#include <minisat/core/Solver.h>
#include <watch.h>

#include <cstdio>
#include <initializer_list>

static void with_minisat() {
  using namespace Minisat;
  Solver solver;
  const Lit rain = mkLit(solver.newVar());
  const Lit wet = mkLit(solver.newVar());
  const Lit mowing = mkLit(solver.newVar());
  const Lit sunday = mkLit(solver.newVar());
  solver.addClause(~rain, wet);
  solver.addClause(~wet, ~mowing);

  std::printf("with rain: %d\n", solver.solve(rain));
  std::printf("mowing: %d\n", solver.modelValue(mowing) == l_True);

  std::printf("with mowing too: %d\n", solver.solve(sunday, rain, mowing));
  for (const Lit assumption : {sunday, rain, mowing}) {
    bool is_in_core = false;
    for (int i = 0; i < solver.conflict.size(); i++)
      is_in_core |= solver.conflict[i] == ~assumption;
    std::printf("in the core: %d\n", is_in_core);
  }

  solver.addClause(rain);
  solver.setConfBudget(1000);
  std::printf("within the budget: %d\n", solver.solveLimited(vec<Lit>()) != l_Undef);
  std::printf("rain is fixed: %d\n", solver.value(rain) == l_True);
}

static void add_clause(watch_solver *solver, std::initializer_list<int32_t> literals) {
  watch_add_clause(solver, literals.begin(), literals.size());
}

static bool solve(watch_solver *solver, std::initializer_list<int32_t> assumptions) {
  for (const int32_t assumption : assumptions) watch_assume(solver, assumption);
  return watch_solve(solver) == WATCH_SAT;
}

static void with_libwatch() {
  watch_solver *solver = watch_new();
  enum : int32_t { rain = 1, wet, mowing, sunday }; // MiniSat counts from 0
  add_clause(solver, {-rain, wet});
  add_clause(solver, {-wet, -mowing});

  std::printf("with rain: %d\n", solve(solver, {rain}));
  std::printf("mowing: %d\n", watch_value(solver, mowing) == mowing);

  // Ask about the assumption itself, where MiniSat's `conflict` holds its negation.
  std::printf("with mowing too: %d\n", solve(solver, {sunday, rain, mowing}));
  for (const int32_t assumption : {sunday, rain, mowing})
    std::printf("in the core: %d\n", watch_failed(solver, assumption));

  add_clause(solver, {rain});
  watch_set_conflict_budget(solver, 1000);
  std::printf("within the budget: %d\n", watch_solve(solver) != WATCH_UNKNOWN);
  std::printf("rain is fixed: %d\n", watch_fixed(solver, rain) == rain);
  watch_release(solver);
}

int main() {
  with_minisat();
  std::puts("--");
  with_libwatch();
}
