// The interfaces that a host of CaDiCaL implements, and the relay that lets libwatch call them.
#ifndef WATCH_CADICAL_CALLBACKS_HPP
#define WATCH_CADICAL_CALLBACKS_HPP

#include <climits>
#include <cstdlib>
#include <exception>
#include <vector>

#include "tracer.hpp"
#include "watch.h"

namespace CaDiCaL {

class Terminator {
public:
  virtual ~Terminator() {}
  virtual bool terminate() = 0;
};

// A clause whose size `learning` accepts comes a literal at a time, and then 0.
class Learner {
public:
  virtual ~Learner() {}
  virtual bool learning(int size) = 0;
  virtual void learn(int literal) = 0;
};

class FixedAssignmentListener {
public:
  virtual ~FixedAssignmentListener() {}
  virtual void notify_fixed_assignment(int literal) = 0;
};

// Returning false ends the traversal.
class ClauseIterator {
public:
  virtual ~ClauseIterator() {}
  virtual bool clause(const std::vector<int> &literals) = 0;
};

// The contract is that of watch_propagator. Clauses come a literal at a time, and then 0.
class ExternalPropagator {
public:
  bool is_lazy = false; // read when the propagator is connected
  bool are_reasons_forgettable = false;

  virtual ~ExternalPropagator() {}
  virtual void notify_assignment(const std::vector<int> &literals) = 0;
  virtual void notify_new_decision_level() = 0;
  virtual void notify_backtrack(size_t level) = 0;
  virtual bool cb_check_found_model(const std::vector<int> &model) = 0;
  virtual int cb_decide() { return 0; }
  virtual int cb_propagate() { return 0; }
  virtual int cb_add_reason_clause_lit(int /* propagated */) { return 0; }
  virtual bool cb_has_external_clause(bool &is_forgettable) = 0;
  virtual int cb_add_external_clause_lit() = 0;
};

namespace watch_detail {

// No exception may pass through the library. The relay keeps the first that a callback throws,
// has the solve stopped, and throws it again afterwards. Until then a propagator still gets its
// notices and gives the reasons that it owes, but is asked nothing new.
class Relay {
public:
  Terminator *terminator = nullptr;
  Learner *learner = nullptr;
  FixedAssignmentListener *listener = nullptr;
  ExternalPropagator *propagator = nullptr;
  Tracers tracers;

  // Apart from the listener, which would be told all fixed literals again.
  void attach(watch_solver *handle) {
    watch_set_terminate(handle, this, should_stop);
    watch_set_learn(handle, this, INT_MAX, learner ? learned : nullptr);
  }

  void attach_listener(watch_solver *handle) {
    watch_set_fixed_callback(handle, this, listener ? fixed : nullptr);
  }

  watch_status attach_tracers(watch_solver *handle, bool are_wanted) {
    return watch_set_tracer(handle, this, are_wanted ? traced : nullptr);
  }

  watch_status connect(watch_solver *handle, ExternalPropagator *wanted) {
    watch_propagator table = watch_propagator();
    table.size = sizeof table;
    table.lazy = wanted->is_lazy;
    table.assigned = assigned;
    table.new_level = new_level;
    table.backtracked = backtracked;
    table.propagate = propagate;
    table.explain = explain;
    table.next_clause = next_clause;
    table.decide = decide;
    table.check_model = check_model;
    const watch_status status = watch_connect_propagator(handle, this, &table);
    if (status == WATCH_OK) propagator = wanted;
    return status;
  }

  // CaDiCaL's learner gets this one too, and libwatch's does not.
  void tell_empty_clause() {
    int32_t end = 0;
    if (learner) learned(this, &end);
  }

  void rethrow() {
    std::exception_ptr thrown;
    std::swap(thrown, thrown_);
    if (thrown) std::rethrow_exception(thrown);
  }

private:
  // Returns what the call does, or zero if it throws.
  template <class Result, class Call> static Result guard(void *context, Call call) {
    Relay &self = *static_cast<Relay *>(context);
    try {
      return call(self);
    } catch (...) {
      if (!self.thrown_) self.thrown_ = std::current_exception();
      return Result();
    }
  }

  template <class Result, class Call> static Result ask(void *context, Call call) {
    return static_cast<Relay *>(context)->thrown_ ? Result() : guard<Result>(context, call);
  }

  static int should_stop(void *context) {
    const auto call = [](Relay &self) { return self.terminator && self.terminator->terminate(); };
    return ask<bool>(context, call) || static_cast<Relay *>(context)->thrown_;
  }

  static void learned(void *context, int32_t *clause) {
    ask<void>(context, [=](Relay &self) {
      int size = 0;
      while (clause[size]) size++;
      if (!self.learner->learning(size)) return;
      for (int i = 0; i <= size && self.learner; i++) self.learner->learn(clause[i]);
    });
  }

  static void fixed(void *context, int32_t literal) {
    guard<void>(context, [=](Relay &self) { self.listener->notify_fixed_assignment(literal); });
  }

  static void traced(void *context, const watch_step *step) {
    guard<void>(context, [=](Relay &self) { self.tracers.tell(*step); });
  }

  static void assigned(void *context, const int32_t *literals, size_t count) {
    guard<void>(context, [=](Relay &self) {
      self.told_.assign(literals, literals + count);
      self.propagator->notify_assignment(self.told_);
    });
  }

  static void new_level(void *context) {
    guard<void>(context, [](Relay &self) { self.propagator->notify_new_decision_level(); });
  }

  static void backtracked(void *context, size_t level) {
    guard<void>(context, [=](Relay &self) { self.propagator->notify_backtrack(level); });
  }

  static int32_t propagate(void *context) {
    return ask<int32_t>(context, [](Relay &self) { return self.propagator->cb_propagate(); });
  }

  static int32_t decide(void *context) {
    return ask<int32_t>(context, [](Relay &self) { return self.propagator->cb_decide(); });
  }

  static const int32_t *explain(void *context, int32_t literal, bool *forgettable) {
    return guard<const int32_t *>(context, [=](Relay &self) {
      *forgettable = self.propagator->are_reasons_forgettable;
      return self.gather([&] { return self.propagator->cb_add_reason_clause_lit(literal); });
    });
  }

  static const int32_t *next_clause(void *context, bool *forgettable) {
    return ask<const int32_t *>(context, [=](Relay &self) -> const int32_t * {
      if (!self.propagator->cb_has_external_clause(*forgettable)) return nullptr;
      return self.gather([&] { return self.propagator->cb_add_external_clause_lit(); });
    });
  }

  static bool check_model(void *context, const int32_t *literals, size_t count) {
    return ask<bool>(context, [=](Relay &self) {
      self.told_.assign(literals, literals + count);
      return self.propagator->cb_check_found_model(self.told_);
    });
  }

  template <class Source> const int32_t *gather(Source next_literal) {
    given_.clear();
    do given_.push_back(next_literal());
    while (given_.back());
    return given_.data();
  }

  std::exception_ptr thrown_;
  std::vector<int> told_;
  std::vector<int32_t> given_;
};

// One walk over a handle's clauses. libwatch numbers its helper variables from the highest that it
// has seen, but the host may have declared more, so they are moved above those.
class Traversal {
public:
  Traversal(ClauseIterator &iterator, int highest_seen, int highest_declared)
      : iterator_(iterator), highest_seen_(highest_seen),
        shift_(highest_declared > highest_seen ? highest_declared - highest_seen : 0) {}

  watch_status run(watch_solver *handle, watch_scope scope) {
    const watch_status status = watch_visit_clauses(handle, scope, this, visit);
    if (thrown_) std::rethrow_exception(thrown_);
    return status;
  }

  bool is_whole() const { return is_whole_; }

private:
  static int visit(void *context, const int32_t *literals, size_t count) {
    Traversal &self = *static_cast<Traversal *>(context);
    try {
      self.clause_.assign(literals, literals + count);
      for (int &literal : self.clause_)
        if (std::abs(literal) > self.highest_seen_)
          literal += literal < 0 ? -self.shift_ : self.shift_;
      self.is_whole_ = self.iterator_.clause(self.clause_);
    } catch (...) {
      self.thrown_ = std::current_exception();
    }
    return self.thrown_ || !self.is_whole_;
  }

  ClauseIterator &iterator_;
  const int highest_seen_, shift_;
  std::vector<int> clause_;
  std::exception_ptr thrown_;
  bool is_whole_ = true;
};

} // namespace watch_detail
} // namespace CaDiCaL

#endif
