// A program for MiniSat. It runs on either solver:
//
//   c++ minisat_host.cpp -lminisat
//   c++ minisat_host.cpp $(pkg-config --cflags --libs libwatch-minisat)
#include <minisat/core/Solver.h>

#include <cstdio>

int main() {
  using namespace Minisat;
  Solver solver;
  const Lit rain = mkLit(solver.newVar());
  const Lit wet = mkLit(solver.newVar());
  solver.addClause(~rain, wet);
  const bool is_wet = solver.solve(rain) && solver.modelValue(wet) == l_True;
  std::printf("the grass is %s\n", is_wet ? "wet" : "dry");
  return !is_wet;
}
