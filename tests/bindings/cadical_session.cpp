// Random calls of CaDiCaL's interfaces, compiled once for the real one and once for libwatch. What
// must be the same in both is printed, and what may differ is judged by truth tables. Debian's
// CaDiCaL lacks the calls under ON_LIBWATCH.
#include <cadical.hpp>
#include <ccadical.h>

#include <memory>

#include "oracle.hpp"

using CaDiCaL::Solver;

namespace {

struct Collector : CaDiCaL::ClauseIterator {
  Table models = ~Table();
  bool clause(const Literals &literals) override {
    models &= any_of(literals);
    return true;
  }
};

// Whatever is learned or fixed must hold in every model.
struct Witness : CaDiCaL::Learner {
  Table always = ~Table();
  Literals clause;
  bool learning(int size) override { return size <= 3; }
  void learn(int literal) override {
    if (literal) return clause.push_back(literal);
    EXPECT(clause.size() <= 3);
    always &= any_of(clause);
    clause.clear();
  }
};

#ifdef ON_LIBWATCH
// Keeps clauses from the solver. It propagates them, unless it is lazy, and hands over false ones.
class Hider : public CaDiCaL::ExternalPropagator, public CaDiCaL::FixedAssignmentListener {
public:
  std::vector<Literals> hidden;
  Table fixed = ~Table();

  void notify_fixed_assignment(int literal) override { fixed &= table_of(literal); }
  void notify_assignment(const Literals &literals) override {
    for (const int literal : literals) levels_.back() &= table_of(literal);
  }
  void notify_new_decision_level() override { levels_.push_back(levels_.back()); }
  void notify_backtrack(size_t level) override { levels_.resize(level + 1); }

  int cb_propagate() override {
    for (const Literals &clause : hidden) {
      const Table left = levels_.back() & any_of(clause);
      for (const int literal : clause) {
        if (left.none() || left == levels_.back() || !entails(left, table_of(literal))) continue;
        reason_of(literal) = clause;
        return literal;
      }
    }
    return 0;
  }

  int cb_add_reason_clause_lit(int literal) override { return stream(reason_of(literal)); }

  bool cb_check_found_model(const Literals &model) override {
    for (const Literals &clause : hidden)
      if (!entails(all_of(model), any_of(clause))) owed_ = &clause;
    return !owed_;
  }

  bool cb_has_external_clause(bool &is_forgettable) override {
    is_forgettable = are_reasons_forgettable;
    return owed_ != nullptr;
  }

  int cb_add_external_clause_lit() override {
    const int literal = stream(*owed_);
    if (!literal) owed_ = nullptr;
    return literal;
  }

private:
  Literals &reason_of(int literal) { return reasons_[VARIABLES + literal]; }

  int stream(const Literals &clause) {
    if (streamed_ < clause.size()) return clause[streamed_++];
    streamed_ = 0;
    return 0;
  }

  std::vector<Table> levels_{~Table()};
  Literals reasons_[2 * VARIABLES + 1];
  const Literals *owed_ = nullptr;
  size_t streamed_ = 0;
};
#endif

// The C++ solver and a C one get the same clauses and queries.
class Session {
public:
  explicit Session(int seed) : random_(seed), hides_(seed % 3 == 0) {
    solver_->set("quiet", 1);
#ifndef ON_LIBWATCH // a copy of 1.5.3 can lose the clauses of an eliminated variable
    solver_->configure("plain");
#endif
    solver_->reserve(VARIABLES);
    solver_->connect_learner(&witness_);
    ccadical_set_option(plain_.get(), "quiet", 1);
#ifdef ON_LIBWATCH
    solver_->connect_fixed_listener(&hider_);
    if (!hides_) return;
    hider_.is_lazy = seed % 2 == 0;
    hider_.are_reasons_forgettable = seed % 4 < 2;
    solver_->connect_external_propagator(&hider_);
    for (int variable = 1; variable <= VARIABLES; variable++) solver_->add_observed_var(variable);
#endif
  }

  void step() {
    const int kind = random_.below(24);
    if (kind < 9) return add();
    if (kind < 17) return solve();
    if (kind < 19) return freeze_or_melt(random_.literal());
    if (kind < 20) return solver_->phase(random_.literal());
    if (kind < 21) return propagate(random_.literals(0, 4));
    if (hides_) return;
    if (kind < 22) return copy();
    if (kind < 23) return EXPECT(solver_->simplify(1) != 20 || models_.none());
    traverse();
  }

private:
  void add() {
    for (const Literals &clause : random_.clauses()) {
      models_ &= any_of(clause);
      for (const int literal : clause) ccadical_add(plain_.get(), literal);
      ccadical_add(plain_.get(), 0);
#ifdef ON_LIBWATCH
      if (hides_ && clause.size() % 2) {
        hider_.hidden.push_back(clause);
        continue;
      }
#endif
      for (const int literal : clause) solver_->add(literal);
      solver_->add(0);
    }
  }

  Table constrain() {
    const Literals clause = random_.literals(1, 3);
    for (const int literal : clause) {
      solver_->constrain(literal);
      ccadical_constrain(plain_.get(), literal);
    }
    solver_->constrain(0);
    ccadical_constrain(plain_.get(), 0);
    return any_of(clause);
  }

  void solve() {
    if (random_.below(8) == 0) {
      solver_->assume(random_.literal());
      solver_->reset_assumptions();
    }
    Table constraint = ~Table();
    for (int count = random_.below(5) - 2; count > 0; count--) constraint = constrain();
    const Literals assumed = random_.literals(0, 4);
    for (const int literal : assumed) {
      solver_->assume(literal);
      ccadical_assume(plain_.get(), literal);
    }
    const Table allowed = models_ & constraint & all_of(assumed);
    const int result = solver_->solve();
    std::printf(" %d/%d/%d", result, solver_->state(), solver_->vars());
    EXPECT(result == (allowed.any() ? 10 : 20) && result == ccadical_solve(plain_.get()));
    if (result == 10) check_models(allowed);
    if (result == 20) check_cores(assumed, constraint);
    check_consequences();
  }

  Table model() {
    Literals literals;
    for (int variable = 1; variable <= VARIABLES; variable++)
      literals.push_back(solver_->val(variable));
    return all_of(literals);
  }

  void check_models(const Table &allowed) {
    EXPECT(entails(model(), allowed));
    Literals literals;
    for (int variable = 1; variable <= VARIABLES; variable++)
      literals.push_back(ccadical_val(plain_.get(), variable) > 0 ? variable : -variable);
    EXPECT(entails(all_of(literals), allowed));
#ifdef ON_LIBWATCH
    for (int variable = 1; variable <= VARIABLES && !hides_; variable++) {
      const int before = solver_->val(variable);
      const bool can_flip = solver_->flippable(variable);
      EXPECT(solver_->flip(variable) == can_flip);
      EXPECT(solver_->val(-variable) == (can_flip ? -before : before));
      EXPECT(entails(model(), allowed));
    }
#endif
  }

  void check_cores(const Literals &assumed, const Table &constraint) {
    Table rest = solver_->constraint_failed() ? models_ & constraint : models_;
    Table plain_rest = ccadical_constraint_failed(plain_.get()) ? models_ & constraint : models_;
    for (const int literal : assumed) {
      if (solver_->failed(literal)) rest &= table_of(literal);
      if (ccadical_failed(plain_.get(), literal)) plain_rest &= table_of(literal);
    }
    EXPECT(rest.none() && plain_rest.none());
  }

  void check_consequences() {
    EXPECT(entails(models_, witness_.always));
    for (int literal = -VARIABLES; literal <= VARIABLES; literal++) {
      if (literal && (solver_->fixed(literal) > 0 || ccadical_fixed(plain_.get(), -literal) < 0))
        EXPECT(entails(models_, table_of(literal)));
    }
#ifdef ON_LIBWATCH
    EXPECT(entails(models_, hider_.fixed) && (!solver_->inconsistent() || models_.none()));
#endif
  }

  void freeze_or_melt(int literal) {
    if (random_.below(2) && solver_->frozen(literal))
      solver_->melt(literal);
    else
      solver_->freeze(literal);
    std::printf(" f%d", solver_->frozen(-literal));
  }

  void propagate(const Literals &assumed) {
    const Table allowed = models_ & all_of(assumed);
    for (const int literal : assumed) solver_->assume(literal);
#ifdef ON_LIBWATCH
    const int result = solver_->propagate();
    if (result == 20) return EXPECT(allowed.none());
    Literals implied;
    solver_->implied(implied);
    EXPECT(entails(allowed, all_of(implied)) && entails(all_of(implied), all_of(assumed)));
    EXPECT((result == 10) == (implied.size() == VARIABLES));
    if (result == 10) EXPECT(entails(model(), allowed));
#else
    EXPECT((solver_->solve() == 10) == allowed.any());
#endif
  }

  // Whether a copy has the frozen variables differs, so they are all melted first.
  void copy() {
    for (int variable = 1; variable <= VARIABLES; variable++)
      while (solver_->frozen(variable)) solver_->melt(variable);
#ifndef ON_LIBWATCH // a copy of 1.5.3 can lose a unit that is not frozen
    for (int variable = 1; variable <= VARIABLES; variable++) solver_->freeze(variable);
#endif
    solver_->assume(random_.literal());
    std::unique_ptr<Solver> other(new Solver);
    solver_->copy(*other);
    solver_ = std::move(other);
    solver_->reserve(VARIABLES);
    solver_->connect_learner(&witness_);
  }

  // The clauses must allow the same values of the frozen variables as the formula does.
  void traverse() {
    Collector collector;
    EXPECT(solver_->traverse_clauses(collector));
    EXPECT(entails(models_, collector.models));
#ifdef ON_LIBWATCH // the real one restores eliminated variables only in a solve
    Table wanted = models_, found = collector.models;
    for (int variable = 1; variable <= VARIABLES; variable++) {
      if (solver_->frozen(variable)) continue;
      forget(wanted, variable);
      forget(found, variable);
    }
    EXPECT(found == wanted);
#endif
  }

  static void forget(Table &table, int variable) {
    const size_t distance = static_cast<size_t>(1) << (variable - 1);
    table |= (table & table_of(variable)) >> distance | (table & table_of(-variable)) << distance;
  }

  Witness witness_;
#ifdef ON_LIBWATCH
  Hider hider_;
#endif
  std::unique_ptr<Solver> solver_{new Solver};
  std::unique_ptr<CCaDiCaL, void (*)(CCaDiCaL *)> plain_{ccadical_init(), ccadical_release};
  Random random_;
  const bool hides_;
  Table models_ = ~Table();
};

} // namespace

int main() {
  return run([] {
    for (int seed = 0; seed < 200; seed++) {
      std::printf("\n%d:", seed);
      Session session(seed);
      for (int i = 0; i < 80; i++) session.step();
    }
  });
}
