// What random calls do not reach in CaDiCaL's interfaces: limits, options, files and errors.

// Hosts declare this before they include the header.
namespace CaDiCaL {
class Solver;
}

#include <cadical/cadical.hpp>
#include <cadical/tracer.hpp>

#include <map>
#include <set>

#include "oracle.hpp"

using CaDiCaL::Solver;

namespace {

void add(Solver &solver, const std::vector<Literals> &clauses) {
  for (const Literals &clause : clauses) solver.clause(clause);
}

struct Trouble {};

template <class Call> bool passes_on_trouble(Call call) {
  try {
    call();
  } catch (const Trouble &) {
    return true;
  }
  return false;
}

// Counts its calls, and throws from each while it is troubled.
struct Host : CaDiCaL::Terminator,
              CaDiCaL::Learner,
              CaDiCaL::FixedAssignmentListener,
              CaDiCaL::ClauseIterator,
              CaDiCaL::ExternalPropagator {
  bool is_troubled = false;
  int calls = 0, empty_clauses = 0, decision = 0;
  Literals fixed;

  bool called() {
    calls++;
    if (is_troubled) throw Trouble();
    return true;
  }

  bool terminate() override { return called(); }
  bool learning(int size) override {
    empty_clauses += size == 0;
    return called();
  }
  void learn(int /* literal */) override {}
  void notify_fixed_assignment(int literal) override { fixed.push_back(literal); }
  bool clause(const Literals & /* literals */) override { return !called(); }
  void notify_assignment(const Literals & /* literals */) override {}
  void notify_new_decision_level() override {}
  void notify_backtrack(size_t /* level */) override {}
  bool cb_check_found_model(const Literals & /* model */) override { return called(); }
  bool cb_has_external_clause(bool & /* is_forgettable */) override { return false; }
  int cb_add_external_clause_lit() override { return 0; }
  int cb_decide() override {
    const int chosen = decision;
    decision = 0;
    return chosen;
  }
};

void a_limit_or_a_request_to_stop_lasts_for_one_solve() {
  Solver solver;
  add(solver, pigeons(6));
  for (const char *name : {"conflicts", "decisions", "ticks"})
    EXPECT(solver.limit(name, 5) && solver.solve() == 0);
  solver.terminate();
  EXPECT(solver.solve() == 0 && solver.state() == CaDiCaL::INCONCLUSIVE);
  EXPECT(solver.limit("preprocessing", 1) && !solver.limit("seconds", 1));
  EXPECT(!solver.inconsistent() && solver.solve() == 20 && solver.inconsistent());
  EXPECT(solver.get_statistic_value("conflicts") > 5 && solver.get_statistic_value("joy") == -1);
}

void callbacks_are_called_while_connected_and_not_by_a_copy() {
  Solver solver, copy;
  Host host;
  add(solver, pigeons(4));
  solver.connect_terminator(&host);
  EXPECT(solver.solve() == 0 && host.calls == 1);
  solver.connect_learner(&host);
  solver.copy(copy);
  EXPECT(copy.solve() == 20 && host.calls == 1);
  solver.disconnect_terminator();
  EXPECT(solver.solve() == 20 && host.calls > 1 && solver.solve() == 20 && host.empty_clauses == 1);
}

void a_listener_hears_of_each_unit_once() {
  Solver solver;
  Host host;
  solver.connect_fixed_listener(&host);
  add(solver, {{-1}, {2, 3}});
  EXPECT(solver.solve() == 10 && solver.solve() == 10 && host.fixed == Literals{-1});
}

void an_exception_of_the_host_comes_out_and_the_solver_goes_on() {
  Solver solver, easy;
  Host host;
  host.is_troubled = true;
  add(solver, pigeons(6));
  EXPECT(passes_on_trouble([&] { solver.traverse_clauses(host); }));
  solver.connect_terminator(&host);
  EXPECT(passes_on_trouble([&] { solver.solve(); }));
  solver.disconnect_terminator();
  solver.connect_learner(&host);
  EXPECT(passes_on_trouble([&] { solver.solve(); }));
  easy.connect_external_propagator(&host);
  easy.add_observed_var(1);
  EXPECT(passes_on_trouble([&] { easy.solve(); }));
  host.is_troubled = false;
  EXPECT(!solver.traverse_clauses(host) && solver.solve() == 20 && easy.solve() == 10);
}

void a_propagator_decides_but_only_what_it_observes() {
  Solver solver;
  Host host;
  EXPECT(throws(WATCH_ERROR_STATE, [&] { solver.add_observed_var(1); }));
  solver.connect_external_propagator(&host);
  solver.add_observed_var(3);
  host.decision = 3;
  EXPECT(solver.solve() == 10 && solver.val(3) == 3 && solver.vars() == 3);
  solver.remove_observed_var(3);
  solver.add_observed_var(4);
  host.decision = 3;
  EXPECT(throws(WATCH_ERROR_PROPAGATOR, [&] { solver.solve(); }));
}

void options_that_tune_are_accepted_and_others_refused() {
  Solver solver, copy;
  EXPECT(solver.set("ilb", 2) && solver.set("seed", 7) && solver.configure("unsat"));
  EXPECT(!solver.set("colour", 1) && !solver.set("checkfrozen", 1) && !solver.configure("fast"));
  solver.copy(copy);
  EXPECT(copy.get("ilb") == 2 &&
         watch_get_option(copy.native_handle(), "seed") == std::string("7"));
  EXPECT(!solver.set("veripb", 1) && !solver.trace_proof("proof"));
}

std::string contents_of(const char *path) {
  std::string text;
  const CaDiCaL::watch_detail::File file(std::fopen(path, "r"), std::fclose);
  EXPECT(file != nullptr);
  for (int next; (next = std::getc(file.get())) != EOF;) text.push_back(static_cast<char>(next));
  return text;
}

void a_proof_ends_in_the_empty_clause() {
  Solver solver;
  EXPECT(solver.set("binary", 0) && solver.trace_proof("proof"));
  add(solver, pigeons(3));
  EXPECT(solver.solve() == 20);
  solver.close_proof_trace();
  EXPECT(contents_of("proof").find("\n0\n") != std::string::npos);
}

void the_options_choose_formats_with_antecedents() {
  for (const char *format : {"lrat", "lidrup"}) {
    Solver solver;
    EXPECT(solver.set(format, 1) && solver.trace_proof("proof"));
    EXPECT(watch_get_option(solver.native_handle(), "proof_format") == std::string(format));
  }
}

// Checks each clause against its antecedents, and spells the other events as letters.
struct CheckingTracer : CaDiCaL::Tracer {
  std::map<int64_t, Literals> clauses;
  std::set<int> assumptions;
  std::string events;
  bool is_troubled = false;

  void add_original_clause(int64_t id, bool, const Literals &clause, bool) override {
    EXPECT(clauses.emplace(id, clause).second);
    if (is_troubled) throw Trouble();
  }
  void add_derived_clause(int64_t id, bool, int, const Literals &clause,
                          const std::vector<int64_t> &antecedents) override {
    std::set<int> false_literals(clause.begin(), clause.end());
    for (const int64_t antecedent : antecedents) {
      Literals open;
      for (const int literal : clauses.at(antecedent))
        if (!false_literals.count(literal)) open.push_back(literal);
      EXPECT(open.size() == (antecedent == antecedents.back() ? 0U : 1U));
      if (!open.empty()) false_literals.insert(-open[0]);
    }
    EXPECT(!antecedents.empty() && clauses.emplace(id, clause).second);
  }
  void delete_clause(int64_t id, bool, const Literals &) override { EXPECT(clauses.erase(id)); }
  void add_assumption_clause(int64_t id, const Literals &clause,
                             const std::vector<int64_t> &antecedents) override {
    add_derived_clause(id, true, 0, clause, antecedents);
  }
  void add_assumption(int literal) override { assumptions.insert(literal); }
  void reset_assumptions() override { assumptions.clear(); }
  void solve_query() override { events += "q"; }
  void report_status(int status, int64_t) override { events += std::to_string(status); }
  void conclude_sat(const Literals &model) override { events += model.empty() ? "?" : "m"; }
  void conclude_unsat(CaDiCaL::ConclusionType type, const std::vector<int64_t> &ids) override {
    for (const int literal : clauses.at(ids.at(0))) EXPECT(assumptions.count(-literal));
    events += type == CaDiCaL::CONFLICT ? "c" : "a";
  }
};

void a_tracer_can_check_every_refutation() {
  CheckingTracer tracer, late;
  Solver solver, copy;
  solver.connect_proof_tracer(&tracer, true);
  std::vector<Literals> clauses = pigeons(5);
  const Literals last = clauses.back();
  clauses.pop_back();
  add(solver, clauses);
  solver.copy(copy);
  copy.clause(last);
  EXPECT(tracer.clauses.size() == clauses.size());
  const auto solve = [&] { solver.solve(), solver.conclude(); };
  solve();
  solver.assume(last[0]);
  solve();
  for (const int literal : last) solver.constrain(literal);
  solver.constrain(0);
  solve();
  tracer.is_troubled = true;
  EXPECT(passes_on_trouble([&] { solver.clause(last); }));
  tracer.is_troubled = false;
  solve();
  EXPECT(tracer.events == "q10mq20aq20aq20c");
  EXPECT(throws(WATCH_ERROR_STATE, [&] { solver.connect_proof_tracer(&late, true); }));
  EXPECT(solver.disconnect_proof_tracer(&tracer) && !solver.disconnect_proof_tracer(&tracer));
  EXPECT(solver.solve() == 20 && tracer.events.back() == 'c');
}

bool reads(Solver &solver, const char *text, int strict = 1) {
  const CaDiCaL::watch_detail::File file(std::tmpfile(), std::fclose);
  EXPECT(file && std::fputs(text, file.get()) >= 0 && !std::fseek(file.get(), 0, SEEK_SET));
  int variables = 0;
  return !solver.read_dimacs(file.get(), "text", variables, strict);
}

void a_bad_file_adds_nothing_and_a_good_one_is_written_back() {
  Solver solver;
  for (const char *text : {"", "1 0", "p cnf 1 1 1", "p cnf 1 1 2 0", "p cnf 1 2 1 0",
                           "p cnf 1 1 x 0", "p cnf 1 1 -2147483648 0"})
    EXPECT(!reads(solver, text) && solver.vars() == 0);
  EXPECT(reads(solver, "c a\np cnf 3 1\nc b\n-1 0\n") && reads(solver, "p cnf 0 0", 0));
  EXPECT(!solver.write_dimacs("cadical.cnf") && contents_of("cadical.cnf") == "p cnf 3 1\n-1 0\n");
  int variables = 0;
  EXPECT(solver.write_dimacs("no/such/folder") && solver.read_dimacs("missing", variables));
}

void misuse_throws() {
  Solver solver, used;
  used.clause(1);
  EXPECT(throws(WATCH_ERROR_STATE, [&] { solver.val(1); }));
  EXPECT(throws(WATCH_ERROR_STATE, [&] { solver.failed(1); }));
  EXPECT(throws(WATCH_ERROR_STATE, [&] { solver.flip(1); }));
  EXPECT(throws(WATCH_ERROR_STATE, [&] { solver.melt(1); }));
  EXPECT(throws(WATCH_ERROR_STATE, [&] { solver.copy(used); }));
  EXPECT(throws(WATCH_ERROR_VALUE, [&] { solver.clause(1, 0, 2); }));
  EXPECT(solver.declare_more_variables(4) == 4 && solver.solve() == 10);

  solver.add(1);
  EXPECT(throws(WATCH_ERROR_OPEN_CLAUSE, [&] { solver.solve(); }));
  EXPECT(throws(WATCH_ERROR_LITERAL, [&] { used.assume(0); }));
  EXPECT(throws(WATCH_ERROR_LITERAL, [&] { used.solve(); }));
}

void in_c_an_error_is_kept_and_a_null_solver_is_harmless() {
  CCaDiCaL *solver = ccadical_init();
  ccadical_set_option(solver, "colour", 1);
  EXPECT(watch_cadical_take_error(solver) == WATCH_ERROR_NAME);
  EXPECT(ccadical_solve(solver) == 10 && watch_cadical_take_error(solver) == WATCH_OK);
  ccadical_constrain(solver, 1);
  EXPECT(ccadical_solve(solver) == 0 && ccadical_solve(solver) == 0);
  EXPECT(watch_cadical_take_error(solver) == WATCH_ERROR_OPEN_CLAUSE);
  EXPECT(std::strstr(watch_cadical_error_message(solver), "constraint") != nullptr);
  ccadical_release(solver);

  for (const auto call : {ccadical_add, ccadical_assume, ccadical_constrain, ccadical_freeze,
                          ccadical_melt, ccadical_phase, ccadical_unphase})
    call(nullptr, 1);
  EXPECT(ccadical_solve(nullptr) == 0 && ccadical_val(nullptr, 1) == 0);
  EXPECT(watch_cadical_take_error(nullptr) == WATCH_ERROR_MEMORY);
}

} // namespace

int main() {
  return run([] {
    a_limit_or_a_request_to_stop_lasts_for_one_solve();
    callbacks_are_called_while_connected_and_not_by_a_copy();
    a_listener_hears_of_each_unit_once();
    an_exception_of_the_host_comes_out_and_the_solver_goes_on();
    a_propagator_decides_but_only_what_it_observes();
    options_that_tune_are_accepted_and_others_refused();
    a_proof_ends_in_the_empty_clause();
    the_options_choose_formats_with_antecedents();
    a_tracer_can_check_every_refutation();
    a_bad_file_adds_nothing_and_a_good_one_is_written_back();
    misuse_throws();
    in_c_an_error_is_kept_and_a_null_solver_is_harmless();
  });
}
