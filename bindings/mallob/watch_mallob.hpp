// libwatch as a back end of Mallob, which runs a portfolio of solvers on many machines and carries
// clauses between them. It is C++17, and is compiled into Mallob; the manual says how.
//
// Mallob gives each back end a thread. Its other threads may at any time, even during a solve, set
// and unset the interrupt, ask for statistics and call cleanUp. Of these, only the interrupt
// touches the handle.
//
// Assumptions stay assumptions, so every exported clause follows from the job's clauses alone.
// Mallob holds back the imports of a revision until this solver has been given its clauses.
#ifndef WATCH_MALLOB_HPP
#define WATCH_MALLOB_HPP

#include <algorithm>
#include <atomic>
#include <cinttypes>
#include <exception>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "app/sat/solvers/portfolio_solver_interface.hpp"
#include "watch.h"
#include "watch_exception.hpp"

namespace libwatch {

class MallobSolver : public PortfolioSolverInterface {
public:
  explicit MallobSolver(const SolverSetup &setup)
      : PortfolioSolverInterface(setup), handle_(watch_new(), watch_release) {
    check(watch_error(handle()));
    if (setup.certifiedUnsat) refuse("cannot write Mallob's proofs");
    if (!setup.objectiveFunction.empty()) refuse("cannot take Mallob's objective");
    if (setup.replayMode != SolvingReplay::NONE) refuse("cannot record or replay Mallob's runs");
    watch_set_terminate(handle(), this, on_poll);
    watch_set_import(handle(), this, on_import);
  }

  // ---- Solving ----

  void addLiteral(int literal) override { check(watch_add(handle(), literal)); }

  SatResult solve(size_t count, const int *assumptions) override {
    assumptions_.assign(assumptions, assumptions + count);
    for (const int literal : assumptions_) check(watch_assume(handle(), literal));
    const watch_result result = watch_solve(handle());
    publish_statistics();
    _logger.log(V3_VERB, "libwatch result %d after %" PRIu64 " ticks, %" PRIu64 " conflicts\n",
                static_cast<int>(result), statistic("ticks"), statistic("conflicts"));
    if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
    if (result == WATCH_SAT) return SAT;
    if (result == WATCH_UNSAT) return UNSAT;
    if (stops_solves(watch_error(handle()))) check(watch_error(handle()));
    return UNKNOWN;
  }

  // The true literal of each variable at its number, after a 0.
  std::vector<int> getSolution() override {
    std::vector<int> model(static_cast<size_t>(getVariablesCount()) + 1);
    for (size_t variable = 1; variable < model.size(); variable++)
      model[variable] = watch_value(handle(), static_cast<int32_t>(variable));
    return model;
  }

  std::set<int> getFailedAssumptions() override {
    std::set<int> core;
    for (const int literal : assumptions_)
      if (watch_failed(handle(), literal)) core.insert(literal);
    return core;
  }

  int getVariablesCount() override {
    return static_cast<int>(watch_size(handle(), WATCH_HIGHEST_VARIABLE));
  }

  // None: libwatch has no look-ahead, and Mallob's portfolio never asks.
  int getSplittingVariable() override { return 0; }
  bool supportsIncrementalSat() override { return true; }
  bool exportsConditionalClauses() override { return false; }

  // ---- Sharing ----

  void setLearnedClauseCallback(const LearnedClauseCallback &callback) override {
    export_ = callback;
    watch_set_export(handle(), this, _setup.strictMaxLitsPerClause,
                     export_ && _setup.exportClauses ? on_export : nullptr);
  }

  void setProbingLearnedClauseCallback(const ProbingLearnedClauseCallback &callback) override {
    has_room_for_ = callback;
  }

  // ---- Diversity ----

  // Mallob's seed is added to that of the tuning, so with a seed of 0 the portfolio is libwatch's.
  void diversify(int seed) override {
    check(watch_diversify(handle(), static_cast<uint32_t>(getDiversificationIndex())));
    const int64_t sum = number_of("seed") + seed;
    set_option("seed", std::to_string(static_cast<uint64_t>(sum) & INT32_MAX));
    take_flavour();
    setClauseSharing(WATCH_TUNINGS);
  }

  int getNumOriginalDiversifications() override { return WATCH_TUNINGS; }

  void setPhase(int variable, bool phase) override {
    check(watch_set_phase(handle(), phase ? variable : -variable));
  }

  // A setting from Mallob's files of rules. Its key is the name of an option.
  void addConfigurationSetting(Setting setting) override {
    if (setting.type == Setting::CONFIGURE) refuse("has options to set, but nothing to configure");
    const auto *text = std::get_if<std::string>(&setting.val);
    const auto *number = std::get_if<long long>(&setting.val);
    if (number)
      set_option(setting.key, std::to_string(value_of(setting, *number)));
    else if (text && setting.type == Setting::SET)
      set_option(setting.key, *text);
    else
      refuse("needs a whole number for " + setting.key);
  }

  // ---- From any thread ----

  void setSolverInterrupt() override { watch_interrupt(handle()); }
  void unsetSolverInterrupt() override { watch_clear_interrupt(handle()); }

  // As of the last poll. The other members are Mallob's own counts.
  void writeStatistics(SolverStatistics &statistics) override {
    for (const Count &count : counts_) statistics.*count.member = count.value;
  }

  // The solve may still be running, so the handle has to wait for the destructor.
  void cleanUp() override {}

private:
  watch_solver *handle() const { return handle_.get(); }

  // ---- Errors: Mallob catches none, so the reason goes to its log first ----

  [[noreturn]] void fail(watch_status status, const std::string &message) const {
    _logger.log(V0_CRIT, "[ERROR] libwatch: %s\n", message.c_str());
    _logger.flush();
    throw Error(status, message);
  }

  [[noreturn]] void refuse(const std::string &reason) const {
    fail(WATCH_ERROR_VALUE, "the back end " + reason);
  }

  void check(watch_status status) const {
    if (status != WATCH_OK) fail(status, watch_error_message(handle()));
  }

  // ---- Options ----

  void set_option(const std::string &name, const std::string &value) {
    check(watch_set_option(handle(), name.c_str(), value.c_str()));
  }

  long long number_of(const std::string &name) const {
    const char *text = watch_get_option(handle(), name.c_str());
    if (!text) fail(watch_error(handle()), watch_error_message(handle()));
    if (*text < '0' || *text > '9') refuse("cannot add to " + name + ", which is no number");
    return std::stoll(text);
  }

  // No option is negative or needs over 32 bits, so cutting a huge step short changes no outcome.
  long long value_of(const Setting &setting, long long number) const {
    if (setting.type == Setting::ADD)
      number = number_of(setting.key) + std::min<long long>(number, UINT32_MAX);
    return std::max(setting.min, std::min(number, setting.max));
  }

  // The mark after the solver's letter in the portfolio string: +, - or _.
  void take_flavour() {
    if (_setup.flavour == PortfolioSequence::SAT) set_option("mode", "stable");
    if (_setup.flavour == PortfolioSequence::UNSAT) set_option("mode", "focused");
    if (_setup.flavour != PortfolioSequence::PLAIN) return;
    for (const char *technique :
         {"substitute", "probe", "vivify", "sweep", "factor", "subsume", "eliminate", "parity"})
      set_option(technique, "0");
  }

  // ---- Statistics ----

  uint64_t statistic(const char *name) const { return watch_get_statistic(handle(), name); }

  void publish_statistics() {
    for (Count &count : counts_) count.value = statistic(count.name);
  }

  // ---- The library's callbacks ----

  // No exception may pass through the library. The first ends the solve, which throws it again.
  template <class Call> void shielded(Call call) noexcept {
    try {
      if (!thrown_) call();
    } catch (...) {
      thrown_ = std::current_exception();
    }
  }

  static int on_poll(void *context) {
    auto &self = *static_cast<MallobSolver *>(context);
    self.publish_statistics();
    return self.thrown_ != nullptr;
  }

  static void on_export(void *context, const int32_t *literals, size_t count, unsigned glue) {
    auto &self = *static_cast<MallobSolver *>(context);
    self.shielded([&] { self.export_clause(literals, count, glue); });
  }

  static const int32_t *on_import(void *context, unsigned *glue) {
    auto &self = *static_cast<MallobSolver *>(context);
    const int32_t *clause = nullptr;
    self.shielded([&] { clause = self.next_import(*glue); });
    return clause;
  }

  // Mallob sorts the literals in place, so it gets a copy.
  void export_clause(const int32_t *literals, size_t count, unsigned glue) {
    const int size = static_cast<int>(count);
    if (size == 0 || glue > _setup.strictLbdLimit) return;
    if (has_room_for_ && !has_room_for_(size)) return;
    exported_.assign(literals, literals + count);
    export_(Mallob::Clause(exported_.data(), size, static_cast<int>(glue)), getLocalId());
  }

  // Units wait in a queue of their own, which one kind of Mallob's buffers gives only as a whole.
  // While other solvers write proofs, every clause starts with its number and signature, and units
  // come with the rest.
  const int32_t *next_import(unsigned &glue) {
    const int metadata = ClauseMetadata::numInts();
    if (units_.empty() && metadata == 0) units_ = fetchLearnedUnitClauses();
    Mallob::Clause clause;
    if (!units_.empty()) {
      imported_.assign(1, units_.back());
      units_.pop_back();
      glue = 1;
    } else if (fetchLearnedClause(clause, GenericClauseStore::ANY)) {
      imported_.assign(clause.begin + metadata, clause.begin + clause.size);
      glue = static_cast<unsigned>(clause.lbd);
    } else {
      return nullptr;
    }
    imported_.push_back(0);
    return imported_.data();
  }

  // One of libwatch's statistics, where Mallob wants it, and a copy that any thread may read.
  struct Count {
    const char *name;
    unsigned long SolverStatistics::*member;
    std::atomic<unsigned long> value{0};
  };

  std::unique_ptr<watch_solver, void (*)(watch_solver *)> handle_;
  std::vector<int> assumptions_; // of the last solve
  LearnedClauseCallback export_;
  ProbingLearnedClauseCallback has_room_for_;
  std::vector<int> exported_, units_;
  std::vector<int32_t> imported_;
  std::exception_ptr thrown_;
  Count counts_[6] = {{"propagations", &SolverStatistics::propagations},
                      {"decisions", &SolverStatistics::decisions},
                      {"conflicts", &SolverStatistics::conflicts},
                      {"restarts", &SolverStatistics::restarts},
                      {"imported_clauses", &SolverStatistics::imported},
                      {"dropped_imports", &SolverStatistics::discarded}};
};

} // namespace libwatch

#endif
