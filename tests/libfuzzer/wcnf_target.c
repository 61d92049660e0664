/* The target for WCNF, with the look ahead that tells it from DIMACS. */
#include "libfuzzer/reader.h"

#include "formats/wcnf.h"

uint64_t reader_digest(struct input *input) {
  struct dimacs_reader reader;
  dimacs_start(&reader, input);
  bool recognised = wcnf_recognise(&reader, false);
  uint64_t digest = recognised;
  bool has_hard_clause = false;
  int64_t weight = -1;
  for (enum wcnf_item item; (item = wcnf_next(&reader, &weight)) != WCNF_END; weight = -1) {
    has_hard_clause = has_hard_clause || item == WCNF_HARD;
    assert(item == WCNF_HARD || weight >= 0);
    assert(item == WCNF_HARD || !reader.has_top || (uint64_t)weight < reader.top);
    digest = digest_add_literals(digest_add(digest, weight), &reader.literals);
  }
  /* Without a header, only a hard clause makes it WCNF. */
  assert(!input_ok(input) || !recognised || reader.header == DIMACS_WEIGHTED || has_hard_clause);
  dimacs_release(&reader);
  return digest;
}
