# Prints a random OPB problem with products for `seed`. It tries every assignment, and ends with the
# comments "* models COUNT" and, if there is one, "* optimum VALUE". With a number of `soft`
# constraints it is WBO.

function random(limit) {
  state = state * 16807 % 2147483647
  return state % limit
}

function is_true(assignment, variable) {
  return int(assignment / 2 ^ (variable - 1)) % 2
}

# Prints a sum, and leaves its value under each assignment in `total`.
function print_sum(total,    term, coefficient, factor, variable, negated, assignment, value) {
  for (assignment = 0; assignment < ASSIGNMENTS; assignment++) total[assignment] = 0
  for (term = 0; term < 5; term++) {
    coefficient = random(11) - 5
    printf "%+d ", coefficient
    for (assignment = 0; assignment < ASSIGNMENTS; assignment++) value[assignment] = coefficient
    for (factor = random(3); factor >= 0; factor--) {
      variable = 1 + random(VARIABLES)
      negated = random(2)
      printf "%sx%d ", negated ? "~" : "", variable
      for (assignment = 0; assignment < ASSIGNMENTS; assignment++)
        if (is_true(assignment, variable) == negated) value[assignment] = 0
    }
    for (assignment = 0; assignment < ASSIGNMENTS; assignment++) total[assignment] += value[assignment]
  }
}

# A weight of 0 makes it hard.
function print_constraint(weight,    relation, bound, assignment, total, sign) {
  if (weight) printf "[%d] ", weight
  print_sum(total)
  relation = RELATIONS[1 + random(6)]
  bound = total[random(ASSIGNMENTS)]
  print relation, bound, ";"
  for (assignment = 0; assignment < ASSIGNMENTS; assignment++) {
    sign = total[assignment] < bound ? "<" : total[assignment] > bound ? ">" : "="
    if (relation == "!=" ? sign != "=" : index(relation, sign)) continue
    if (weight) objective[assignment] += weight
    else excluded[assignment] = 1
  }
}

BEGIN {
  VARIABLES = 6
  CONSTRAINTS = 2
  ASSIGNMENTS = 2 ^ VARIABLES
  split(">= <= = > < !=", RELATIONS, " ")
  state = 7919 * seed
  sense = soft || seed % 2 ? 1 : -1

  print "* #variable=", VARIABLES, "#constraint=", CONSTRAINTS + soft
  if (soft) {
    top = seed % 3 ? 1 + random(3 * soft) : ""
    printf "soft: %s", top
  } else {
    printf "%s ", (sense > 0 ? "min:" : "max:")
    print_sum(objective)
  }
  print ";"
  for (constraint = 0; constraint < CONSTRAINTS; constraint++) print_constraint(0)
  for (constraint = 0; constraint < soft; constraint++) print_constraint(1 + random(9))

  for (assignment = 0; assignment < ASSIGNMENTS; assignment++) {
    if (assignment in excluded || (top && objective[assignment] >= top)) continue
    if (!models++ || sense * objective[assignment] < sense * best) best = objective[assignment]
  }
  print "* models", models + 0
  if (models) print "* optimum", best + 0
}
