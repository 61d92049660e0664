/* A proof is a pile of layers. Each claims that something holds in every run of the model that
 * keeps the constraints, and is shown by induction with the help of the layers below it.
 *
 * Whatever engine made a layer, it speaks of the model as that was read. proof/certify.c checks a
 * layer, and proof/certificate.c turns them all into one circuit for other checkers. */
#ifndef PROOF_H
#define PROOF_H

#include "watchmc/core/literals.h"
#include "watchmc/engines.h"

/* The first two kinds hold in a step if the constraints held before it, whatever its own inputs. */
enum layer_kind {
  LAYER_EQUALITIES, /* pairs: a node's literal, and an earlier literal that equals it */
  LAYER_LEMMAS,     /* clauses over latches */
  LAYER_PROPERTIES  /* unit clauses, which hold where the constraints still do */
};

/* Two steps of an induction in which the states may be assumed to differ. */
struct step_pair {
  size_t first, second;
};

struct step_pairs {
  struct step_pair *items;
  size_t count, capacity;
};

struct layer {
  enum layer_kind kind;
  struct literals claims;
  size_t depth; /* claims that hold in so many steps in a row hold in the next */
  /* The simple-path constraints that this needs, among the steps 0 to `depth`. */
  struct step_pairs distinct;
};

struct proof {
  const struct circuit *model;
  struct {
    struct layer *items;
    size_t count, capacity;
  } layers;
};

void proof_release(struct proof *proof);

#endif
