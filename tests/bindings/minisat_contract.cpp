// What random calls do not reach in MiniSat's interface: its types, budgets, files and errors.

// Hosts declare these before they include the headers.
namespace Minisat {
class Solver;
class SimpSolver;
} // namespace Minisat

#include <minisat/mtl/Sort.h>
#include <minisat/simp/SimpSolver.h>

#include <string>

#include "oracle.hpp"

using namespace Minisat;

namespace {

void add(Solver &solver, const std::vector<Literals> &clauses) {
  for (const Literals &literals : clauses) {
    vec<Lit> clause;
    for (const int literal : literals) {
      while (solver.nVars() < std::abs(literal)) solver.newVar();
      clause.push(mkLit(std::abs(literal) - 1, literal < 0));
    }
    solver.addClause(clause);
  }
}

void truth_values_follow_kleene() {
  const lbool rising[] = {l_False, l_Undef, l_True};
  for (int i = 0; i < 3; i++) {
    EXPECT((rising[i] ^ true) == rising[2 - i] && (rising[i] ^ false) == rising[i]);
    for (int j = 0; j < 3; j++) {
      EXPECT((rising[i] && rising[j]) == rising[std::min(i, j)]);
      EXPECT((rising[i] || rising[j]) == rising[std::max(i, j)]);
    }
  }
  EXPECT(toInt(l_True) == 0 && toInt(l_False) == 1 && toLbool(3) == l_Undef);
  EXPECT(toInt(~mkLit(3)) == 7 && mkLit(3) < ~mkLit(3));
}

void vectors_nest_grow_and_sort() {
  vec<vec<std::string>> rows;
  for (int i = 0; i < 50; i++) {
    rows.push();
    rows.last().push(std::to_string(100 - i));
    rows[0].push(rows[0][0]);
  }
  EXPECT(rows[0].size() == 51 && rows[0].last() == "100" && rows[49][0] == "51");
  vec<int> numbers(2, 7), other;
  numbers.growTo(4, 3);
  numbers.shrink(1);
  sort(numbers);
  numbers.moveTo(other);
  EXPECT(numbers.size() == 0 && other.size() == 3 && other[0] == 3 && other[2] == 7);
}

void a_budget_lasts_over_limited_solves_until_a_plain_one() {
  Solver solver;
  add(solver, pigeons(6));
  const vec<Lit> none;
  solver.setConfBudget(20);
  EXPECT(solver.solveLimited(none) == l_Undef && solver.conflicts >= 20);
  const uint64_t spent = solver.conflicts;
  EXPECT(solver.solveLimited(none) == l_Undef && solver.conflicts <= spent + 1);
  solver.budgetOff();
  solver.setPropBudget(50);
  EXPECT(solver.solveLimited(none) == l_Undef && solver.okay());
  EXPECT(!solver.solve() && !solver.okay() && solver.solves == 4);
}

void an_interrupt_lasts_until_it_is_cleared() {
  SimpSolver solver;
  add(solver, pigeons(4));
  const vec<Lit> none;
  solver.interrupt();
  EXPECT(solver.solveLimited(none) == l_Undef && solver.solveLimited(none) == l_Undef);
  solver.clearInterrupt();
  EXPECT(solver.solveLimited(none) == l_False);
}

void a_polarity_is_the_sign_to_try_first() {
  Solver solver;
  const Var first = solver.newVar(false), second = solver.newVar(l_True);
  solver.addClause(mkLit(first), mkLit(second));
  EXPECT(solver.solve() && solver.model[first] == l_True && solver.model[second] == l_False);
  solver.setPolarity(first, true);
  solver.setPolarity(second, l_False);
  EXPECT(solver.solve() && solver.model[first] == l_False && solver.model[second] == l_True);
}

void the_model_can_be_written_and_used_as_a_vector() {
  Solver solver;
  add(solver, {{1}, {-1, 2}, {-3}});
  EXPECT(solver.solve());
  solver.model[0] = l_False;
  solver.model.growTo(4, l_Undef);
  const vec<lbool> &model = solver.model;
  EXPECT(model.size() == 4 && model[0] == l_False && model[1] == l_True && model[3] == l_Undef);
  EXPECT(solver.solve() && solver.model.size() == 3 && solver.modelValue(0) == l_True);
}

void the_conflict_is_a_set_of_the_last_solve() {
  Solver solver;
  add(solver, {{-1, -2}, {-2, -3}});
  EXPECT(!solver.solve(mkLit(0), mkLit(1), mkLit(0)) && solver.conflict.size() == 2);
  EXPECT(solver.conflict.has(~mkLit(0)) && !solver.conflict.has(mkLit(0)));
  EXPECT(!solver.solve(mkLit(2), mkLit(1)) && !solver.conflict.has(~mkLit(0)));
  EXPECT(solver.solve() && !solver.solve(mkLit(0), mkLit(1)) && solver.model.size() == 0);
}

void units_are_known_at_once_and_what_they_imply_after_simplify() {
  SimpSolver solver;
  add(solver, {{-1, 2}, {1}, {3, 4}});
  EXPECT(solver.value(0) == l_True && solver.simplify() && solver.value(1) == l_True);
  EXPECT(solver.nAssigns() == 2 && solver.nFreeVars() == 2);
  vec<Lit> assumed(1, ~mkLit(2)), implied;
  EXPECT(solver.implies(assumed, implied) && implied.size() == 1 && implied[0] == mkLit(3));
  EXPECT(solver.substitute(2, ~mkLit(0)) && !solver.solve(~mkLit(3)));
  EXPECT(!solver.addClause(~mkLit(0)) && !solver.okay());
}

void thaw_melts_only_what_freezeVar_froze() {
  SimpSolver solver;
  add(solver, {{1, 2}});
  solver.setFrozen(0, true);
  solver.freezeVar(0);
  solver.freezeVar(1);
  solver.thaw();
  EXPECT(watch_frozen(solver.native_handle(), 1) && !watch_frozen(solver.native_handle(), 2));
}

void the_formula_is_written_with_its_assumptions() {
  Solver solver;
  add(solver, {{-1}});
  solver.toDimacs("minisat.cnf", mkLit(solver.newVar()));
  char text[64] = "";
  FILE *file = fopen("minisat.cnf", "r");
  EXPECT(file && fread(text, 1, sizeof text - 1, file) && !fclose(file));
  EXPECT(std::string(text) == "p cnf 2 2\n2 0\n-1 0\n");
  EXPECT(throws(WATCH_ERROR_VALUE, [&] { solver.toDimacs("no/such/folder"); }));
}

void misuse_throws_and_loses_nothing() {
  Solver solver;
  const Lit known = mkLit(solver.newVar());
  EXPECT(throws(WATCH_ERROR_STATE, [&] { solver.modelValue(known); }));
  EXPECT(throws(WATCH_ERROR_VALUE, [&] { solver.addClause(known, mkLit(1)); }));
  EXPECT(throws(WATCH_ERROR_VALUE, [&] { solver.solve(known, lit_Undef); }));
  EXPECT(solver.solve(~known));
}

void a_released_variable_is_given_out_once_and_unusable_until_then() {
  Solver solver;
  const Lit guard = mkLit(solver.newVar());
  solver.releaseVar(~guard);
  solver.releaseVar(~guard);
  EXPECT(solver.value(guard) == l_False);
  EXPECT(throws(WATCH_ERROR_VALUE, [&] { solver.addClause(guard); }));
  EXPECT(solver.newVar() == 0 && solver.newVar() == 1 && solver.solve(guard));
}

void lack_of_memory_is_minisats_exception() {
  Solver solver;
  watch_set_option(solver.native_handle(), "memory_limit", "1");
  bool was_thrown = false;
  try {
    add(solver, pigeons(60));
    solver.solve();
  } catch (const OutOfMemoryException &) {
    was_thrown = true;
  }
  EXPECT(was_thrown && throws(WATCH_ERROR_MEMORY, [&] { solver.solve(); }));
}

} // namespace

int main() {
  return run([] {
    truth_values_follow_kleene();
    vectors_nest_grow_and_sort();
    a_budget_lasts_over_limited_solves_until_a_plain_one();
    an_interrupt_lasts_until_it_is_cleared();
    a_polarity_is_the_sign_to_try_first();
    the_model_can_be_written_and_used_as_a_vector();
    the_conflict_is_a_set_of_the_last_solve();
    units_are_known_at_once_and_what_they_imply_after_simplify();
    thaw_melts_only_what_freezeVar_froze();
    the_formula_is_written_with_its_assumptions();
    misuse_throws_and_loses_nothing();
    a_released_variable_is_given_out_once_and_unusable_until_then();
    lack_of_memory_is_minisats_exception();
  });
}
