// MiniSat's variables, literals, truth values and clauses. Hosts see the numbers behind them:
// variables count from 0, a literal is twice its variable plus 1 if negated, and true, false and
// undefined are 0, 1 and 2.
#ifndef WATCH_MINISAT_SOLVER_TYPES_H
#define WATCH_MINISAT_SOLVER_TYPES_H

#include "../mtl/Vec.h"

namespace Minisat {

using Var = int;
constexpr Var var_Undef = -1;

struct Lit {
  int x;

  constexpr bool operator==(Lit other) const { return x == other.x; }
  constexpr bool operator!=(Lit other) const { return x != other.x; }
  constexpr bool operator<(Lit other) const { return x < other.x; }
};

constexpr Lit lit_Undef{-2};
constexpr Lit lit_Error{-1};

constexpr Lit toLit(int code) { return Lit{code}; }
constexpr Lit mkLit(Var variable, bool is_negated = false) {
  return toLit(2 * variable + (is_negated ? 1 : 0));
}
constexpr Lit operator^(Lit literal, bool negates) { return toLit(literal.x ^ (negates ? 1 : 0)); }
constexpr Lit operator~(Lit literal) { return literal ^ true; }
constexpr bool sign(Lit literal) { return (literal.x & 1) != 0; }
constexpr Var var(Lit literal) { return literal.x >> 1; }
constexpr int toInt(Lit literal) { return literal.x; }
constexpr int toInt(Var variable) { return variable; }

class lbool {
public:
  constexpr lbool() : code_(IS_TRUE) {}
  constexpr explicit lbool(bool truth) : code_(truth ? IS_TRUE : IS_FALSE) {}
  constexpr explicit lbool(uint8_t code)
      : code_(code < IS_UNDEFINED ? static_cast<Code>(code) : IS_UNDEFINED) {}

  constexpr bool operator==(lbool other) const { return code_ == other.code_; }
  constexpr bool operator!=(lbool other) const { return code_ != other.code_; }
  constexpr lbool operator^(bool negates) const {
    return negates && code_ != IS_UNDEFINED ? lbool(code_ == IS_FALSE) : *this;
  }

  // Kleene's logic of three values.
  constexpr lbool operator&&(lbool other) const {
    return code_ == IS_TRUE || other.code_ == IS_FALSE ? other : *this;
  }
  constexpr lbool operator||(lbool other) const {
    return code_ == IS_FALSE || other.code_ == IS_TRUE ? other : *this;
  }

  friend constexpr int toInt(lbool truth);

private:
  enum Code : uint8_t { IS_TRUE, IS_FALSE, IS_UNDEFINED };
  Code code_;
};

constexpr int toInt(lbool truth) { return truth.code_; }
constexpr lbool toLbool(int code) { return lbool(static_cast<uint8_t>(code)); }

constexpr lbool l_True = toLbool(0);
constexpr lbool l_False = toLbool(1);
constexpr lbool l_Undef = toLbool(2);

// The type of `conflict`, which is a vec<Lit> in MiniSat 2.2.0 and a set in later ones. A literal
// is in the set if the place that was last noted for it still holds it, so clearing costs nothing.
class LSet : public vec<Lit> {
public:
  bool has(Lit literal) const {
    if (literal.x < 0 || literal.x >= places_.size()) return false;
    const int place = places_[literal.x];
    return place < size() && (*this)[place] == literal;
  }

  void insert(Lit literal) {
    if (has(literal)) return;
    places_.growTo(literal.x + 1);
    places_[literal.x] = size();
    push(literal);
  }

  const vec<Lit> &toVec() const { return *this; }

private:
  vec<int> places_;
};

// A view of literals that the solver owns, valid until that is changed.
class Clause {
public:
  Clause(const Lit *literals, int count) : literals_(literals), size_(count) {}

  int size() const { return size_; }
  Lit operator[](int index) const { return literals_[index]; }
  Lit last() const { return literals_[size_ - 1]; }

private:
  const Lit *literals_;
  int size_;
};

using ClauseIterator = const Clause *;
using TrailIterator = const Lit *;

} // namespace Minisat

// These are macros in MiniSat 2.2.0, so its hosts name them without the namespace.
using Minisat::l_False;
using Minisat::l_True;
using Minisat::l_Undef;
using Minisat::var_Undef;

#endif
