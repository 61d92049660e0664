/* The table of options, from which come the API's lookup by name, --options and the manual.
 *
 * OPTION(name, default, choices, help). Choices are "a|b|c", stored as the index of the word, or
 * "LOW..HIGH". A released name is never taken away. */
#ifndef WATCH_SEARCH_OPTIONS_H
#define WATCH_SEARCH_OPTIONS_H

#include <stdint.h>

/* clang-format off */
#define WATCH_NUMERIC_OPTIONS(OPTION) \
  OPTION(scan, "circular", "nostate|restore|circular|middleout", \
         "how a clause is searched for a new literal to watch") \
  OPTION(seed, "0", "0..2147483647", "another value sends the search another way") \
  OPTION(log, "0", "0..1", "print the reason for each error on stderr") \
  OPTION(memory_limit, "0", "0..2147483647", \
         "mebibytes that a handle may hold before it is out of memory; 0 is no limit") \
  OPTION(poll_ticks, "50000", "1..100000000", "ticks between two calls of the terminate callback") \
  OPTION(threads, "1", "1..1024", "threads that work on a solve once it has turned out hard") \
  OPTION(exchange_interval, "1000", "1..100000000", \
         "effort before threads join, and between exchanges of clauses, in thousandths of the usual") \
  OPTION(mode, "alternate", "alternate|focused|stable", "which search modes to use") \
  OPTION(mode_interval, "1000", "1..100000000", "conflicts in the first turn of focused mode") \
  OPTION(restart_interval, "1024", "1..100000000", \
         "conflicts in the shortest run between restarts of stable mode") \
  OPTION(reduce_interval, "1000", "1..100000000", \
         "conflicts before learned clauses are first reduced") \
  OPTION(rephase_interval, "1000", "1..100000000", "conflicts before phases are first reset") \
  OPTION(shrink, "1", "0..1", "replace the literals of a level in a learned clause by one") \
  OPTION(eager, "1", "0..1", "let a learned clause delete the recent ones that it subsumes") \
  OPTION(lucky, "1", "0..1", "has no effect") \
  OPTION(walk, "1", "0..1", "improve phases by local search") \
  OPTION(walk_effort, "50", "1..100000", "ticks of local search per thousand of search") \
  OPTION(quick, "1", "0..1", "start each query with a search whose cost follows what it touches") \
  OPTION(quick_interval, "1000", "1..100000000", \
         "most conflicts of quick search before a query turns to the ordinary one") \
  OPTION(forget_interval, "100", "1..100000000", \
         "queries in a row after which quick search forgets its saved phases") \
  OPTION(recall, "1", "0..1", "answer a quick solve with a recent model if one fits") \
  OPTION(peel, "1", "0..1", \
         "find gates in added clauses, and leave them out until they are needed") \
  OPTION(hash, "1", "0..1", "merge equal and-gates before they enter the search") \
  OPTION(inlining, "1", "0..1", "fold an and-gate that only one other reads into that one") \
  OPTION(simplify_interval, "1000", "1..100000000", \
         "search effort between rounds of simplification, in thousandths of the usual") \
  OPTION(congruence, "1", "0..1", "has no effect, since sweeping finds equal gates") \
  OPTION(substitute, "1", "0..1", "replace equivalent literals by one of them") \
  OPTION(probe, "1", "0..1", "look for failed literals and backbones") \
  OPTION(probe_effort, "20", "1..100000", "ticks of probing per thousand of search") \
  OPTION(vivify, "1", "0..1", "shorten clauses by propagating their negation") \
  OPTION(vivify_effort, "150", "1..100000", "ticks of vivification per thousand of search") \
  OPTION(sweep, "1", "0..1", "find constant and equal variables by simulating the circuit, and prove them") \
  OPTION(sweep_effort, "100", "1..100000", "ticks of sweeping per thousand of search; more while it finds much") \
  OPTION(factor, "1", "0..1", "in the first solve, add helper variables that save clauses") \
  OPTION(factor_effort, "50", "1..100000", \
         "ticks of variable addition per thousand of search; more also accepts smaller savings") \
  OPTION(subsume, "1", "0..1", "delete and strengthen clauses by subsumption") \
  OPTION(eliminate, "1", "0..1", "eliminate variables by resolution") \
  OPTION(eliminate_effort, "100", "1..100000", "ticks of elimination per thousand of search") \
  OPTION(parity, "1", "0..1", "find exclusive ors among the clauses, and use Gaussian elimination") \
  OPTION(parity_effort, "50", "1..100000", \
         "ticks of that per thousand of search, until it has been seen to pay") \
  OPTION(linear, "auto", "counter|watch|watch-opt|auto", \
         "how general linear constraints propagate; auto chooses for each") \
  OPTION(tiers, "1", "0..1", \
         "treat linear constraints that are clauses or cardinalities as such, not as general ones") \
  OPTION(cutting, "1", "0..1", "learn from linear constraints by cutting planes") \
  OPTION(explain_ticks, "200000", "0..100000000", \
         "ticks that a conflict may spend on explaining constraints; more on a long trail") \
  OPTION(relax, "1", "0..1", "in turns, branch and prune by the linear relaxation") \
  OPTION(relax_effort, "500", "1..100000", "ticks of such turns per thousand of other search") \
  OPTION(optimize, "both", "both|cores|improving", "which searches optimisation uses") \
  OPTION(optimize_interval, "1000", "1..100000000", \
         "length of the turns that those take, in thousandths of the usual") \
  OPTION(copy_interval, "1000", "0..100000000", \
         "effort of an optimisation before it copies the formula, in thousandths of the usual") \
  OPTION(enumerate_interval, "1000", "1..100000000", \
         "conflicts beyond one in 32 models after which enumeration leaves the given order") \
  OPTION(enumerate_width, "16", "1..1048576", \
         "values of an integer that enumeration tries one by one; it halves a wider range") \
  OPTION(proof_format, "drat", "drat|drat-text|idrup|lrat|lrat-text|lidrup", \
         "format of the proof: binary or textual DRAT or LRAT; IDRUP or LIDRUP for incremental use") \
  OPTION(proof_helpers, "0", "0..2147483647", \
         "number in proofs and logs of the first helper variable; 0 is above those in use")
/* clang-format on */

enum mode_option { MODE_ALTERNATE, MODE_FOCUSED, MODE_STABLE };
enum optimize_option { OPTIMIZE_BOTH, OPTIMIZE_CORES, OPTIMIZE_IMPROVING };

struct options {
#define DECLARE_OPTION(name, initial, choices, help) uint32_t name;
  WATCH_NUMERIC_OPTIONS(DECLARE_OPTION)
#undef DECLARE_OPTION
};

#endif
