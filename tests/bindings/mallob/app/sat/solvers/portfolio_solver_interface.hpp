// A test double for the part of Mallob that the back end sees, with Mallob's names and at its path.
// Where Mallob has a network, this has two queues that a test fills, and its log is a string.
#ifndef TESTS_BINDINGS_MALLOB_DOUBLE_HPP
#define TESTS_BINDINGS_MALLOB_DOUBLE_HPP

#include <climits>
#include <cstdarg>
#include <cstdio>
#include <deque>
#include <functional>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

struct PortfolioSequence {
  enum Flavour { DEFAULT, SAT, UNSAT, PLAIN };
};

enum SatResult { UNKNOWN = 0, SAT = 10, UNSAT = 20 };
enum { V0_CRIT = 0, V3_VERB = 3 };

namespace Mallob {
struct Clause {
  Clause() = default;
  Clause(int *first, int count, int glue) : begin(first), size(count), lbd(glue) {}
  int *begin = nullptr;
  int size = 0, lbd = 0;
};
} // namespace Mallob

using LearnedClauseCallback = std::function<void(const Mallob::Clause &, int)>;
using ProbingLearnedClauseCallback = std::function<bool(int)>;

struct ClauseMetadata {
  static inline int length = 0;
  static int numInts() { return length; }
};

struct GenericClauseStore {
  enum ExportMode { ANY };
};

struct SolvingReplay {
  enum Mode { NONE, RECORD };
};

struct Setting {
  enum Type { SET, ADD, CONFIGURE } type;
  std::string key;
  std::variant<std::string, long long, double> val;
  long long min = LLONG_MIN, max = LLONG_MAX;
};

struct SolverStatistics {
  unsigned long conflicts = 0, decisions = 0, propagations = 0, restarts = 0;
  unsigned long imported = 0, discarded = 0;
};

struct SolverSetup {
  int localId = 0, diversificationIndex = 0;
  unsigned strictMaxLitsPerClause = 60, strictLbdLimit = 60;
  bool exportClauses = true, certifiedUnsat = false;
  PortfolioSequence::Flavour flavour = PortfolioSequence::DEFAULT;
  SolvingReplay::Mode replayMode = SolvingReplay::NONE;
  std::vector<std::pair<long, int>> objectiveFunction;
};

struct Logger {
  __attribute__((format(printf, 3, 4))) void log(unsigned, const char *format, ...) const {
    char line[400];
    va_list arguments;
    va_start(arguments, format);
    std::vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    last_line = line;
  }
  void flush() const {}
  mutable std::string last_line;
};

class PortfolioSolverInterface {
public:
  explicit PortfolioSolverInterface(SolverSetup setup) : _setup(std::move(setup)) {}
  virtual ~PortfolioSolverInterface() = default;

  virtual void addLiteral(int) = 0;
  virtual SatResult solve(size_t, const int *) = 0;
  virtual std::vector<int> getSolution() = 0;
  virtual std::set<int> getFailedAssumptions() = 0;
  virtual int getVariablesCount() = 0;
  virtual int getSplittingVariable() = 0;
  virtual bool supportsIncrementalSat() = 0;
  virtual bool exportsConditionalClauses() = 0;
  virtual void setLearnedClauseCallback(const LearnedClauseCallback &) = 0;
  virtual void setProbingLearnedClauseCallback(const ProbingLearnedClauseCallback &) = 0;
  virtual void diversify(int) = 0;
  virtual int getNumOriginalDiversifications() = 0;
  virtual void setPhase(int, bool) = 0;
  virtual void addConfigurationSetting(Setting) = 0;
  virtual void setSolverInterrupt() = 0;
  virtual void unsetSolverInterrupt() = 0;
  virtual void writeStatistics(SolverStatistics &) = 0;
  virtual void cleanUp() = 0;

  int getLocalId() const { return _setup.localId; }
  int getDiversificationIndex() const { return _setup.diversificationIndex; }
  Logger &getLogger() { return _logger; }
  void setClauseSharing(int tunings) { announced_tunings = tunings; }

  std::vector<int> fetchLearnedUnitClauses() { return std::exchange(waiting_units, {}); }

  // The literals last until the next fetch.
  bool fetchLearnedClause(Mallob::Clause &clause, GenericClauseStore::ExportMode) {
    if (waiting_clauses.empty()) return false;
    fetched_ = std::move(waiting_clauses.front());
    waiting_clauses.pop_front();
    const int size = static_cast<int>(fetched_.size());
    clause = Mallob::Clause(fetched_.data(), size, size - ClauseMetadata::numInts());
    return true;
  }

  std::vector<int> waiting_units;
  std::deque<std::vector<int>> waiting_clauses; // each after its metadata
  int announced_tunings = 0;

protected:
  Logger _logger;
  SolverSetup _setup;

private:
  std::vector<int> fetched_;
};

#endif
