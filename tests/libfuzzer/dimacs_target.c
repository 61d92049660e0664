/* The target for DIMACS and iCNF, with the recognition of the format and the set of variables. */
#include "libfuzzer/reader.h"

#include "formats/dimacs.h"
#include "formats/opb.h"

uint64_t reader_digest(struct input *input) {
  uint64_t digest = opb_recognise(input);
  struct dimacs_reader reader;
  struct variables mentioned = {0};
  dimacs_start(&reader, input);
  reader.reads_projection = true;
  for (enum dimacs_item item = dimacs_next(&reader); item != DIMACS_END;
       item = dimacs_next(&reader)) {
    digest = digest_add(digest, item);
    assert(reader.xors <= reader.clauses);
    digest = digest_add_literals(digest, &reader.literals);
    variables_add(&mentioned, reader.literals.items, reader.literals.count);
  }
  digest = digest_add(digest, (int64_t)variables_count(&mentioned));
  digest = digest_add_literals(digest, &reader.projection);
  variables_release(&mentioned);
  dimacs_release(&reader);
  return digest;
}
