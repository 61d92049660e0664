// Uses both headers from C++: they must compile, and their functions must link.
#include <ipasir.h>
#include <watch.h>

#include <memory>
#include <vector>

int main() {
  std::unique_ptr<watch_solver, decltype(&watch_release)> solver(watch_new(), watch_release);
  const std::vector<int32_t> clause{-1, 2};
  watch_add_clause(solver.get(), clause.data(), clause.size());

  int polls = 0;
  watch_set_terminate(solver.get(), &polls, [](void *counter) {
    ++*static_cast<int *>(counter);
    return 0;
  });
  ipasir_assume(solver.get(), 1);
  const bool is_right = watch_solve(solver.get()) == WATCH_SAT && ipasir_val(solver.get(), 2) == 2;
  return is_right && polls > 0 ? 0 : 1;
}
