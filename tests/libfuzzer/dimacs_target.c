/* The target for DIMACS and iCNF, with the recognition of the format and the set of variables. */
#include "libfuzzer/reader.h"

#include "formats/dimacs.h"
#include "formats/opb.h"

uint64_t reader_digest(struct input *input) {
  uint64_t digest = opb_recognise(input);
  struct dimacs_reader reader;
  struct variables mentioned = {0};
  dimacs_start(&reader, input);
  for (enum dimacs_item item = dimacs_next(&reader); item != DIMACS_END;
       item = dimacs_next(&reader)) {
    digest = digest_add(digest, item);
    for (size_t index = 0; index < reader.literals.count; index++) {
      int32_t literal = reader.literals.items[index];
      assert(literal != 0 && literal != INT32_MIN);
      digest = digest_add(digest, literal);
    }
    variables_add(&mentioned, reader.literals.items, reader.literals.count);
  }
  digest = digest_add(digest, (int64_t)variables_count(&mentioned));
  variables_release(&mentioned);
  dimacs_release(&reader);
  return digest;
}
