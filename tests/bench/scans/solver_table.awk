# Compares each scan with Circular in the whole solver, from the rows of `scan-bench solve`.
#
# A formula gives one difference: of the logarithms of the times, averaged over the seeds. If the
# scan did not matter, each difference would be as likely with the other sign. So p is the share of
# random choices of signs whose sum is as far from zero as the real one. A solve that gave up counts
# with the time that it had, and a formula that was never solved is left out.

function coin() {
  state = state * 48271 % 2147483647
  return state < 1073741824
}

function magnitude(value) { return value < 0 ? -value : value }

function p_value(difference, count, observed,    draw, i, sum, as_far) {
  state = 1
  for (draw = 0; draw < DRAWS; draw++) {
    sum = 0
    for (i = 1; i <= count; i++) sum += coin() ? difference[i] : -difference[i]
    as_far += magnitude(sum) >= magnitude(observed) - ROUNDING
  }
  return as_far / DRAWS
}

# Two cells: the geometric mean of the ratios to Circular, and its p.
function compare(logs, scan,    f, count, difference, sum) {
  for (f = 1; f <= formulas; f++) {
    if (!(f in solved)) continue
    difference[++count] = logs[f, scan] / runs[f, scan] - logs[f, "circular"] / runs[f, "circular"]
    sum += difference[count]
  }
  return sprintf("%.2f | %.3f", exp(sum / count), p_value(difference, count, sum))
}

BEGIN { FS = "\t"; DRAWS = 100000; ROUNDING = 1e-9; CLOCK_STEP = 1e-6 }

NR == 1 || ($2 == scan_name[1] && $3 == first_seed) { formulas++; first_seed = $3 }
!($2 in given_up) { scan_name[++scans] = $2; given_up[$2] = 0 }
$4 != "unknown" && !(formulas in solved) { solved[formulas] = 1; kept++ }
{
  runs[formulas, $2]++
  unknowns[formulas, $2] += $4 == "unknown"
  time_logs[formulas, $2] += log($5 + CLOCK_STEP)
  tick_logs[formulas, $2] += log($6 + 1)
}

END {
  if (!kept) {
    print "solver_table.awk: no formula was solved" >"/dev/stderr"
    exit 1
  }
  for (f in solved) for (s = 1; s <= scans; s++) given_up[scan_name[s]] += unknowns[f, scan_name[s]]
  printf "%d of %d formulas were solved. `circular` gave up %d times on them.\n\n", kept, formulas, \
    given_up["circular"]
  print "| Scan | Time over `circular` | p | Ticks over `circular` | p | Gave up |\n|---|---|---|---|---|---|"
  for (s = 1; s <= scans; s++)
    if (scan_name[s] != "circular")
      printf "| `%s` | %s | %s | %d |\n", scan_name[s], compare(time_logs, scan_name[s]), \
        compare(tick_logs, scan_name[s]), given_up[scan_name[s]]
}
