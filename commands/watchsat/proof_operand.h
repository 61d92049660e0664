/* "watchsat FILE PROOF", as Kissat and CaDiCaL are called. */
#ifndef PROOF_OPERAND_H
#define PROOF_OPERAND_H

#include "common/command.h"

/* Adds the path to the invocation as --proof, or dies if that might destroy a formula. */
void proof_operand_add(struct invocation *invocation, const char *path);

#endif
