# Prints a small design in ASCII AIGER. Usage: awk -v design=NAME [-v bits=N] -f designs.awk
#
# Each is easy for one engine, and at 16 bits or more out of reach of the others. A word is a list of
# literals with blanks between them, the lowest bit first.

function negated(literal) { return literal % 2 ? literal - 1 : literal + 1 }
function input() { return inputs[++input_count] = 2 * ++nodes }

function latch(reset) {
  latches[++latch_count] = 2 * ++nodes
  resets[2 * nodes] = reset
  return 2 * nodes
}

function both(left, right) {
  gates[++gate_count] = 2 * ++nodes " " left " " right
  return 2 * nodes
}

function either(left, right) { return negated(both(negated(left), negated(right))) }
function choose(selector, yes, no) { return either(both(selector, yes), both(negated(selector), no)) }
function differ(left, right) { return choose(left, negated(right), right) }
function bad(literal) { properties[++property_count] = literal }

# Of inputs, of latches, or of one literal again and again.
function word(kind, i, text) {
  for (i = 1; i <= bits; i++) text = text " " (kind == "in" ? input() : kind == "reg" ? latch(0) : kind)
  return text
}

function sum(left, right, carry, l, r, i, text) {
  split(left, l)
  split(right, r)
  for (i = 1; i <= bits; i++) {
    text = text " " differ(differ(l[i], r[i]), carry)
    carry = either(both(l[i], r[i]), both(carry, either(l[i], r[i])))
  }
  return text
}

function words_differ(left, right, l, r, i, any) {
  split(left, l)
  split(right, r)
  for (i = 1; i <= bits; i++) any = either(any + 0, differ(l[i], r[i]))
  return any
}

function assign(register, value, clear, l, v, i) {
  split(register, l)
  split(value, v)
  for (i = 1; i <= bits; i++) next_of[l[i]] = clear ? both(negated(clear), v[i]) : v[i]
}

function counter(enable, register) {
  register = word("reg")
  assign(register, sum(register, word(0), enable))
  return register
}

# Passes a token round three places when told to. It is never in two at once.
function ring(moves, i) {
  for (i = 0; i < 3; i++) place[i] = latch(i == 0)
  for (i = 0; i < 3; i++) next_of[place[i]] = choose(moves, place[(i + 2) % 3], place[i])
  return both(place[0], place[1])
}

# Two accounts and their total, which is wrong if both are paid at once.
function ledger(left, right) {
  return words_differ(sum(counter(left), counter(right), 0), counter(either(left, right)))
}

# The sum of two registers, against a register of the sum.
function adder(left, right, first, second, total) {
  assign(first = word("reg"), left = word("in"))
  assign(second = word("reg"), right = word("in"))
  assign(total = word("reg"), sum(left, right, 0))
  return words_differ(sum(second, first, 0), total)
}

# The level of a queue, which fails at its top. Inputs push, pop and clear, but never pop from empty.
# Its data give it too many states to list.
function queue(push, pop, level, data) {
  push = input()
  pop = input()
  level = word("reg")
  assign(level, sum(level, word(pop), push), input())
  legal = either(negated(pop), words_differ(level, word(0)))
  assign(data = word("reg"), word("in"))
  return both(negated(words_differ(level, word(1))), words_differ(data, word(0)))
}

# Counts while it is told to by just the one of twenty inputs that it expects, and else starts again.
function lock(count, low, i, key, right) {
  split(count = word("reg"), low)
  right = 1
  for (i = 0; i < 20; i++) {
    key = input()
    right = both(right, negated(differ(key, i < 2 ? low[1] + i : 0)))
  }
  assign(count, sum(count, word(0), 1), negated(right))
  return negated(words_differ(count, word(1)))
}

# Whether a counter has come to a number.
function reaches(register, number, i, text) {
  for (i = 0; i < bits; i++) text = text " " int(number / 2 ^ i) % 2
  return negated(words_differ(register, text))
}

BEGIN {
  if (design == "ring") bad(ring(1))
  if (design == "stalling_ring") bad(ring(input()))
  if (design == "slow_ring") {
    phase = latch(0)
    next_of[phase] = negated(phase)
    bad(ring(both(phase, input())))
  }
  if (design == "lock") bad(lock())
  if (design == "adder") bad(adder())
  if (design == "ledger") bad(ledger(pays_left = input(), negated(pays_left)))
  if (design ~ /^ring_ledger/) {
    collision = ring(input())
    bad(ledger(place[0], place[1]))
  }
  # Its assertions are inductive only together, and come with two that fail.
  if (design == "ring_ledger_asserted") {
    bad(collision)
    bad(both(place[1], place[2]))
    bad(both(place[2], place[0]))
    bad(reaches(counter(1), 2 ^ bits - 1))
    bad(reaches(counter(1), 9))
  }
  if (design == "queue") {
    bad(queue())
    constraint = legal
  }
  if (design == "queue_with_trap") {
    full = queue()
    broken = latch(0)
    next_of[broken] = either(broken, negated(both(legal, both(both(input(), input()), input()))))
    bad(both(full, negated(broken)))
  }
  # The constraint ends every run in step 6, after one property has failed and before the other can.
  if (design == "short_lived") {
    time = counter(1)
    bad(reaches(time, 7))
    bad(reaches(time, 5))
    constraint = negated(reaches(time, 6))
  }

  print "aag", nodes, input_count + 0, latch_count, 0, gate_count, property_count, (constraint != "")
  for (i = 1; i <= input_count; i++) print inputs[i]
  for (i = 1; i <= latch_count; i++) print latches[i], next_of[latches[i]], resets[latches[i]]
  for (i = 1; i <= property_count; i++) print properties[i]
  if (constraint != "") print constraint
  for (i = 1; i <= gate_count; i++) print gates[i]
}
