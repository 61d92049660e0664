// MiniSat 2.2's Solver, on libwatch. doc/porting.md says what is left out and what differs.
//
// Variable v is libwatch's v + 1. `ok` is false only if the clauses are unsatisfiable, and a
// variable's `unit` is a value that follows from them. Both may learn that later than MiniSat does,
// since propagating each new clause would keep libwatch from seeing the gates among them.
//
// The classes are in Minisat itself, not in an inline namespace, because hosts declare them ahead.
#ifndef WATCH_MINISAT_SOLVER_H
#define WATCH_MINISAT_SOLVER_H

#include <initializer_list>
#include <memory>

#include "SolverTypes.h"
#include "WatchViews.h"

namespace Minisat {

class Solver {
public:
  Solver() : owner_(watch_new()), handle_(owner_.get()) {
    // Helper variables would turn up among the clauses with numbers that newVar gives out later.
    check(watch_set_option(handle_, "factor", "0"));
  }
  Solver(const Solver &) = delete;
  Solver &operator=(const Solver &) = delete;
  virtual ~Solver() = default;

  // Not MiniSat's: for options and the other calls of watch.h that add and solve nothing.
  watch_solver *native_handle() const { return handle_; }

  // ---- Variables ----

  Var newVar(lbool polarity = l_Undef, bool /* is_decision */ = true) {
    Var variable = nVars();
    if (released_.size() > 0) {
      variable = released_.last();
      released_.pop();
      variables_[variable] = Variable();
    } else {
      if (variable == INT_MAX / 2) throw OutOfMemoryException();
      variables_.push();
    }
    if (polarity != l_Undef) setPolarity(variable, polarity);
    return variable;
  }

  // The form of 2.2.0, where true is the default and says nothing.
  Var newVar(bool polarity, bool is_decision = true) {
    return newVar(polarity ? l_Undef : l_False, is_decision);
  }

  void releaseVar(Lit literal) {
    if (state_of(literal).is_released) return;
    const Var variable = var(literal);
    if (variable < model.size()) model.fetch(variable);
    released_.capacity(released_.size() + 1);
    snapshot_.expire();
    check(watch_release_variable(handle_, native(literal)));
    if (known(literal) == l_False) ok = false;
    variables_[variable].unit = lbool(!sign(literal));
    variables_[variable].is_released = true;
    released_.push_(variable);
  }

  // As in MiniSat, a polarity is the sign to try first, so l_True asks for false.
  void setPolarity(Var variable, lbool polarity) {
    const int32_t literal = native(mkLit(variable, polarity == l_True));
    check(polarity == l_Undef ? watch_clear_phase(handle_, literal)
                              : watch_set_phase(handle_, literal));
  }
  void setPolarity(Var variable, bool polarity) { setPolarity(variable, lbool(polarity)); }

  // libwatch finds for itself which variables need no decision.
  void setDecisionVar(Var /* variable */, bool /* is_decision */) {}

  // ---- Clauses ----

  bool addClause(const vec<Lit> &literals) { return add_all(literals); }
  bool addClause_(vec<Lit> &literals) { return add_all(literals); }
  bool addEmptyClause() { return add_all(Literals{}); }
  bool addClause(Lit p) { return add_all(Literals{p}); }
  bool addClause(Lit p, Lit q) { return add_all(Literals{p, q}); }
  bool addClause(Lit p, Lit q, Lit r) { return add_all(Literals{p, q, r}); }
  bool addClause(Lit p, Lit q, Lit r, Lit s) { return add_all(Literals{p, q, r, s}); }

  bool okay() const { return ok; }
  bool simplify() { return simplify_in_rounds(0); }

  // ---- Solving ----

  bool solve() { return solve_fully(Literals{}); }
  bool solve(Lit p) { return solve_fully(Literals{p}); }
  bool solve(Lit p, Lit q) { return solve_fully(Literals{p, q}); }
  bool solve(Lit p, Lit q, Lit r) { return solve_fully(Literals{p, q, r}); }
  bool solve(const vec<Lit> &assumed) { return solve_fully(assumed); }
  lbool solveLimited(const vec<Lit> &assumed) { return solve_within_budgets(assumed); }

  // Whether propagating the assumptions meets no conflict. If so, `implied` gets what it adds.
  bool implies(const vec<Lit> &assumed, vec<Lit> &implied) {
    model.whole();
    assume_all(assumed);
    if (checked(watch_propagate(handle_)) == WATCH_UNSAT) return false;
    size_t count = 0;
    const int32_t *literals = watch_implied(handle_, &count);
    implied.clear();
    for (size_t i = 0; i < count; i++)
      if (!watch_assumed(handle_, literals[i]))
        implied.push(watch_detail::from_native(literals[i]));
    return true;
  }

  // A budget counts from now, over all calls of solveLimited, until solve or budgetOff ends it.
  void setConfBudget(int64_t count) { conflict_limit_ = limit_after(conflicts, count); }
  void setPropBudget(int64_t count) { propagation_limit_ = limit_after(propagations, count); }
  void budgetOff() { conflict_limit_ = propagation_limit_ = UINT64_MAX; }

  // Any thread or signal handler may call these.
  void interrupt() { watch_interrupt(handle_); }
  void clearInterrupt() { watch_clear_interrupt(handle_); }

  // ---- Results ----

  watch_detail::Model model;
  LSet conflict; // the negations of the assumptions in the core

  lbool modelValue(Var variable) const { return model[variable]; }
  lbool modelValue(Lit literal) const { return model[var(literal)] ^ sign(literal); }

  lbool value(Var variable) const { return value(mkLit(variable)); }
  lbool value(Lit literal) const {
    if (known(literal) != l_Undef) return known(literal);
    const int32_t number = native(literal);
    const int32_t fixed = watch_fixed(handle_, number);
    return fixed ? lbool(fixed == number) : l_Undef;
  }

  // ---- The formula ----

  int nVars() const { return variables_.size(); }
  int nClauses() const { return static_cast<int>(watch_size(handle_, WATCH_IRREDUNDANT_CLAUSES)); }
  int nLearnts() const { return static_cast<int>(watch_size(handle_, WATCH_LEARNED_CLAUSES)); }
  int nFreeVars() const { return nVars() - nAssigns(); }
  int nAssigns() const {
    int count = 0;
    for (Var variable = 0; variable < nVars(); variable++) count += value(variable) != l_Undef;
    return count;
  }

  // The clauses and the trail together have the models of what was added, over all variables.
  ClauseIterator clausesBegin() const { return snapshot_.of(handle_).clauses.begin(); }
  ClauseIterator clausesEnd() const { return snapshot_.of(handle_).clauses.end(); }
  TrailIterator trailBegin() const { return snapshot_.of(handle_).units.begin(); }
  TrailIterator trailEnd() const { return snapshot_.of(handle_).units.end(); }

  void toDimacs(FILE *file, const vec<Lit> &assumed) { write_all(file, assumed); }
  void toDimacs(const char *path, const vec<Lit> &assumed) { save(path, assumed); }
  void toDimacs(const char *path) { save(path, Literals{}); }
  void toDimacs(const char *path, Lit p) { save(path, Literals{p}); }
  void toDimacs(const char *path, Lit p, Lit q) { save(path, Literals{p, q}); }
  void toDimacs(const char *path, Lit p, Lit q, Lit r) { save(path, Literals{p, q, r}); }

  // ---- Statistics ----

  uint64_t solves = 0, starts = 0, decisions = 0, propagations = 0, conflicts = 0;

  void printStats() const {
    for (size_t i = 0; const char *name = watch_statistic_name(i); i++)
      printf("%-22s: %llu\n", name,
             static_cast<unsigned long long>(watch_get_statistic(handle_, name)));
  }

  // ---- What only tunes MiniSat, and is ignored ----

  int verbosity = 0, ccmin_mode = 2, phase_saving = 2, restart_first = 100, min_learnts_lim = 0;
  int learntsize_adjust_start_confl = 100;
  bool luby_restart = true, rnd_pol = false, rnd_init_act = false;
  double var_decay = 0.95, clause_decay = 0.999, random_var_freq = 0, restart_inc = 2;
  double garbage_frac = 0.2, learntsize_factor = 1.0 / 3, learntsize_inc = 1.1;
  double learntsize_adjust_inc = 1.5;

  virtual void garbageCollect() {}
  void checkGarbage(double /* fraction */ = 0) {}

  // A value other than 0 becomes libwatch's seed at the next solve.
  double random_seed = 0;

protected:
  // Hosts that derive a class read these. Between solves, every assignment is at level 0.
  struct Assignments {
    const Solver &solver;
    lbool operator[](Var variable) const { return solver.value(variable); }
  };
  const Assignments assigns{*this};
  bool ok = true;
  int level(Var /* variable */) const { return 0; }
  int decisionLevel() const { return 0; }

  void check(watch_status status) const {
    if (status) watch_detail::throw_error(handle_);
  }

  int32_t native(Lit literal) const {
    if (state_of(literal).is_released)
      throw libwatch::Error(WATCH_ERROR_VALUE, "a variable is used after releaseVar");
    return watch_detail::to_native(literal);
  }

  bool simplify_in_rounds(unsigned rounds) {
    model.whole();
    snapshot_.expire();
    if (checked(watch_simplify(handle_, rounds)) == WATCH_UNSAT) ok = false;
    return ok;
  }

private:
  using Literals = std::initializer_list<Lit>;

  struct Release {
    void operator()(watch_solver *handle) const { watch_release(handle); }
  };

  struct Variable {
    lbool unit = l_Undef;
    bool is_released = false; // and not yet given out again
  };

  const Variable &state_of(Lit literal) const {
    if (literal.x < 0 || var(literal) >= nVars())
      throw libwatch::Error(WATCH_ERROR_VALUE, "a variable did not come from newVar");
    return variables_[var(literal)];
  }

  lbool known(Lit literal) const { return state_of(literal).unit ^ sign(literal); }

  // A wrong literal is thus found before the handle gets any.
  template <class Range> void translate(const Range &literals) {
    numbers_.clear();
    for (const Lit literal : literals) numbers_.push(native(literal));
  }

  template <class Range> bool add_all(const Range &literals) {
    translate(literals);
    snapshot_.expire();
    check(watch_add_clause(handle_, numbers_.begin(), static_cast<size_t>(numbers_.size())));
    Lit open = lit_Undef;
    for (const Lit literal : literals) {
      if (known(literal) == l_False || literal == open) continue;
      if (open != lit_Undef) return ok;
      open = literal;
    }
    if (open == lit_Undef) return ok = false;
    variables_[var(open)].unit = lbool(!sign(open));
    return ok;
  }

  template <class Range> void assume_all(const Range &assumed) {
    translate(assumed);
    snapshot_.expire();
    for (const int32_t number : numbers_) check(watch_assume(handle_, number));
  }

  template <class Range> bool solve_fully(const Range &assumed) {
    budgetOff();
    return solve_within_budgets(assumed) == l_True;
  }

  template <class Range> lbool solve_within_budgets(const Range &assumed) {
    pass_seed();
    assume_all(assumed);
    model.clear();
    conflict.clear();
    watch_set_conflict_budget(handle_, left_of(conflict_limit_, conflicts));
    watch_set_propagation_budget(handle_, left_of(propagation_limit_, propagations));
    solves++;
    const watch_result result = checked(watch_solve(handle_));
    if (result == WATCH_SAT) model.attach(handle_, nVars());
    if (result == WATCH_UNSAT) read_core();
    return result == WATCH_UNKNOWN ? l_Undef : lbool(result == WATCH_SAT);
  }

  // Last assumption first, as MiniSat has them.
  void read_core() {
    for (int i = numbers_.size() - 1; ok && i >= 0; i--)
      if (watch_failed(handle_, numbers_[i]))
        conflict.insert(~watch_detail::from_native(numbers_[i]));
    if (conflict.size() == 0) ok = false;
  }

  watch_result checked(watch_result result) {
    if (result == WATCH_UNKNOWN && libwatch::stops_solves(watch_error(handle_)))
      watch_detail::throw_error(handle_);
    starts = watch_get_statistic(handle_, "restarts");
    decisions = watch_get_statistic(handle_, "decisions");
    propagations = watch_get_statistic(handle_, "propagations");
    conflicts = watch_get_statistic(handle_, "conflicts");
    return result;
  }

  void pass_seed() {
    if (!(random_seed >= 1 && random_seed <= INT32_MAX)) return;
    const int32_t seed = static_cast<int32_t>(random_seed);
    if (seed != seed_) check(watch_set_option(handle_, "seed", std::to_string(seed).c_str()));
    seed_ = seed;
  }

  static uint64_t limit_after(uint64_t spent, int64_t count) {
    return count < 0 ? UINT64_MAX : spent + static_cast<uint64_t>(count);
  }

  static uint64_t left_of(uint64_t limit, uint64_t spent) {
    return limit == UINT64_MAX ? limit : limit > spent ? limit - spent : 0;
  }

  template <class Range> void write_all(FILE *file, const Range &assumed) {
    translate(assumed);
    const watch_detail::Snapshot &formula = snapshot_.of(handle_);
    for (const Lit unit : formula.units) numbers_.push(native(unit));
    fprintf(file, "p cnf %d %d\n", nVars(), numbers_.size() + formula.clauses.size());
    for (const int32_t unit : numbers_) fprintf(file, "%d 0\n", unit);
    for (const Clause &clause : formula.clauses) {
      for (int i = 0; i < clause.size(); i++) fprintf(file, "%d ", native(clause[i]));
      fputs("0\n", file);
    }
  }

  template <class Range> void save(const char *path, const Range &assumed) {
    const std::unique_ptr<FILE, int (*)(FILE *)> file(fopen(path, "w"), fclose);
    if (file) write_all(file.get(), assumed);
    if (!file || fflush(file.get()) || ferror(file.get()))
      throw libwatch::Error(WATCH_ERROR_VALUE, std::string("cannot write '") + path + "'");
  }

  const std::unique_ptr<watch_solver, Release> owner_;
  watch_solver *const handle_;
  vec<Variable> variables_;
  vec<Var> released_;
  vec<int32_t> numbers_; // the last clause or assumptions, in libwatch's numbers
  mutable watch_detail::Snapshot snapshot_;
  uint64_t conflict_limit_ = UINT64_MAX, propagation_limit_ = UINT64_MAX;
  int32_t seed_ = 0;
};

} // namespace Minisat

#endif
