// Plain DIMACS files for CaDiCaL::Solver's read_dimacs and write_dimacs.
#ifndef WATCH_CADICAL_DIMACS_HPP
#define WATCH_CADICAL_DIMACS_HPP

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <string>

#include "watch_cadical_callbacks.hpp"

namespace CaDiCaL {
namespace watch_detail {

using File = std::unique_ptr<FILE, int (*)(FILE *)>;

// A whole formula, so that a bad file adds nothing and a header can be written first.
class Dimacs : public ClauseIterator {
public:
  int variables = 0;
  std::vector<int> literals; // each clause ends in 0

  bool clause(const std::vector<int> &added) override {
    for (const int literal : added) append(literal);
    append(0);
    return true;
  }

  bool write(FILE *file) const {
    std::fprintf(file, "p cnf %d %lld\n", variables, clauses_);
    for (const int literal : literals) std::fprintf(file, literal ? "%d " : "%d\n", literal);
    return std::fflush(file) == 0 && !std::ferror(file);
  }

  // Returns what is wrong with the file, or null. If strict, the header's counts must be right.
  const char *read(FILE *file, bool is_strict) {
    int declared = 0, promised = 0;
    if (next_word(file) != "p" || next_word(file) != "cnf" || !parse(next_word(file), declared) ||
        !parse(next_word(file), promised) || declared < 0 || promised < 0)
      return "expected 'p cnf' and two counts";
    variables = declared;
    for (std::string word = next_word(file); !word.empty(); word = next_word(file)) {
      int literal = 0;
      if (!parse(word, literal)) return "expected a literal";
      append(literal);
    }
    if (std::ferror(file)) return "cannot be read";
    if (!literals.empty() && literals.back()) return "the last clause lacks its 0";
    if (is_strict && variables > declared) return "a variable is above the header's count";
    if (is_strict && clauses_ != promised) return "the number of clauses is not the header's";
    return nullptr;
  }

private:
  void append(int literal) {
    literals.push_back(literal);
    variables = (std::max)(variables, std::abs(literal));
    clauses_ += literal == 0;
  }

  // Empty at the end of the file. A comment starts with a 'c' that is not that of "cnf".
  std::string next_word(FILE *file) {
    std::string word;
    for (int next = std::getc(file); next != EOF; next = std::getc(file)) {
      if (next == 'c' && word.empty() && !follows_p_) {
        while (next != '\n' && next != EOF) next = std::getc(file);
      } else if (!std::isspace(next)) {
        word.push_back(static_cast<char>(next));
      } else if (!word.empty()) {
        break;
      }
    }
    follows_p_ = word == "p";
    return word;
  }

  static bool parse(const std::string &word, int &number) {
    char *end = nullptr;
    const long long value = std::strtoll(word.c_str(), &end, 10);
    if (word.empty() || end != word.c_str() + word.size() || value < -INT_MAX || value > INT_MAX)
      return false;
    number = static_cast<int>(value);
    return true;
  }

  long long clauses_ = 0;
  bool follows_p_ = false;
};

} // namespace watch_detail
} // namespace CaDiCaL

#endif
