// The C++ interface of CaDiCaL 2.2 and 3.0, on libwatch. doc/porting.md says what is left out and
// what differs. Where CaDiCaL aborts, this throws libwatch::Error.
//
// The classes are in CaDiCaL itself, not in an inline namespace, because hosts declare them ahead.
#ifndef WATCH_CADICAL_HPP
#define WATCH_CADICAL_HPP

#include <cstdint>
#include <cstdio>
#include <cstring>
#include <initializer_list>
#include <memory>
#include <string>
#include <vector>

#include "watch_cadical.h"
#include "watch_cadical_callbacks.hpp"
#include "watch_cadical_dimacs.hpp"
#include "watch_exception.hpp"

// The interface that hosts can expect. It has the names of 3.0 too.
#define CADICAL_MAJOR 2
#define CADICAL_MINOR 2
#define CADICAL_PATCH 1

namespace CaDiCaL {

enum Status { UNKNOWN = WATCH_UNKNOWN, SATISFIABLE = WATCH_SAT, UNSATISFIABLE = WATCH_UNSAT };

enum State {
  INITIALIZING = 1 << 0,
  CONFIGURING = 1 << 1,
  STEADY = 1 << 2,
  ADDING = 1 << 3,
  SOLVING = 1 << 4,
  SATISFIED = 1 << 5,
  UNSATISFIED = 1 << 6,
  DELETING = 1 << 7,
  INCONCLUSIVE = 1 << 8,
  READY = CONFIGURING | STEADY | SATISFIED | UNSATISFIED | INCONCLUSIVE,
  VALID = READY | ADDING,
  INVALID = INITIALIZING | DELETING
};

class Solver {
public:
  Solver() : owner_(ccadical_init(), ccadical_release), core_(owner_.get()) {
    check();
    relay_.attach(native_handle());
  }
  Solver(const Solver &) = delete;
  Solver &operator=(const Solver &) = delete;

  static const char *signature() { return ccadical_signature(); }
  static const char *version() { return "2.2.1"; }

  // Not CaDiCaL's: for options and the other calls of watch.h that add and solve nothing.
  watch_solver *native_handle() const { return watch_cadical_handle(core_); }

  const State &state() const { return state_; }
  int status() const {
    return state_ == SATISFIED ? SATISFIABLE : state_ == UNSATISFIED ? UNSATISFIABLE : UNKNOWN;
  }

  // ---- The formula ----

  void add(int literal) {
    change(ccadical_add, literal);
    if (!literal && !is_in_clause_) knows_empty_clause_ = true;
    is_in_clause_ = literal != 0;
    settle();
    if (!literal) relay_.rethrow();
  }

  void clause(const int *literals, size_t count) {
    require(!is_in_clause_, "the last clause lacks its closing 0");
    for (size_t i = 0; i < count; i++)
      if (literals[i] == 0 || literals[i] == INT_MIN)
        throw libwatch::Error(WATCH_ERROR_VALUE, "0 and INT_MIN are not literals");
    for (size_t i = 0; i < count; i++) add(literals[i]);
    add(0);
  }
  void clause(const std::vector<int> &literals) { clause(literals.data(), literals.size()); }
  void clause(int a) { add_all({a}); }
  void clause(int a, int b) { add_all({a, b}); }
  void clause(int a, int b, int c) { add_all({a, b, c}); }
  void clause(int a, int b, int c, int d) { add_all({a, b, c, d}); }
  void clause(int a, int b, int c, int d, int e) { add_all({a, b, c, d, e}); }

  int vars() const { return ccadical_vars(core_); }
  int declare_more_variables(int count) {
    ccadical_declare_more_variables(core_, count);
    check();
    return vars();
  }
  int declare_one_more_variable() { return declare_more_variables(1); }
  void resize(int highest) { declare_more_variables(highest > vars() ? highest - vars() : 0); }
  void reserve(int highest) { resize(highest); }

  void freeze(int literal) { change(ccadical_freeze, literal); }
  void melt(int literal) { change(ccadical_melt, literal); }
  bool frozen(int literal) const { return ccadical_frozen(core_, literal); }
  void phase(int literal) { call(ccadical_phase, literal); }
  void unphase(int literal) { call(ccadical_unphase, literal); }

  void copy(Solver &other) const {
    require(state_ & READY, "a solver cannot be copied during a clause or a solve");
    require(&other != this && other.state_ == CONFIGURING && other.vars() == 0 &&
                !other.relay_.propagator && !other.is_proving_ && other.relay_.tracers.empty(),
            "the target of a copy must be new");
    watch_cadical_copy(core_, other.core_);
    other.check();
    other.relay_.attach(other.native_handle());
    other.relay_.attach_listener(other.native_handle());
    other.knows_empty_clause_ = knows_empty_clause_;
    other.is_simplified_ = is_simplified_;
    other.state_ = STEADY;
  }

  // ---- For the next solve only ----

  void assume(int literal) {
    change(ccadical_assume, literal);
    settle();
    relay_.tracers.assume(literal);
  }

  void constrain(int literal) {
    change(ccadical_constrain, literal);
    is_in_constraint_ = literal != 0;
    settle();
  }

  void reset_assumptions() {
    require_idle();
    watch_cadical_reset_assumptions(core_);
    settle();
    relay_.tracers.reset_assumptions();
  }

  void reset_constraint() {
    require_idle();
    watch_cadical_reset_constraint(core_);
    is_in_constraint_ = false;
    settle();
  }

  static bool is_valid_limit(const char *name) { return watch_cadical_is_limit(name); }
  bool limit(const char *name, int value) {
    if (is_valid_limit(name)) ccadical_limit(core_, name, value);
    return is_valid_limit(name);
  }

  // Any thread or signal handler may call this.
  void terminate() { ccadical_terminate(core_); }

  // ---- Solving ----

  int solve() {
    begin_solving();
    return end_solving(ccadical_solve(core_));
  }

  int simplify(int rounds = 3) {
    if (rounds < 0) throw libwatch::Error(WATCH_ERROR_VALUE, "a negative number of rounds");
    begin_solving();
    is_simplified_ = true;
    return end_solving(watch_cadical_simplify(core_, static_cast<unsigned>(rounds)));
  }

  int propagate() {
    begin_solving();
    return end_solving(watch_cadical_propagate(core_));
  }

  // ---- Results ----

  int val(int literal, bool /* has_default */ = true) {
    const int value = ccadical_val(core_, literal);
    if (!value) check();
    return value;
  }

  bool flip(int literal) { return watch_flip(with_model(), literal); }
  bool flippable(int literal) { return watch_flippable(with_model(), literal); }

  bool failed(int literal) { return ccadical_failed(with_core(), literal); }
  bool constraint_failed() { return ccadical_constraint_failed(with_core()); }

  int fixed(int literal) const { return ccadical_fixed(core_, literal); }

  // Whether the clauses alone have been refuted.
  bool inconsistent() const { return knows_empty_clause_; }

  // The fixed literals, and what propagate found or the whole model.
  void implied(std::vector<int> &literals) {
    require(state_ & (INCONCLUSIVE | SATISFIED), "only propagate leaves implied literals");
    literals.clear();
    for (int index = 0; index < vars(); index++) {
      const int variable = index + 1;
      const int literal = state_ == SATISFIED ? val(variable) : variable * fixed(variable);
      if (literal) literals.push_back(literal);
    }
    size_t count = 0;
    const int32_t *found = state_ == SATISFIED ? nullptr : watch_implied(native_handle(), &count);
    for (size_t i = 0; i < count; i++)
      if (!fixed(found[i])) literals.push_back(found[i]);
  }
  void get_entrailed_literals(std::vector<int> &literals) { implied(literals); }

  // After simplify, the clauses keep the meaning of the frozen variables only, unless the option
  // "elim" is 0. Before, they keep that of all.
  bool traverse_clauses(ClauseIterator &iterator) const {
    const bool is_projected = is_simplified_ && ccadical_get_option(core_, "elim");
    watch_solver *handle = native_handle();
    const int highest = static_cast<int>(watch_size(handle, WATCH_HIGHEST_VARIABLE));
    watch_detail::Traversal traversal(iterator, highest, vars());
    check(traversal.run(handle, is_projected ? WATCH_FROZEN_VARIABLES : WATCH_ALL_VARIABLES));
    return traversal.is_whole();
  }

  // ---- Callbacks ----

  void connect_terminator(Terminator *terminator) { relay_.terminator = terminator; }
  void disconnect_terminator() { connect_terminator(nullptr); }

  void connect_learner(Learner *learner) {
    relay_.learner = learner;
    relay_.attach(native_handle());
  }
  void disconnect_learner() { connect_learner(nullptr); }

  void connect_fixed_listener(FixedAssignmentListener *listener) {
    relay_.listener = listener;
    relay_.attach_listener(native_handle());
  }
  void disconnect_fixed_listener() { connect_fixed_listener(nullptr); }

  void connect_external_propagator(ExternalPropagator *propagator) {
    disconnect_external_propagator();
    if (propagator) check(relay_.connect(native_handle(), propagator));
  }

  // Destructors call this, so a final error is left for the next solve to throw.
  void disconnect_external_propagator() {
    require_idle();
    if (relay_.propagator) watch_disconnect_propagator(native_handle());
    relay_.propagator = nullptr;
  }

  void add_observed_var(int variable) {
    if (!watch_cadical_mention(core_, variable)) check();
    check(watch_observe(native_handle(), variable));
  }
  void remove_observed_var(int variable) { check(watch_unobserve(native_handle(), variable)); }
  void reset_observed_vars() { check(watch_unobserve_all(native_handle())); }
  bool is_decision(int literal) { return watch_is_decision(native_handle(), literal); }

  // The level is a size_t up to 2.2.0, and an int since.
  void force_backtrack(size_t level) { check(watch_force_backtrack(native_handle(), level)); }

  // ---- Options ----

  static bool is_valid_option(const char *name) { return watch_cadical_is_option(name); }
  int get(const char *name) const { return ccadical_get_option(core_, name); }
  bool set(const char *name, int value) {
    const bool is_accepted = watch_cadical_set_option(core_, name, value);
    check();
    return is_accepted;
  }

  static bool is_valid_configuration(const char *name) {
    for (const char *known : {"default", "plain", "sat", "unsat"})
      if (name && !std::strcmp(name, known)) return true;
    return false;
  }
  bool configure(const char *name) {
    return is_valid_configuration(name) && (std::strcmp(name, "plain") != 0 || set("elim", 0));
  }

  // These only tune CaDiCaL's effort and its messages.
  void optimize(int /* level */) {}
  void prefix(const char * /* text */) {}

  // ---- Statistics ----

  int active() const { return static_cast<int>(ccadical_active(core_)); }
  int64_t irredundant() const { return ccadical_irredundant(core_); }
  int64_t redundant() const {
    return static_cast<int64_t>(watch_size(native_handle(), WATCH_LEARNED_CLAUSES));
  }
  void statistics() const { ccadical_print_statistics(core_); }

  // Also takes the names of libwatch's statistics. An unknown name gives -1.
  int64_t get_statistic_value(const char *name) const {
    const std::string wanted = name;
    if (wanted == "irredundant") return irredundant();
    if (wanted == "redundant") return redundant();
    if (wanted == "clauses") return irredundant() + redundant();
    for (size_t i = 0; const char *known = watch_statistic_name(i); i++)
      if (known == wanted || known == wanted + "_variables")
        return static_cast<int64_t>(watch_get_statistic(native_handle(), known));
    return -1;
  }

  // ---- Files ----

  bool trace_proof(const char *path) {
    require(!is_proving_, "a proof is being written already");
    return is_proving_ = watch_cadical_trace_proof(core_, path);
  }

  void close_proof_trace(bool /* prints */ = false) {
    is_proving_ = false;
    check(watch_set_option(native_handle(), "proof", ""));
  }

  // Antecedents always come.
  void connect_proof_tracer(Tracer *tracer, bool /* antecedents */, bool finalizes = false) {
    require(state_ == CONFIGURING, "a tracer must be connected before the first clause");
    if (!tracer || finalizes)
      throw libwatch::Error(WATCH_ERROR_VALUE, "a tracer cannot be null, or finalize clauses");
    check(relay_.attach_tracers(native_handle(), true));
    relay_.tracers.connect(tracer);
  }

  bool disconnect_proof_tracer(Tracer *tracer) {
    require_idle();
    const bool was_connected = relay_.tracers.disconnect(tracer);
    relay_.attach_tracers(native_handle(), !relay_.tracers.empty());
    return was_connected;
  }

  // Only for tracers: a solve writes its conclusion into a file by itself.
  void conclude() {
    if (relay_.tracers.empty()) return;
    require(state_ & (SATISFIED | UNSATISFIED | INCONCLUSIVE), "there is no solve to conclude");
    std::vector<int> literals;
    if (state_ != UNSATISFIED) implied(literals);
    relay_.tracers.conclude(status(), literals);
  }

  // These three return a line on what went wrong, or null.
  const char *read_dimacs(FILE *file, const char *name, int &variables, int strict = 1) {
    watch_detail::Dimacs formula;
    if (const char *problem = formula.read(file, strict > 0)) return complain(name, problem);
    resize(variables = formula.variables);
    for (const int literal : formula.literals) add(literal);
    return nullptr;
  }

  const char *read_dimacs(const char *path, int &variables, int strict = 1) {
    const watch_detail::File file(std::fopen(path, "r"), std::fclose);
    if (!file) return complain(path, "cannot be opened");
    return read_dimacs(file.get(), path, variables, strict);
  }

  const char *write_dimacs(const char *path, int least_variables = 0) {
    watch_detail::Dimacs formula;
    formula.variables = (std::max)(vars(), least_variables);
    traverse_clauses(formula);
    const watch_detail::File file(std::fopen(path, "w"), std::fclose);
    return file && formula.write(file.get()) ? nullptr : complain(path, "cannot be written");
  }

private:
  void check() const {
    const watch_status status = watch_cadical_take_error(core_);
    if (status) throw libwatch::Error(status, watch_cadical_error_message(core_));
  }

  void check(watch_status status) const {
    if (status) throw libwatch::Error(status, watch_error_message(native_handle()));
  }

  static void require(bool condition, const char *message) {
    if (!condition) throw libwatch::Error(WATCH_ERROR_STATE, message);
  }

  void require_idle() const { require(state_ != SOLVING, "a callback cannot make this call"); }

  void call(void (*function)(CCaDiCaL *, int), int literal) {
    function(core_, literal);
    check();
  }

  void change(void (*function)(CCaDiCaL *, int), int literal) {
    require_idle();
    call(function, literal);
  }

  void settle() { state_ = is_in_clause_ || is_in_constraint_ ? ADDING : STEADY; }
  void add_all(std::initializer_list<int> literals) { clause(literals.begin(), literals.size()); }

  void begin_solving() {
    require_idle();
    // CaDiCaL's hosts count on every solve to start from level 0.
    if (relay_.propagator) force_backtrack(0);
    relay_.tracers.begin_solve();
    state_ = SOLVING;
  }

  // The host's own exception comes first, since an error may only follow from it.
  int end_solving(int result) {
    has_core_ = result == UNSATISFIABLE;
    state_ = result == SATISFIABLE ? SATISFIED : has_core_ ? UNSATISFIED : INCONCLUSIVE;
    if (!knows_empty_clause_ && watch_cadical_is_refuted(core_)) {
      knows_empty_clause_ = true;
      relay_.tell_empty_clause();
    }
    const watch_status status = watch_cadical_take_error(core_);
    relay_.rethrow();
    if (status) throw libwatch::Error(status, watch_cadical_error_message(core_));
    relay_.tracers.end_solve(result);
    return result;
  }

  watch_solver *with_model() const {
    require(state_ == SATISFIED, "there is no model, or the solver has changed since");
    return native_handle();
  }

  CCaDiCaL *with_core() const {
    require(has_core_ && state_ != SOLVING, "the last solve left no core");
    return core_;
  }

  const char *complain(const char *name, const char *problem) {
    complaint_ = std::string(name) + ": " + problem;
    return complaint_.c_str();
  }

  const std::unique_ptr<CCaDiCaL, void (*)(CCaDiCaL *)> owner_;
  CCaDiCaL *const core_;
  watch_detail::Relay relay_;
  State state_ = CONFIGURING;
  bool is_in_clause_ = false, is_in_constraint_ = false;
  bool has_core_ = false, knows_empty_clause_ = false, is_simplified_ = false, is_proving_ = false;
  std::string complaint_;
};

} // namespace CaDiCaL

#endif
