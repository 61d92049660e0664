// What the tests of the bindings share: checks, random clauses, and truth tables to judge by.
#ifndef TESTS_BINDINGS_ORACLE_HPP
#define TESTS_BINDINGS_ORACLE_HPP

#include <bitset>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <vector>

#define EXPECT(condition) expect(condition, #condition, __FILE__, __LINE__)

inline void expect(bool holds, const char *text, const char *file, int line) {
  if (holds) return;
  std::fprintf(stderr, "%s:%d: expected %s\n", file, line, text);
  std::exit(1);
}

// The body of main.
inline int run(void (*tests)()) noexcept {
  try {
    tests();
    return 0;
  } catch (const std::exception &error) {
    std::fprintf(stderr, "unexpected exception: %s\n", error.what());
    return 1;
  }
}

using Literals = std::vector<int>;

enum { VARIABLES = 10, ROWS = 1 << VARIABLES };

// A set of assignments. In row r, variable v has the value of bit v - 1 of r.
using Table = std::bitset<ROWS>;

inline Table table_of(int literal) {
  static std::vector<Table> columns;
  while (columns.size() < VARIABLES) {
    Table column;
    for (size_t row = 0; row < ROWS; row++) column[row] = (row >> columns.size()) & 1;
    columns.push_back(column);
  }
  const Table &column = columns.at(static_cast<size_t>(std::abs(literal) - 1));
  return literal > 0 ? column : ~column;
}

inline Table any_of(const Literals &literals) {
  Table table;
  for (const int literal : literals) table |= table_of(literal);
  return table;
}

inline Table all_of(const Literals &literals) {
  Table table = ~Table();
  for (const int literal : literals) table &= table_of(literal);
  return table;
}

inline bool entails(const Table &premise, const Table &conclusion) {
  return (premise & ~conclusion).none();
}

// The same numbers from the same seed, whichever solver the program has.
class Random {
public:
  explicit Random(int seed) : state_(static_cast<uint64_t>(seed)) {}

  // Knuth's generator for MMIX, whose high bits are the good ones.
  int below(int limit) {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<int>(state_ >> 33) % limit;
  }

  int literal(int variables = VARIABLES) {
    const int variable = 1 + below(variables);
    return below(2) ? variable : -variable;
  }

  // Repeats and opposites come by chance.
  Literals literals(int least, int most) {
    Literals chosen(static_cast<size_t>(least + below(most - least + 1)));
    for (int &one : chosen) one = literal();
    return chosen;
  }

  // Mostly one clause, now and then a unit or an and-gate, and rarely the empty clause.
  std::vector<Literals> clauses() {
    const int kind = below(400);
    if (kind == 0) return {Literals()};
    if (kind < 20) return {literals(1, 1)};
    if (kind < 340) return {literals(2, 5)};
    const int gate = 3 + below(VARIABLES - 2);
    const int left = literal(gate - 1);
    const int right = literal(gate - 1);
    return {{-gate, left}, {-gate, right}, {gate, -left, -right}};
  }

private:
  uint64_t state_;
};

// More pigeons than holes, which no search refutes in a few conflicts.
inline std::vector<Literals> pigeons(int holes) {
  std::vector<Literals> clauses;
  for (int pigeon = 0; pigeon <= holes; pigeon++) {
    Literals somewhere;
    for (int hole = 1; hole <= holes; hole++) {
      somewhere.push_back(pigeon * holes + hole);
      for (int other = 0; other < pigeon; other++)
        clauses.push_back({-(pigeon * holes + hole), -(other * holes + hole)});
    }
    clauses.push_back(somewhere);
  }
  return clauses;
}

#ifdef ON_LIBWATCH
#include "watch_exception.hpp"

template <class Call> bool throws(watch_status status, Call call) {
  try {
    call();
  } catch (const libwatch::Error &error) {
    return error.status() == status;
  }
  return false;
}
#endif

#endif
