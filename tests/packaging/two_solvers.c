/* Uses libwatch's native API, and IPASIR from whichever library the linker finds it in. */
#include <ipasir.h>
#include <stdio.h>
#include <watch.h>

int main(void) {
  watch_solver *ours = watch_new();
  void *other = ipasir_init();
  watch_add_clause(ours, (int32_t[]){1}, 1);
  ipasir_add(other, -1);
  ipasir_add(other, 0);
  bool is_right = watch_solve(ours) == WATCH_SAT && ipasir_solve(other) == WATCH_SAT &&
                  watch_value(ours, 1) > 0 && ipasir_val(other, 1) < 0;
  ipasir_release(other);
  watch_release(ours);
  puts(ipasir_signature());
  return !is_right;
}
