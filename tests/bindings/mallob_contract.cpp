// Mallob's back end, driven as Mallob drives it, over a test double of Mallob's base class.

#include <watch_mallob.hpp>

#include <thread>

#include "oracle.hpp"

using libwatch::MallobSolver;

namespace {

using Clauses = std::vector<Literals>;

void add(MallobSolver &solver, const Clauses &clauses) {
  for (const Literals &clause : clauses) {
    for (const int literal : clause) solver.addLiteral(literal);
    solver.addLiteral(0);
  }
}

SatResult solve(MallobSolver &solver, const Literals &assumptions = {}) {
  return solver.solve(assumptions.size(), assumptions.data());
}

SolverStatistics statistics_of(MallobSolver &solver) {
  SolverStatistics statistics;
  solver.writeStatistics(statistics);
  return statistics;
}

// Near the threshold if there are 4.26 clauses a variable, and without a model well above it.
Clauses random_ternaries(Random &random, int variables, size_t count) {
  Clauses clauses(count);
  for (Literals &clause : clauses)
    clause = {random.literal(variables), random.literal(variables), random.literal(variables)};
  return clauses;
}

// Has no model, and takes some thousands of conflicts: enough to leave the quick search.
Clauses hard_formula() {
  Random random(1);
  return random_ternaries(random, 170, 810);
}

void refute_hard_formula(MallobSolver &solver) {
  add(solver, hard_formula());
  EXPECT(solve(solver) == UNSAT);
}

// Puts a clause where Mallob would.
void deliver(MallobSolver &solver, Literals clause) {
  clause.insert(clause.begin(), static_cast<size_t>(ClauseMetadata::numInts()), 1);
  if (clause.size() == 1)
    solver.waiting_units.push_back(clause[0]);
  else
    solver.waiting_clauses.push_back(clause);
}

void on_export(MallobSolver &solver, const std::function<void(const Literals &)> &receive) {
  solver.setLearnedClauseCallback([receive](const Mallob::Clause &clause, int) {
    std::sort(clause.begin, clause.begin + clause.size); // as Mallob does
    receive(Literals(clause.begin, clause.begin + clause.size));
  });
}

void revisions_get_the_answers_of_truth_tables() {
  for (int seed = 0; seed < 40; seed++) {
    Random random(seed);
    SolverSetup setup;
    setup.diversificationIndex = seed;
    MallobSolver solver(setup);
    solver.diversify(-seed);
    Table models = ~Table();
    while (models.any()) {
      const Clauses clauses = random.clauses();
      add(solver, clauses);
      for (const Literals &clause : clauses) models &= any_of(clause);
      const Literals assumptions = random.literals(0, 3);
      const Table allowed = models & all_of(assumptions);
      EXPECT(solve(solver, assumptions) == (allowed.any() ? SAT : UNSAT));
      if (allowed.any()) {
        const Literals model = solver.getSolution();
        EXPECT(static_cast<int>(model.size()) == solver.getVariablesCount() + 1);
        for (size_t i = 0; i < model.size(); i++) EXPECT(std::abs(model[i]) == static_cast<int>(i));
        EXPECT(entails(all_of(Literals(model.begin() + 1, model.end())), allowed));
      } else {
        const std::set<int> core = solver.getFailedAssumptions();
        EXPECT(entails(all_of(assumptions), all_of(Literals(core.begin(), core.end()))));
        EXPECT((models & all_of(Literals(core.begin(), core.end()))).none());
      }
    }
  }
}

struct Exports {
  int count = 0, longest = 0, highest_glue = 0;
};

Exports exports_under(SolverSetup setup, int room) {
  setup.localId = 7;
  MallobSolver solver(setup);
  Exports seen;
  solver.setProbingLearnedClauseCallback([&](int size) { return size <= room; });
  solver.setLearnedClauseCallback([&](const Mallob::Clause &clause, int id) {
    EXPECT(id == 7 && clause.lbd >= std::min(2, clause.size) && clause.lbd <= clause.size);
    seen = {seen.count + 1, std::max(seen.longest, clause.size),
            std::max(seen.highest_glue, clause.lbd)};
  });
  refute_hard_formula(solver);
  return seen;
}

void exports_keep_to_each_of_the_limits() {
  SolverSetup setup;
  EXPECT(exports_under(setup, 5).longest == 5);
  setup.strictMaxLitsPerClause = 8;
  setup.strictLbdLimit = 4;
  const Exports seen = exports_under(setup, INT_MAX);
  EXPECT(seen.longest == 8 && seen.highest_glue == 4);
  setup.exportClauses = false;
  EXPECT(exports_under(setup, INT_MAX).count == 0);
}

void imports_save_conflicts_with_and_without_metadata() {
  Clauses units, longer;
  MallobSolver teacher{SolverSetup()};
  on_export(teacher, [&](const Literals &clause) {
    if (clause.size() <= 6) (clause.size() == 1 ? units : longer).push_back(clause);
  });
  refute_hard_formula(teacher);
  EXPECT(statistics_of(teacher).imported == 0);

  for (const int metadata : {0, 2}) {
    ClauseMetadata::length = metadata;
    for (const Clauses *lesson : {&units, &longer}) {
      MallobSolver pupil{SolverSetup()};
      for (const Literals &clause : *lesson) deliver(pupil, clause);
      refute_hard_formula(pupil);
      EXPECT(statistics_of(pupil).imported > 0);
      EXPECT(statistics_of(pupil).conflicts < statistics_of(teacher).conflicts / 2);
    }
  }
  ClauseMetadata::length = 0;
}

void an_import_over_an_unknown_variable_is_discarded() {
  MallobSolver solver{SolverSetup()};
  deliver(solver, {1, 2, 5000});
  refute_hard_formula(solver);
  EXPECT(statistics_of(solver).imported == 0 && statistics_of(solver).discarded == 1);
  EXPECT(solver.getVariablesCount() == 170);
}

// A clause that leaked an assumption or metadata would make the pair refute what has a model.
void two_that_share_over_revisions_agree_with_one_alone() {
  SolverSetup setup;
  MallobSolver alone(setup), first(setup);
  setup.diversificationIndex = 1;
  MallobSolver second(setup);
  second.diversify(0);
  on_export(first, [&](const Literals &clause) { deliver(second, clause); });
  on_export(second, [&](const Literals &clause) { deliver(first, clause); });
  Random random(2);
  std::multiset<SatResult> answers;
  for (int revision = 0; revision < 8; revision++) {
    const Clauses clauses = random_ternaries(random, 190, revision ? 12 : 770);
    const Literals assumptions = {random.literal(190), random.literal(190)};
    for (MallobSolver *solver : {&alone, &first, &second}) add(*solver, clauses);
    const SatResult answer = solve(alone, assumptions);
    EXPECT(solve(first, assumptions) == answer && solve(second, assumptions) == answer);
    answers.insert(answer);
  }
  EXPECT(answers.count(SAT) > 0 && answers.count(UNSAT) > 0);
  EXPECT(statistics_of(first).imported > 0 && statistics_of(second).imported > 0);
}

void another_thread_reads_statistics_and_interrupts() {
  MallobSolver solver{SolverSetup()};
  Random random(3);
  add(solver, random_ternaries(random, 2000, 10000)); // out of any search's reach
  std::thread manager([&] {
    while (statistics_of(solver).conflicts < 100) std::this_thread::yield();
    solver.cleanUp();
    solver.setSolverInterrupt();
  });
  EXPECT(solve(solver) == UNKNOWN);
  manager.join();
  const SolverStatistics counts = statistics_of(solver);
  EXPECT(counts.restarts < counts.conflicts && counts.decisions < counts.propagations);
  EXPECT(solve(solver) == UNKNOWN && statistics_of(solver).conflicts == counts.conflicts);
  solver.unsetSolverInterrupt();
  EXPECT(solve(solver, {1, -1}) == UNSAT);
}

// The decisions on the hard formula tell one search from another.
unsigned long search_of(const SolverSetup &setup, int seed, const std::vector<Setting> &settings) {
  MallobSolver solver(setup);
  solver.diversify(seed);
  EXPECT(solver.announced_tunings == solver.getNumOriginalDiversifications());
  for (const Setting &setting : settings) solver.addConfigurationSetting(setting);
  refute_hard_formula(solver);
  return statistics_of(solver).decisions;
}

void index_seed_flavour_and_settings_steer_the_search() {
  SolverSetup setup;
  const unsigned long usual = search_of(setup, 0, {});
  const unsigned long seeded = search_of(setup, 5, {});
  EXPECT(seeded != usual);
  EXPECT(search_of(setup, 2, {{Setting::ADD, "seed", 3LL}}) == seeded);
  EXPECT(search_of(setup, 2, {{Setting::ADD, "seed", LLONG_MAX, 0, 5}}) == seeded);
  EXPECT(search_of(setup, 2, {{Setting::SET, "seed", -1LL, 5}}) == seeded);

  const unsigned long stable = search_of(setup, 0, {{Setting::SET, "mode", "stable"}});
  setup.flavour = PortfolioSequence::SAT;
  EXPECT(search_of(setup, 0, {}) == stable);
  setup.flavour = PortfolioSequence::UNSAT;
  const unsigned long focused = search_of(setup, 0, {});
  EXPECT(stable != usual && focused != usual && focused != stable);

  const Setting simplify_early = {Setting::SET, "simplify_interval", 1LL};
  setup.flavour = PortfolioSequence::PLAIN;
  const unsigned long plain = search_of(setup, 0, {simplify_early});
  setup.flavour = PortfolioSequence::DEFAULT;
  EXPECT(search_of(setup, 0, {simplify_early}) != plain);

  // With the seed put back, only the tuning is left to make a difference.
  setup.diversificationIndex = 2;
  EXPECT(search_of(setup, 0, {{Setting::SET, "seed", 0LL}}) != usual);
}

void phases_choose_among_models() {
  for (const bool phase : {false, true}) {
    MallobSolver solver{SolverSetup()};
    add(solver, {{1, 2}, {-1, -2}});
    solver.setPhase(1, phase);
    solver.setPhase(2, !phase);
    EXPECT(solve(solver) == SAT && solver.getSolution()[1] == (phase ? 1 : -1));
  }
}

void what_cannot_be_honoured_is_refused() {
  std::vector<SolverSetup> setups(3);
  setups[0].certifiedUnsat = true;
  setups[1].objectiveFunction = {{1, 1}};
  setups[2].replayMode = SolvingReplay::RECORD;
  for (const SolverSetup &setup : setups)
    EXPECT(throws(WATCH_ERROR_VALUE, [&] { MallobSolver refused(setup); }));

  MallobSolver solver{SolverSetup()};
  const auto refuses = [&](watch_status status, const Setting &setting) {
    return throws(status, [&] { solver.addConfigurationSetting(setting); }) &&
           solver.getLogger().last_line.find(setting.key) != std::string::npos;
  };
  EXPECT(refuses(WATCH_ERROR_NAME, {Setting::SET, "colour", 1LL}));
  EXPECT(refuses(WATCH_ERROR_NAME, {Setting::ADD, "flavour", 1LL}));
  EXPECT(refuses(WATCH_ERROR_VALUE, {Setting::SET, "walk", 2LL}));
  EXPECT(refuses(WATCH_ERROR_VALUE, {Setting::SET, "seed", 0.5}));
  EXPECT(refuses(WATCH_ERROR_VALUE, {Setting::ADD, "mode", 1LL}));
  EXPECT(refuses(WATCH_ERROR_VALUE, {Setting::ADD, "seed", "1"}));
  EXPECT(refuses(WATCH_ERROR_VALUE, {Setting::CONFIGURE, "configure", "plain"}));
  EXPECT(solve(solver) == SAT);
}

void a_lack_of_memory_is_thrown_and_not_taken_for_an_interrupt() {
  MallobSolver solver{SolverSetup()};
  Random random(4);
  add(solver, random_ternaries(random, 20000, 60000));
  solver.addConfigurationSetting({Setting::SET, "memory_limit", 1LL});
  EXPECT(throws(WATCH_ERROR_MEMORY, [&] { solve(solver); }));
}

void an_exception_of_mallob_ends_the_solve_and_loses_nothing() {
  MallobSolver solver{SolverSetup()};
  int calls = 0;
  on_export(solver, [&](const Literals &) {
    if (++calls == 10) throw libwatch::Error(WATCH_ERROR_CALLBACK, "from the host");
  });
  add(solver, hard_formula());
  EXPECT(throws(WATCH_ERROR_CALLBACK, [&] { solve(solver); }) && calls == 10);
  const unsigned long conflicts = statistics_of(solver).conflicts;
  EXPECT(solve(solver) == UNSAT && calls > 10 && statistics_of(solver).conflicts > 2 * conflicts);
}

} // namespace

int main() {
  return run([] {
    revisions_get_the_answers_of_truth_tables();
    exports_keep_to_each_of_the_limits();
    imports_save_conflicts_with_and_without_metadata();
    an_import_over_an_unknown_variable_is_discarded();
    two_that_share_over_revisions_agree_with_one_alone();
    another_thread_reads_statistics_and_interrupts();
    index_seed_flavour_and_settings_steer_the_search();
    phases_choose_among_models();
    what_cannot_be_honoured_is_refused();
    a_lack_of_memory_is_thrown_and_not_taken_for_an_interrupt();
    an_exception_of_mallob_ends_the_solve_and_loses_nothing();
  });
}
