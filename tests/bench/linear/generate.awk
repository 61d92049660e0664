# Prints a problem as OPB, the same with every awk.
#
# Usage: awk -f generate.awk NAME, where NAME is one of
#   knapsack-ITEMS-LIMITS-SEED    dense general constraints, most of whose terms must be watched
#   cover-SETS-ELEMENTS-SEED      sparse general constraints of a low degree, and a cost
#   rota-WORKERS-SHIFTS-SEED      cardinality constraints and binary clauses, and a cost
#   ones-VARIABLES-CLAUSES-SEED   the fewest true variables that satisfy random clauses

function below(limit) {
  state = state * 48271 % 2147483647
  return state % limit
}

function term(coefficient, variable) { return sprintf("%+d x%d ", coefficient, variable) }

function add(sum, degree) { constraint[++constraints] = sum ">= " degree " ;" }

# Sets picked[1] to picked[count] to distinct variables.
function pick(count,    taken, i) {
  for (i = 1; i <= count; i++) {
    do picked[i] = 1 + below(variables); while (picked[i] in taken)
    taken[picked[i]] = 1
  }
}

function charge(most,    var) {
  for (var = 1; var <= variables; var++) cost[var] = 1 + below(most)
}

function knapsack(limits,    sum, total, var, weight) {
  while (constraints < limits) {
    sum = ""
    total = 0
    for (var = 1; var <= variables; var++) {
      weight = 1 + below(1000)
      sum = sum term(-weight, var)
      total += weight
      cost[var] -= int((weight + below(500)) / limits)
    }
    add(sum, -int(total / 2))
  }
}

function cover(elements,    sum, i) {
  charge(20)
  while (constraints < elements) {
    sum = ""
    pick(40)
    for (i = 1; i <= 40; i++) sum = sum term(1 + below(6), picked[i])
    add(sum, 7)
  }
}

# Variable worker * shifts + shift says that a worker, from 0, has a shift, from 1.
function rota(workers, shifts,    sum, worker, shift, clash) {
  variables = workers * shifts
  charge(9)
  for (shift = 1; shift <= shifts; shift++) {
    sum = ""
    for (worker = 0; worker < workers; worker++) sum = sum term(1, worker * shifts + shift)
    add(sum, 3)
  }
  for (worker = 0; worker < workers; worker++) {
    sum = ""
    for (shift = 1; shift <= shifts; shift++) sum = sum term(-1, worker * shifts + shift)
    add(sum, -1 - int(3 * shifts / workers))
  }
  for (clash = 0; clash < variables; clash++) {
    pick(2)
    add(term(-1, picked[1]) term(-1, picked[2]), -1)
  }
}

function ones(clauses,    sum, negations, is_negated, i) {
  charge(1)
  while (constraints < clauses) {
    sum = ""
    negations = 0
    pick(3)
    for (i = 1; i <= 3; i++) {
      is_negated = below(2)
      sum = sum term(is_negated ? -1 : 1, picked[i])
      negations += is_negated
    }
    add(sum, 1 - negations)
  }
}

BEGIN {
  split(ARGV[1], part, "-")
  variables = part[2] + 0
  state = 1 + 7919 * part[4]
  if (part[1] == "knapsack") knapsack(part[3] + 0)
  else if (part[1] == "cover") cover(part[3] + 0)
  else if (part[1] == "rota") rota(part[2] + 0, part[3] + 0)
  else if (part[1] == "ones") ones(part[3] + 0)
  else {
    print "generate.awk: unknown problem " ARGV[1] >"/dev/stderr"
    exit 1
  }
  printf "* #variable= %d #constraint= %d\nmin: ", variables, constraints
  for (var = 1; var <= variables; var++) printf "%s", term(cost[var], var)
  print ";"
  for (i = 1; i <= constraints; i++) print constraint[i]
}
