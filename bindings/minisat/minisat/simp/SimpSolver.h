// MiniSat 2.2's SimpSolver, on libwatch. libwatch brings back a variable that it has eliminated
// when that is used again, so to a host none is ever eliminated, and freezing is only advice.
#ifndef WATCH_MINISAT_SIMP_SOLVER_H
#define WATCH_MINISAT_SIMP_SOLVER_H

#include "../core/Solver.h"

namespace Minisat {

class SimpSolver : public Solver {
public:
  bool substitute(Var variable, Lit literal) {
    addClause(mkLit(variable), ~literal);
    return addClause(~mkLit(variable), literal);
  }

  void setFrozen(Var variable, bool is_frozen) {
    const int32_t number = native(mkLit(variable));
    if (is_frozen == watch_frozen(native_handle(), number)) return;
    check(is_frozen ? watch_freeze(native_handle(), number) : watch_melt(native_handle(), number));
  }

  // Freezes until thaw, unless the variable is frozen already.
  void freezeVar(Var variable) {
    if (watch_frozen(native_handle(), native(mkLit(variable)))) return;
    to_thaw_.push(variable);
    setFrozen(variable, true);
  }

  void thaw() {
    for (const Var variable : to_thaw_) setFrozen(variable, false);
    to_thaw_.clear();
  }

  bool isEliminated(Var /* variable */) const { return false; }

  bool eliminate(bool /* is_last */ = false) { return simplify_in_rounds(0); }

  // The two flags say when MiniSat is to eliminate variables. libwatch has its own schedule.
  bool solve(bool = true, bool = false) { return Solver::solve(); }
  bool solve(Lit p, bool = true, bool = false) { return Solver::solve(p); }
  bool solve(Lit p, Lit q, bool = true, bool = false) { return Solver::solve(p, q); }
  bool solve(Lit p, Lit q, Lit r, bool = true, bool = false) { return Solver::solve(p, q, r); }
  bool solve(const vec<Lit> &assumed, bool = true, bool = false) { return Solver::solve(assumed); }
  lbool solveLimited(const vec<Lit> &assumed, bool = true, bool = false) {
    return Solver::solveLimited(assumed);
  }

  // ---- What only tunes MiniSat, and is ignored ----

  int grow = 0, clause_lim = 20, subsumption_lim = 1000;
  double simp_garbage_frac = 0.5;
  bool use_asymm = false, use_rcheck = false, use_elim = true, extend_model = true;

private:
  vec<Var> to_thaw_;
};

} // namespace Minisat

#endif
