// CaDiCaL's proof tracer, with the signatures of 2.2 and 3.0, and what turns libwatch's steps into
// its events. doc/porting.md says what differs.
#ifndef WATCH_CADICAL_TRACER_HPP
#define WATCH_CADICAL_TRACER_HPP

#include <algorithm>
#include <climits>
#include <cstdint>
#include <cstdlib>
#include <vector>

#include "watch_proof.h"

namespace CaDiCaL {

enum ConclusionType { CONFLICT = 1, ASSUMPTIONS = 2, CONSTRAINT = 4 };

class Tracer {
public:
  virtual ~Tracer() {}

  virtual void add_original_clause(int64_t /* id */, bool /* is_redundant */,
                                   const std::vector<int> & /* clause */,
                                   bool /* is_restored */ = false) {}

  // The witness is the first literal of a definition, and otherwise 0.
  virtual void add_derived_clause(int64_t /* id */, bool /* is_redundant */, int /* witness */,
                                  const std::vector<int> & /* clause */,
                                  const std::vector<int64_t> & /* antecedents */) {}
  virtual void delete_clause(int64_t /* id */, bool /* is_redundant */,
                             const std::vector<int> & /* clause */) {}

  virtual void add_assumption(int /* literal */) {}
  virtual void reset_assumptions() {}
  virtual void solve_query() {}

  // The negations of the failed assumptions.
  virtual void add_assumption_clause(int64_t /* id */, const std::vector<int> & /* clause */,
                                     const std::vector<int64_t> & /* antecedents */) {}
  virtual void report_status(int /* status */, int64_t /* empty_clause */) {}

  // Solver::conclude calls one of these.
  virtual void conclude_unsat(ConclusionType /* type */, const std::vector<int64_t> & /* ids */) {}
  virtual void conclude_sat(const std::vector<int> & /* model */) {}
  virtual void conclude_unknown(const std::vector<int> & /* implied */) {}

  // libwatch has no occasion for these.
  virtual void add_constraint(const std::vector<int> & /* clause */) {}
  virtual void begin_proof(int64_t /* first_id */) {}
  virtual void demote_clause(uint64_t /* id */, const std::vector<int> & /* clause */) {}
  virtual void finalize_clause(int64_t /* id */, const std::vector<int> & /* clause */) {}
  virtual void notify_equivalence(int /* first */, int /* second */) {}
  virtual void strengthen(int64_t /* id */) {}
  virtual void weaken_minus(int64_t /* id */, const std::vector<int> & /* clause */) {}
};

namespace watch_detail {

// The tracers of one solver. Helper variables are numbered down from INT_MAX.
class Tracers {
public:
  bool empty() const { return tracers_.empty(); }
  void connect(Tracer *tracer) { tracers_.push_back(tracer); }

  bool disconnect(Tracer *tracer) {
    const auto found = std::find(tracers_.begin(), tracers_.end(), tracer);
    if (found == tracers_.end()) return false;
    tracers_.erase(found);
    return true;
  }

  void assume(int literal) {
    if (are_assumptions_spent_) reset_assumptions();
    for (Tracer *tracer : tracers_) tracer->add_assumption(literal);
  }

  void reset_assumptions() {
    are_assumptions_spent_ = false;
    for (Tracer *tracer : tracers_) tracer->reset_assumptions();
  }

  void begin_solve() {
    if (are_assumptions_spent_) reset_assumptions();
    for (Tracer *tracer : tracers_) tracer->solve_query();
  }

  void end_solve(int status) {
    are_assumptions_spent_ = true;
    const bool is_refuted = status == WATCH_UNSAT && conclusion_type_ == CONFLICT;
    for (Tracer *tracer : tracers_) tracer->report_status(status, is_refuted ? conclusion_ : 0);
  }

  void conclude(int status, const std::vector<int> &literals) const {
    for (Tracer *tracer : tracers_) {
      if (status == WATCH_UNSAT) tracer->conclude_unsat(conclusion_type_, {conclusion_});
      if (status == WATCH_SAT) tracer->conclude_sat(literals);
      if (status == WATCH_UNKNOWN) tracer->conclude_unknown(literals);
    }
  }

  void tell(const watch_step &step) {
    clause_.resize(step.literal_count);
    std::transform(step.literals, step.literals + step.literal_count, clause_.begin(), narrowed);
    antecedents_.assign(step.antecedents, step.antecedents + step.antecedent_count);
    if (step.kind == WATCH_STEP_CONCLUDED) {
      conclusion_type_ = clause_.empty() ? CONFLICT : ASSUMPTIONS;
      conclusion_ = clause_.empty() ? antecedents_.back() : step.id;
    }
    for (Tracer *tracer : tracers_) tell(*tracer, step);
    if (step.kind == WATCH_STEP_ADDED && !clause_.empty() && -step.literals[0] >= next_guard_) {
      next_guard_ = 1 - step.literals[0];
      assume(-clause_[0]); // the guard of a constraint
    }
  }

private:
  static int narrowed(int64_t literal) {
    const int64_t helper = std::abs(literal) - WATCH_FIRST_HELPER;
    if (helper < 0) return static_cast<int>(literal);
    return static_cast<int>(literal < 0 ? helper - INT_MAX : INT_MAX - helper);
  }

  void tell(Tracer &tracer, const watch_step &step) const {
    const int witness = step.kind == WATCH_STEP_DEFINED ? clause_[0] : 0;
    if (step.kind == WATCH_STEP_ADDED)
      tracer.add_original_clause(step.id, false, clause_);
    else if (step.kind == WATCH_STEP_DELETED)
      tracer.delete_clause(step.id, false, clause_);
    else if (step.kind != WATCH_STEP_CONCLUDED)
      tracer.add_derived_clause(step.id, false, witness, clause_, antecedents_);
    else if (!clause_.empty())
      tracer.add_assumption_clause(step.id, clause_, antecedents_);
  }

  std::vector<Tracer *> tracers_;
  std::vector<int> clause_;
  std::vector<int64_t> antecedents_;
  ConclusionType conclusion_type_ = CONFLICT;
  int64_t conclusion_ = 0, next_guard_ = WATCH_FIRST_HELPER;
  bool are_assumptions_spent_ = false;
};

} // namespace watch_detail
} // namespace CaDiCaL

#endif
