/* Writes a circuit in AIGER 1.9. */
#ifndef AIGER_WRITE_H
#define AIGER_WRITE_H

#include "formats/circuit.h"

/* Writes ASCII if the path ends in ".aag", and else binary, with the names of the signals. The
 * circuit must list all its inputs. Dies if the file cannot be written.
 *
 * The path "-" means ASCII on standard output, which the caller flushes. That ends by opening
 * AIGER's section of comments, so whatever is printed next does not spoil the circuit. */
void aiger_write(const struct circuit *circuit, const char *path);

#endif
