// What MiniSat keeps in arrays and libwatch computes on demand: the model, and the clauses. These
// classes are parts of Minisat::Solver, and hosts never name them.
#ifndef WATCH_MINISAT_VIEWS_H
#define WATCH_MINISAT_VIEWS_H

#include "SolverTypes.h"

namespace Minisat {
namespace watch_detail {

inline int32_t to_native(Lit literal) {
  return sign(literal) ? -var(literal) - 1 : var(literal) + 1;
}

inline Lit from_native(int32_t literal) { return mkLit(abs(literal) - 1, literal < 0); }

[[noreturn]] inline void throw_error(const watch_solver *handle) {
  if (watch_error(handle) == WATCH_ERROR_MEMORY) throw OutOfMemoryException();
  throw libwatch::Error(watch_error(handle), watch_error_message(handle));
}

// Stands for the vec<lbool> `model`. Filling that would cost more than most of IC3's queries, so a
// value is fetched when it is first read. While there is a source, the value of a variable is in
// values_ only if its stamp is the current one. Without a source, values_ is the whole model.
class Model {
public:
  int size() const { return source_ ? size_ : values_.size(); }
  lbool &operator[](Var variable) { return fetch(variable); }
  const lbool &operator[](Var variable) const { return fetch(variable); }

  operator vec<lbool> &() { return whole(); }
  operator const vec<lbool> &() const { return whole(); }
  const lbool &last() const { return fetch(size() - 1); }
  void copyTo(vec<lbool> &target) const { whole().copyTo(target); }
  void moveTo(vec<lbool> &target) { whole().moveTo(target); }
  void growTo(int count) { whole().growTo(count); }
  void growTo(int count, lbool filler) { whole().growTo(count, filler); }
  void push(lbool value) { whole().push(value); }

  void clear(bool /* frees_memory */ = false) {
    if (!source_) values_.clear();
    size_ = 0;
  }

  // The model is from now on the one that the handle has.
  void attach(watch_solver *source, int variables) {
    values_.growTo(variables);
    stamps_.growTo(variables);
    source_ = source;
    size_ = variables;
    stamp_++;
  }

  // Fetches all that is left, so that the handle may drop its model.
  vec<lbool> &whole() const {
    if (!source_) return values_;
    for (Var variable = 0; variable < size_; variable++) fetch(variable);
    values_.shrink(values_.size() - size_);
    source_ = nullptr;
    return values_;
  }

  lbool &fetch(Var variable) const {
    if (variable < 0 || variable >= size())
      throw libwatch::Error(WATCH_ERROR_STATE, "there is no model with this variable");
    if (source_ && stamps_[variable] != stamp_) {
      const int32_t literal = watch_value(source_, variable + 1);
      if (!literal) throw_error(source_);
      values_[variable] = lbool(literal > 0);
      stamps_[variable] = stamp_;
    }
    return values_[variable];
  }

private:
  mutable watch_solver *source_ = nullptr;
  mutable vec<lbool> values_;
  mutable vec<uint64_t> stamps_;
  uint64_t stamp_ = 0;
  int size_ = 0;
};

// A copy of a handle's units and other clauses, for iterators. It is kept until the solver changes,
// since a loop asks for its end in every turn.
class Snapshot {
public:
  vec<Lit> units;
  vec<Clause> clauses;

  void expire() { is_current_ = false; }

  const Snapshot &of(watch_solver *handle) {
    if (is_current_) return *this;
    units.clear();
    clauses.clear();
    literals_.clear();
    sizes_.clear();
    lacks_memory_ = false;
    if (watch_visit_clauses(handle, WATCH_ALL_VARIABLES, this, visit)) throw_error(handle);
    if (lacks_memory_) throw OutOfMemoryException();
    const Lit *next = literals_.begin();
    for (const int count : sizes_) {
      clauses.push(Clause(next, count));
      next += count;
    }
    is_current_ = true;
    return *this;
  }

private:
  // No exception may pass through the library.
  static int visit(void *context, const int32_t *literals, size_t count) {
    Snapshot &self = *static_cast<Snapshot *>(context);
    try {
      vec<Lit> &target = count == 1 ? self.units : self.literals_;
      for (size_t i = 0; i < count; i++) target.push(from_native(literals[i]));
      if (count != 1) self.sizes_.push(static_cast<int>(count));
    } catch (const OutOfMemoryException &) {
      self.lacks_memory_ = true;
    }
    return self.lacks_memory_;
  }

  vec<Lit> literals_;
  vec<int> sizes_;
  bool is_current_ = false;
  bool lacks_memory_ = false;
};

} // namespace watch_detail
} // namespace Minisat

#endif
