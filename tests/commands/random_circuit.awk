# Prints a random circuit in ASCII AIGER. Usage: awk -v seed=N -v latches=N -f random_circuit.awk
#
# It has multiplexers, repeated latches, all three kinds of reset, sometimes a constraint, and one or
# two properties. These are conjunctions of latches, so that many fail late or never.

function random(limit) {
  state = state * 16807 % 2147483647
  return state % limit
}

function negated(literal) { return literal % 2 ? literal - 1 : literal + 1 }
function any_literal() { return random(30) ? 2 + random(2 * nodes) : random(2) }
function latch_literal() { return 2 * (inputs + 1) + random(2 * latches) }

function make_and(left, right) {
  nodes++
  gates[++gate_count] = 2 * nodes " " left " " right
  return 2 * nodes
}

function make_choice(selector, first, second) {
  return make_and(negated(make_and(selector, first)), negated(make_and(negated(selector), second)))
}

function make_operand() { return make_and(any_literal(), latch_literal()) + random(2) }

# Mostly a parity with the neighbouring latch, which keeps the latches from settling down.
function make_function(latch, kind, operand) {
  kind = random(2 * latches)
  operand = 2 * (inputs + 1 + latch % latches) + random(2)
  if (kind == 0) return any_literal()
  if (kind == 1) return make_and(any_literal(), make_operand()) + random(2)
  if (kind == 2) return make_choice(any_literal(), operand, make_operand()) + random(2)
  return make_choice(make_operand(), operand, negated(operand))
}

function make_property(literal, i) {
  literal = random(4) ? 1 : any_literal()
  for (i = 1; i <= latches; i++)
    if (random(latches)) literal = make_and(literal, 2 * (inputs + i) + random(2))
  return literal
}

BEGIN {
  state = 1 + seed * 7919
  for (i = 0; i < 5; i++) random(2)
  inputs = 1 + random(2)
  nodes = inputs + latches
  for (i = 1; i <= latches; i++) {
    next_value[i] = i > 1 && random(3 * latches) == 0 ? next_value[i - 1] : make_function(i)
    reset[i] = random(10) == 0 ? 2 * (inputs + i) : random(6) == 0
  }
  property_count = 1 + random(2)
  for (i = 1; i <= property_count; i++) properties[i] = make_property()
  constraint_count = random(3) == 0
  if (constraint_count) constraint = negated(make_and(any_literal(), any_literal()))

  print "aag", nodes, inputs, latches, 0, gate_count, property_count, constraint_count
  for (i = 1; i <= inputs; i++) print 2 * i
  for (i = 1; i <= latches; i++) print 2 * (inputs + i), next_value[i], reset[i]
  for (i = 1; i <= property_count; i++) print properties[i]
  if (constraint_count) print constraint
  for (i = 1; i <= gate_count; i++) print gates[i]
}
