# Prints a formula that is satisfiable exactly if a witness circuit does not prove a model safe.
# Usage: awk -f certificate.awk MODEL WITNESS, both in ASCII AIGER without outputs.
#
# The model's inputs and latches are the witness's first. The witness must reset and step them alike,
# allow every run of the model, imply its properties, and have one that is inductive itself.

function clause(text) { clauses[++clause_count] = text " 0" }

function define(output, left, right) {
  clause(-output " " left)
  clause(-output " " right)
  clause(output " " (-left) " " (-right))
  return output
}

function both(left, right) { return define(++variables, left, right) }
function same(left, right) { return both(-both(left, -right), -both(-left, right)) }
function must(premise, conclusion) { failures = failures " " both(premise, -conclusion) }

# The formula's literal for one of a circuit's in step 0 or 1.
function at(circuit, step, literal, node, key) {
  node = int(literal / 2)
  key = step SUBSEP ((circuit, node) in position ? position[circuit, node] : circuit SUBSEP node)
  if (!(key in variable)) variable[key] = node ? ++variables : -TRUE
  return literal % 2 ? -variable[key] : variable[key]
}

# Whether each signal of a kind is true, or with a sign of -1, false.
function all(circuit, step, kind, sign, i, result) {
  result = TRUE
  for (i = 1; i <= count[circuit, kind]; i++)
    result = both(result, sign * at(circuit, step, field[circuit, kind, i, 1]))
  return result
}

# Whether the first latches have in a step what a field of their lines has in step 0.
function follow(circuit, latches, step, column, i, result) {
  result = TRUE
  for (i = 1; i <= latches; i++)
    result = both(result, same(at(circuit, step, field[circuit, LATCH, i, 1]),
                               at(circuit, 0, field[circuit, LATCH, i, column])))
  return result
}

function resets(circuit, latches) { return follow(circuit, latches, 0, 3) }
function steps(circuit, latches) { return follow(circuit, latches, 1, 2) }
function allows(circuit, step) { return all(circuit, step, CONSTRAINT, 1) }
function safe(circuit, step) { return all(circuit, step, BAD, -1) }

BEGIN {
  MODEL = INPUT = TRUE = variables = 1
  WITNESS = LATCH = 2
  BAD = 3
  CONSTRAINT = 4
  GATE = 5
  clause(TRUE)
}

FNR == 1 {
  circuit++
  split($3 " " $4 " " $7 + 0 " " $8 + 0 " " $6, sizes)
  for (kind = INPUT; kind <= GATE; kind++) count[circuit, kind] = sizes[kind]
  kind = INPUT
  item = 0
  next
}

{
  for (item++; kind <= GATE && item > count[circuit, kind]; item = 1) kind++
  for (column = 1; column <= 3; column++) field[circuit, kind, item, column] = $column + 0
  if (kind <= LATCH) position[circuit, $1 / 2] = "signal" SUBSEP kind SUBSEP item
  for (step = 0; kind == GATE && step <= 1; step++)
    define(at(circuit, step, $1), at(circuit, step, $2), at(circuit, step, $3))
}

END {
  shared = count[MODEL, LATCH]
  own = count[WITNESS, LATCH]
  must(both(resets(MODEL, shared), allows(MODEL, 0)), both(resets(WITNESS, shared), allows(WITNESS, 0)))
  must(both(both(steps(MODEL, shared), allows(WITNESS, 0)), both(allows(MODEL, 0), allows(MODEL, 1))),
       both(steps(WITNESS, shared), allows(WITNESS, 1)))
  must(both(safe(WITNESS, 0), both(allows(MODEL, 0), allows(WITNESS, 0))), safe(MODEL, 0))
  must(both(resets(WITNESS, own), allows(WITNESS, 0)), safe(WITNESS, 0))
  must(both(both(steps(WITNESS, own), safe(WITNESS, 0)), both(allows(WITNESS, 0), allows(WITNESS, 1))),
       safe(WITNESS, 1))
  clause(failures)
  print "p cnf", variables, clause_count
  for (i = 1; i <= clause_count; i++) print clauses[i]
}
