# Decides a small circuit by visiting its states. Usage: awk -f explicit.awk CIRCUIT [INVARIANT]
#
# Prints "safe" or "unsafe". With an invariant file it prints "wrong invariant" unless the states
# that satisfy it include those at reset, have none that is bad, and lead only to each other.
# The circuit is ASCII AIGER in order, without outputs. A state is a number with a bit for each latch.

function bit(number, position) { return int(number / 2 ^ (position - 1)) % 2 }
function holds(literal) { return value[int(literal / 2)] != literal % 2 }

function is_reset(state, i) {
  for (i = 1; i <= latches; i++)
    if (reset[i] < 2 && bit(state, i) != reset[i]) return 0
  return 1
}

function in_invariant(state, i, j, size, literals, satisfied) {
  for (i = 1; i <= clause_count; i++) {
    size = split(clauses[i], literals, " ")
    satisfied = 0
    for (j = 1; j < size; j++)
      satisfied += literals[j] > 0 ? bit(state, literals[j]) : !bit(state, -literals[j])
    if (!satisfied) return 0
  }
  return 1
}

function evaluate(state, input, i) {
  value[0] = 0
  for (i = 1; i <= inputs; i++) value[i] = bit(input, i)
  for (i = 1; i <= latches; i++) value[inputs + i] = bit(state, i)
  for (i = 1; i <= gates; i++) value[inputs + latches + i] = holds(left[i]) && holds(right[i])
}

function reach(state) {
  if (has_invariant && !in_invariant(state)) wrong = 1
  if (!(state in reached)) queue[++queued] = state
  reached[state] = 1
}

function step(state, input, i, successor) {
  evaluate(state, input)
  for (i = 1; i <= constraints; i++) if (!holds(constraint[i])) return
  for (i = 1; i <= properties; i++) if (holds(property[i])) unsafe = 1
  successor = 0
  for (i = 1; i <= latches; i++) successor += holds(next_value[i]) * 2 ^ (i - 1)
  reach(successor)
}

NR == 1 { inputs = $3; latches = $4; gates = $6; properties = $7; constraints = $8; next }
NR != FNR && /^p cnf/ { has_invariant = 1; wrong = $3 != latches; declared = $4; next }
NR != FNR { if (!/^c/) clauses[++clause_count] = $0; next }
(row = NR - 1 - inputs) <= 0 { next }
row <= latches { next_value[row] = $2; reset[row] = $3 + 0; next }
(row -= latches) <= properties { property[row] = $1; next }
(row -= properties) <= constraints { constraint[row] = $1; next }
(row -= constraints) <= gates { left[row] = $2; right[row] = $3 }

END {
  for (state = 0; state < 2 ^ latches; state++)
    if (is_reset(state) || (has_invariant && in_invariant(state))) reach(state)
  for (done = 1; done <= queued; done++)
    for (input = 0; input < 2 ^ inputs; input++) step(queue[done], input)
  if (ARGC > 2 && (!has_invariant || wrong || unsafe || declared != clause_count + 0))
    print "wrong invariant"
  else
    print unsafe ? "unsafe" : "safe"
}
