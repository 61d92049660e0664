# Prints a random formula for `seed`, in the `format` "xor" (DIMACS with XOR lines), "old" or "new"
# (WCNF). It tries every assignment, and ends with the comments "c models COUNT" and, for each model,
# "c cost BITS COST".

function random(limit) {
  state = state * 16807 % 2147483647
  return state % limit
}

# Prints literals, which may repeat, and leaves in `true_count` how many each assignment makes true.
function print_literals(count, true_count,    variable, negated, assignment) {
  for (assignment = 0; assignment < 2 ^ VARIABLES; assignment++) true_count[assignment] = 0
  while (count-- > 0) {
    variable = 1 + random(VARIABLES)
    negated = random(2)
    printf "%d ", negated ? -variable : variable
    for (assignment = 0; assignment < 2 ^ VARIABLES; assignment++)
      true_count[assignment] += int(assignment / 2 ^ (variable - 1)) % 2 != negated
  }
  print 0
}

function print_xor(    true_count, assignment) {
  printf "x%s", random(2) ? " " : ""
  print_literals(1 + random(11), true_count)
  for (assignment in true_count) if (true_count[assignment] % 2 == 0) excluded[assignment] = 1
}

function print_hard_clause(    true_count, assignment) {
  printf "%s", format == "new" ? "h " : format == "old" ? TOP + random(2) " " : ""
  print_literals(2 + random(2), true_count)
  for (assignment in true_count) if (!true_count[assignment]) excluded[assignment] = 1
}

function print_soft_clause(    weight, true_count, assignment) {
  weight = random(TOP)
  printf "%d ", weight
  print_literals(random(4), true_count)
  for (assignment in true_count) if (!true_count[assignment]) cost[assignment] += weight
}

function print_models(    assignment, variable, bits, models) {
  for (assignment = 0; assignment < 2 ^ VARIABLES; assignment++) {
    if (assignment in excluded) continue
    models++
    bits = ""
    for (variable = 0; variable < VARIABLES; variable++) bits = bits int(assignment / 2 ^ variable) % 2
    print "c cost", bits, cost[assignment] + 0
  }
  print "c models", models + 0
}

BEGIN {
  VARIABLES = 7
  HARD = 4
  TOP = 20
  state = 7919 * seed
  others = format == "xor" ? 3 : 30
  if (format == "xor") print "p cnf", VARIABLES, HARD + others
  if (format == "old") print "p wcnf", VARIABLES, HARD + others, TOP
  while (others-- > 0)
    if (format == "xor") print_xor()
    else print_soft_clause()
  for (clause = 0; clause < HARD; clause++) print_hard_clause()
  print_models()
}
