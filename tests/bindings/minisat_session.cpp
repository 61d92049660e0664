// Random calls of MiniSat's interface, compiled once for the real one and once for libwatch. What
// must be the same in both is printed, and what may differ is judged by truth tables. Debian's
// MiniSat lacks the calls under ON_LIBWATCH.
#include <minisat/simp/SimpSolver.h>

#include "oracle.hpp"

using namespace Minisat;

namespace {

Lit to_lit(int literal) { return mkLit(std::abs(literal) - 1, literal < 0); }
int to_number(Lit literal) { return sign(literal) ? -1 - var(literal) : 1 + var(literal); }

void fill(vec<Lit> &target, const Literals &literals) {
  for (const int literal : literals) target.push(to_lit(literal));
}

// The real SimpSolver may be given only variables that it has not eliminated.
void keep(Solver & /* solver */, Var /* variable */) {}
void keep(SimpSolver &solver, Var variable) { solver.setFrozen(variable, true); }
bool preprocess(Solver &solver) { return solver.simplify(); }
bool preprocess(SimpSolver &solver) { return solver.eliminate(); }

template <class Kind> class Session {
public:
  explicit Session(int seed) : random_(seed) {
    for (int i = 0; i < VARIABLES; i++) {
      EXPECT(solver_.newVar(toLbool(random_.below(3))) == i);
      keep(solver_, i);
    }
  }

  void step() {
    const int kind = random_.below(20);
    if (kind < 8) return add();
    if (kind < 13) return solve(false);
    if (kind < 16) return solve(true);
    if (kind < 17) return solver_.setPolarity(random_.below(VARIABLES), l_True);
    if (kind < 18) return EXPECT(preprocess(solver_) || models_.none());
    inspect();
  }

private:
  void add() {
    for (const Literals &literals : random_.clauses()) {
      vec<Lit> clause;
      fill(clause, literals);
      models_ &= any_of(literals);
      EXPECT(solver_.addClause(clause) || models_.none());
    }
  }

  // A guarded query is IC3's: one more clause, under a fresh variable that is released afterwards.
  void solve(bool is_guarded) {
    const Literals assumed = random_.literals(0, 4);
    vec<Lit> assumptions;
    fill(assumptions, assumed);
    Table allowed = models_;
    const Lit guard = is_guarded ? mkLit(solver_.newVar()) : lit_Undef;
    if (is_guarded) {
      const Literals extra = random_.literals(1, 3);
      vec<Lit> clause;
      fill(clause, extra);
      clause.push(~guard);
      keep(solver_, var(guard));
      solver_.addClause_(clause);
      assumptions.push(guard);
      allowed &= any_of(extra);
    }
    const bool has_model = solver_.solve(assumptions);
    std::printf("%d", has_model);
    EXPECT(has_model == (allowed & all_of(assumed)).any());
    if (!has_model) check_core(allowed, all_of(assumed), guard);
#ifdef ON_LIBWATCH
    if (is_guarded) solver_.releaseVar(~guard);
    EXPECT(solver_.nVars() <= VARIABLES + 1);
#else
    if (is_guarded) solver_.addClause(~guard);
#endif
    // The model outlives changes to the solver.
    if (random_.below(4) == 0) add();
    if (random_.below(4) == 0) preprocess(solver_);
    if (has_model) check_model(allowed & all_of(assumed));
  }

  void check_model(const Table &allowed) {
    Literals model;
    for (Var variable = 0; variable < VARIABLES; variable++) {
      const lbool value = solver_.modelValue(variable);
      EXPECT(value != l_Undef && value == solver_.model[variable]);
      EXPECT(solver_.modelValue(~mkLit(variable)) == (value ^ true));
      model.push_back(to_number(mkLit(variable, value == l_False)));
    }
    EXPECT(entails(all_of(model), allowed));
  }

  void check_core(const Table &under_guard, const Table &assumed, Lit guard) {
    if (!solver_.okay()) return EXPECT(models_.none());
    Table rest = models_;
    for (int i = 0; i < solver_.conflict.size(); i++) {
      const Lit assumption = ~solver_.conflict[i];
      EXPECT(assumption == guard || entails(assumed, table_of(to_number(assumption))));
      rest &= assumption == guard ? under_guard : table_of(to_number(assumption));
    }
    EXPECT(rest.none() && solver_.conflict.size() > 0);
  }

  void inspect() {
    const Literals assumed = random_.literals(1, 3);
    for (const int literal : assumed)
      if (solver_.value(to_lit(literal)) == l_True) EXPECT(entails(models_, table_of(literal)));
#ifdef ON_LIBWATCH
    vec<Lit> assumptions, implied;
    fill(assumptions, assumed);
    const Table allowed = models_ & all_of(assumed);
    EXPECT(solver_.implies(assumptions, implied) || allowed.none());
    for (const Lit literal : implied) EXPECT(entails(allowed, table_of(to_number(literal))));

    Table read_back = ~Table();
    for (ClauseIterator next = solver_.clausesBegin(); next != solver_.clausesEnd(); ++next) {
      Table clause;
      for (int i = 0; i < (*next).size(); i++) clause |= table_of(to_number((*next)[i]));
      read_back &= clause;
    }
    for (TrailIterator next = solver_.trailBegin(); next != solver_.trailEnd(); ++next)
      read_back &= table_of(to_number(*next));
    EXPECT(read_back == models_);
#endif
  }

  Kind solver_;
  Random random_;
  Table models_ = ~Table();
};

template <class Kind> void run_session(int seed) {
  std::printf("\n%d: ", seed);
  Session<Kind> session(seed);
  for (int i = 0; i < 80; i++) session.step();
}

} // namespace

int main() {
  return run([] {
    for (int seed = 0; seed < 300; seed += 2) {
      run_session<Solver>(seed);
      run_session<SimpSolver>(seed + 1);
    }
  });
}
