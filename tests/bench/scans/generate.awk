# Prints a formula as DIMACS, the same with every awk.
#
# Usage: awk -f generate.awk NAME, where NAME is one of
#   random-K-VARIABLES-CLAUSES-SEED   uniform random clauses of K literals
#   pigeons-HOLES                     one pigeon too many; its learned clauses are very long
#   colouring-NODES-EDGES-COLOURS     a random graph
#   commute-BITS                      a * b differs from b * a

function below(limit) {
  state = state * 48271 % 2147483647
  return state % limit
}

function add(literals) { clause[++clauses] = literals " 0" }

function random_clauses(size, count,    taken, literals, length_so_far, var) {
  while (clauses < count) {
    split("", taken)
    literals = ""
    for (length_so_far = 0; length_so_far < size; length_so_far++) {
      do var = 1 + below(variables); while (var in taken)
      taken[var] = 1
      literals = literals " " (below(2) ? var : -var)
    }
    add(substr(literals, 2))
  }
}

# Variable node * colours + colour says that a node, from 0, has a colour, from 1.
function colour_nodes(nodes, colours,    node, colour, literals) {
  variables = nodes * colours
  for (node = 0; node < nodes; node++) {
    literals = node * colours + 1
    for (colour = 2; colour <= colours; colour++) literals = literals " " (node * colours + colour)
    add(literals)
  }
}

function add_edge(a, b, colours,    colour) {
  for (colour = 1; colour <= colours; colour++)
    add((-(a * colours + colour)) " " (-(b * colours + colour)))
}

function pigeons(holes,    a, b) {
  colour_nodes(holes + 1, holes)
  for (a = 0; a <= holes; a++) for (b = 0; b < a; b++) add_edge(a, b, holes)
}

function colouring(nodes, edges, colours,    a) {
  colour_nodes(nodes, colours)
  while (edges-- > 0) {
    a = below(nodes)
    add_edge(a, (a + 1 + below(nodes - 1)) % nodes, colours)
  }
}

function and_gate(a, b,    out) {
  out = ++variables
  add((-out) " " a); add((-out) " " b); add(out " " (-a) " " (-b))
  return out
}

function xor_gate(a, b) { return and_gate(-and_gate(a, b), -and_gate(-a, -b)) }

# The low bits of the product of the numbers whose lowest bits are the variables a and b.
function multiply(a, b, bits, product,    row, bit, term, half, carry, both) {
  for (bit = 0; bit < bits; bit++) product[bit] = and_gate(a, b + bit)
  for (row = 1; row < bits; row++) {
    for (bit = row; bit < bits; bit++) {
      term = and_gate(a + row, b + bit - row)
      half = xor_gate(product[bit], term)
      both = and_gate(product[bit], term)
      product[bit] = bit == row ? half : xor_gate(half, carry)
      carry = bit == row ? both : -and_gate(-both, -and_gate(half, carry))
    }
  }
}

function commute(bits,    left, right) {
  variables = 2 * bits
  multiply(1, 1 + bits, bits, left)
  multiply(1 + bits, 1, bits, right)
  add(xor_gate(left[bits - 1], right[bits - 1]))
}

BEGIN {
  words = split(ARGV[1], word, "-")
  state = 1 + word[words]
  if (word[1] == "random" && words == 5 && word[2] + 0 <= word[3] + 0) {
    variables = word[3] + 0
    random_clauses(word[2] + 0, word[4] + 0)
  } else if (word[1] == "pigeons" && words == 2) {
    pigeons(word[2] + 0)
  } else if (word[1] == "colouring" && words == 4 && word[2] + 0 > 1) {
    colouring(word[2] + 0, word[3] + 0, word[4] + 0)
  } else if (word[1] == "commute" && words == 2 && word[2] + 0 > 0) {
    commute(word[2] + 0)
  } else {
    print "generate.awk: no formula is called '" ARGV[1] "'" >"/dev/stderr"
    exit 1
  }
  print "p cnf", variables, clauses + 0
  for (line = 1; line <= clauses; line++) print clause[line]
}
