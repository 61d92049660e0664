/* Each step of the script goes to one of a few parts: mostly that of the step before. */
#include "fuzz/kept.h"

#include "proof/linked.h"
#include "support/memory.h"
#include "support/oracle.h"

#include <stdlib.h>

enum { PARTS = 4, PART_CHANGE_PERCENT = 12 };

/* Each judgement loads an oracle, so of a long script's refutations only some are judged. */
enum { ALWAYS_JUDGED = 8, LATER_JUDGED_PERCENT = 10 };

/* A longer proof is not asked for interpolants, on which the oracle might take minutes. */
enum { MAX_INTERPOLATED_ANTECEDENTS = 20000 };

/* A clause or an assumption. */
struct premise {
  struct literals literals;
  uint32_t part;
  size_t solve; /* the only one in which it holds, from 1; or 0 if it lasts */
  bool is_assumption;
};

struct keeper {
  struct scribe scribe;
  struct random random;
  struct linked *traced;
  struct premise *premises;
  size_t count, capacity;
  size_t solves, refutations, conclusions, antecedents;
  uint32_t part;
  const char *fault;
};

static void note_fault(struct keeper *keeper, const char *fault) {
  if (!keeper->fault) keeper->fault = fault;
}

/* ---- The tracer ---- */

/* Helpers go to the top of the range. */
static struct literals narrowed(const int64_t *numbers, size_t count) {
  struct literals list = {0};
  for (size_t i = 0; i < count; i++) {
    int64_t number = llabs(numbers[i]);
    if (number >= WATCH_FIRST_HELPER) number = INT32_MAX - (number - WATCH_FIRST_HELPER);
    literals_push(&list, (int32_t)(numbers[i] < 0 ? -number : number));
  }
  return list;
}

static void on_step(void *context, const watch_step *step) {
  struct keeper *keeper = context;
  struct literals clause = narrowed(step->literals, step->literal_count);
  struct literals antecedents = narrowed(step->antecedents, step->antecedent_count);
  keeper->antecedents += step->antecedent_count;
  bool defines = step->kind == WATCH_STEP_DEFINED;
  if (defines && llabs(step->literals[0]) < WATCH_FIRST_HELPER)
    note_fault(keeper, "a variable of the caller's is defined");
  if (step->kind == WATCH_STEP_DELETED)
    note_fault(keeper, linked_delete(keeper->traced, LITERALS((int32_t)step->id)));
  else if (step->kind != WATCH_STEP_ADDED)
    note_fault(keeper, linked_check(keeper->traced, &clause, &antecedents, defines));
  if (step->kind == WATCH_STEP_CONCLUDED)
    keeper->conclusions++;
  else if (step->kind != WATCH_STEP_DELETED)
    note_fault(keeper, linked_add(keeper->traced, (int32_t)step->id, &clause));
  literals_free(&clause);
  literals_free(&antecedents);
}

/* ---- The account ---- */

static void note_premise(struct keeper *keeper, const struct literals *literals,
                         enum step_kind kind) {
  bool lasts = kind != STEP_ASSUME && kind != STEP_TEMPORARY;
  keeper->premises =
      make_room(keeper->premises, keeper->count, &keeper->capacity, sizeof *keeper->premises);
  keeper->premises[keeper->count++] = (struct premise){
      literals_copy(literals), keeper->part, lasts ? 0 : keeper->solves + 1, kind == STEP_ASSUME};
}

static void run_and_note(struct keeper *keeper, const struct step *step) {
  const struct literals *released = &keeper->scribe.released;
  size_t known = released->count;
  scribe_run_step(&keeper->scribe, step);
  enum step_kind kind = step->kind;
  if (kind == STEP_ADD || kind == STEP_CLAUSE || kind == STEP_HIDE || kind == STEP_TEMPORARY)
    note_premise(keeper, &step->literals, kind);
  for (size_t i = 0; kind == STEP_ASSUME && i < step->literals.count; i++)
    note_premise(keeper, LITERALS(step->literals.items[i]), kind);
  for (; known < released->count; known++)
    note_premise(keeper, LITERALS(released->items[known]), kind);
  keeper->solves += step_solves(kind);
}

/* Of the assumptions, only the failed ones count, which cannot be asked of a released variable. */
static bool is_in_force(const struct keeper *keeper, const struct premise *premise) {
  if (premise->solve && premise->solve != keeper->solves) return false;
  if (!premise->is_assumption) return true;
  int32_t assumed = premise->literals.items[0];
  return literals_mention(&keeper->scribe.released, assumed) ||
         watch_failed(keeper->scribe.solver, assumed);
}

static struct oracle *oracle_with(struct literals *formula) {
  struct oracle *oracle = oracle_new();
  oracle_add_formula(oracle, formula);
  literals_free(formula);
  return oracle;
}

/* ---- Cores ---- */

static void judge_core(struct keeper *keeper, const uint64_t *core, size_t count) {
  struct literals formula = {0};
  uint64_t number = 0;
  size_t found = 0;
  for (size_t i = 0; i < keeper->count; i++) {
    const struct premise *premise = &keeper->premises[i];
    number += !premise->is_assumption;
    bool is_listed = !premise->is_assumption && found < count && core[found] == number;
    if (!(is_listed || premise->is_assumption) || !is_in_force(keeper, premise)) continue;
    found += is_listed;
    formula_add(&formula, &premise->literals);
  }
  if (found < count) note_fault(keeper, "a core lists a clause that its solve did not have");
  struct oracle *oracle = oracle_with(&formula);
  if (oracle_is_satisfiable(oracle, NO_LITERALS))
    note_fault(keeper, "a core of clauses has a model");
  oracle_free(oracle);
}

/* ---- Interpolants ---- */

/* Above the script's variables comes one to switch each part on, and then one for each node. */
static int32_t selector_of(const struct keeper *keeper, uint32_t part) {
  return keeper->scribe.transcript->highest_variable + 1 + (int32_t)part;
}

static int32_t literal_of_edge(const struct keeper *keeper, const watch_graph *graph,
                               uint32_t edge) {
  uint32_t node = edge / 2;
  bool is_input = node && node <= graph->input_count;
  int32_t variable = is_input ? graph->inputs[node - 1] : selector_of(keeper, PARTS + node);
  return edge % 2 ? -variable : variable;
}

static struct oracle *oracle_with_graph(const struct keeper *keeper, const watch_graph *graph) {
  struct literals formula = {0};
  for (size_t i = 0; i < keeper->count; i++) {
    if (!is_in_force(keeper, &keeper->premises[i])) continue;
    literals_push(&formula, -selector_of(keeper, keeper->premises[i].part));
    formula_add(&formula, &keeper->premises[i].literals);
  }
  formula_add(&formula, LITERALS(literal_of_edge(keeper, graph, 1)));
  for (size_t i = 0; i < graph->gate_count; i++) {
    int32_t gate = literal_of_edge(keeper, graph, 2 * (uint32_t)(1 + graph->input_count + i));
    int32_t left = literal_of_edge(keeper, graph, graph->gates[2 * i]);
    int32_t right = literal_of_edge(keeper, graph, graph->gates[2 * i + 1]);
    literals_append(&formula, LITERALS(-gate, left, 0, -gate, right, 0, gate, -left, -right, 0));
  }
  return oracle_with(&formula);
}

static bool is_shared(const struct keeper *keeper, int32_t variable, uint32_t cut) {
  bool is_on_side[2] = {false, false};
  for (size_t i = 0; i < keeper->count; i++) {
    const struct premise *premise = &keeper->premises[i];
    if (literals_mention(&premise->literals, variable) && is_in_force(keeper, premise))
      is_on_side[premise->part > cut] = true;
  }
  return is_on_side[0] && is_on_side[1];
}

/* Finds for each node the cuts whose outputs depend on it. */
static void judge_shape(struct keeper *keeper, const watch_graph *graph, uint32_t first_cut) {
  size_t first_gate = 1 + graph->input_count;
  unsigned *cuts = allocate_zeroed(first_gate + graph->gate_count, sizeof *cuts);
  for (size_t i = 0; i < graph->output_count; i++)
    cuts[graph->outputs[i] / 2] |= 1U << (first_cut + i);
  for (size_t i = 2 * graph->gate_count; i--;) {
    size_t gate = first_gate + i / 2;
    if (graph->gates[i] / 2 >= gate || !cuts[gate]) note_fault(keeper, "a gate is out of place");
    if (!keeper->fault) cuts[graph->gates[i] / 2] |= cuts[gate];
  }
  for (size_t i = 0; i < graph->input_count; i++)
    for (uint32_t cut = 0; cut < PARTS; cut++)
      if (cuts[1 + i] >> cut & 1 && !is_shared(keeper, graph->inputs[i], cut))
        note_fault(keeper, "an interpolant has a variable that is not shared");
  free(cuts);
}

/* Whether the parts from `begin` up to `end` contradict the literals. */
static bool parts_refute(const struct keeper *keeper, struct oracle *oracle, uint32_t begin,
                         uint32_t end, const struct literals *literals) {
  struct literals assumptions = literals_copy(literals);
  for (uint32_t part = 0; part < PARTS; part++)
    literals_push(&assumptions, selector_of(keeper, part) * (begin <= part && part < end ? 1 : -1));
  bool is_satisfiable = oracle_is_satisfiable(oracle, &assumptions);
  literals_free(&assumptions);
  return !is_satisfiable;
}

static void judge_interpolants(struct keeper *keeper) {
  uint32_t first = 0, last = PARTS - 1;
  if (random_percent(&keeper->random, 25)) first = last = random_bits(&keeper->random) % PARTS;
  const watch_graph *graph = watch_interpolants(keeper->scribe.solver, first, last);
  if (!graph || graph->output_count != last - first + 1) {
    note_fault(keeper, "interpolants are missing");
    return;
  }
  judge_shape(keeper, graph, first);
  struct oracle *oracle = oracle_with_graph(keeper, graph);
  for (uint32_t cut = first, i = 0; cut <= last; cut++, i++) {
    int32_t output = literal_of_edge(keeper, graph, graph->outputs[i]);
    if (!parts_refute(keeper, oracle, 0, cut + 1, LITERALS(-output)))
      note_fault(keeper, "an interpolant does not follow from the parts before its cut");
    if (!parts_refute(keeper, oracle, cut + 1, PARTS, LITERALS(output)))
      note_fault(keeper, "an interpolant does not contradict the parts after its cut");
    int32_t before = i ? literal_of_edge(keeper, graph, graph->outputs[i - 1]) : 0;
    if (i && !parts_refute(keeper, oracle, cut, cut + 1, LITERALS(before, -output)))
      note_fault(keeper, "an interpolant does not follow from the last and its part");
  }
  oracle_free(oracle);
}

/* ---- Running ---- */

static void judge_refutation(struct keeper *keeper, watch_proof_use use) {
  if (++keeper->refutations > keeper->conclusions) note_fault(keeper, "a conclusion is not traced");
  if (keeper->refutations > ALWAYS_JUDGED && !random_percent(&keeper->random, LATER_JUDGED_PERCENT))
    return;
  size_t count;
  const uint64_t *core = watch_core_clauses(keeper->scribe.solver, &count);
  if (!core) note_fault(keeper, "a core of clauses is missing");
  if (!keeper->fault) judge_core(keeper, core, count);
  if (!keeper->fault && use == WATCH_FOR_INTERPOLANTS &&
      keeper->antecedents <= MAX_INTERPOLATED_ANTECEDENTS)
    judge_interpolants(keeper);
}

/* A minimisation without any refuted trial leaves the conclusion as it was. */
static bool has_refuted(const struct keeper *keeper, const struct step *step, size_t conclusions) {
  if (step->kind == STEP_MINIMIZE) return keeper->conclusions > conclusions;
  return step_solves(step->kind) && keeper->scribe.last_result == WATCH_UNSAT;
}

const char *transcribe_with_kept_proof(const struct script *script, watch_solver *solver,
                                       struct transcript *transcript, watch_proof_use use) {
  struct keeper keeper = {.traced = linked_new()};
  watch_keep_proof(solver, use);
  watch_set_tracer(solver, &keeper, on_step);
  watch_set_part(solver, PARTS - 1);
  scribe_init(&keeper.scribe, solver, transcript);
  for (size_t i = 0; i < script->count && !keeper.fault; i++) {
    if (random_percent(&keeper.random, PART_CHANGE_PERCENT))
      keeper.part = random_bits(&keeper.random) % PARTS;
    if (watch_set_part(solver, keeper.part)) note_fault(&keeper, "a kept proof ends in an error");
    size_t conclusions = keeper.conclusions;
    run_and_note(&keeper, &script->steps[i]);
    if (has_refuted(&keeper, &script->steps[i], conclusions)) judge_refutation(&keeper, use);
  }
  if (watch_set_part(solver, 0)) note_fault(&keeper, "a kept proof ends in an error");
  scribe_finish(&keeper.scribe);
  watch_set_tracer(solver, NULL, NULL);
  for (size_t i = 0; i < keeper.count; i++) literals_free(&keeper.premises[i].literals);
  free(keeper.premises);
  linked_free(keeper.traced);
  return keeper.fault;
}
