# The tables of the identical-tree experiment, in Markdown. Follows tree_rows.awk.

function print_formulas(    f) {
  print "| Formula | Decisions | Conflicts | `circular`, ms | Checks a visit | Blocked / unblocked", \
    "| ρ | Speed over `nostate` | Over `minisat` |\n|---|---|---|---|---|---|---|---|---|"
  for (f = 1; f <= formulas; f++)
    printf "| %s | %.0f | %.0f | %.1f | %.2f | %.2f | %.2f | %.2f | %.2f |\n", name[f], decisions[f], \
      conflicts[f], 1000 * seconds[f, "circular"], checks[f, "circular"] / unblocked[f, "circular"], \
      blocking[f, "circular"], rho(f), speed(f, "circular", "nostate"), speed(f, "circular", "minisat")
}

function print_loop(loop,    f, ratio, least, most, total, check_logs, blocking_logs) {
  for (f = 1; f <= formulas; f++) {
    ratio = speed(f, loop, "minisat")
    if (f == 1 || ratio < least) least = ratio
    if (f == 1 || ratio > most) most = ratio
    total += seconds[f, loop]
    check_logs += log(checks[f, loop] / checks[f, "circular"])
    blocking_logs += log(blocking[f, loop])
  }
  printf "| `%s` | %.2f | %.2f | %.2f to %.2f | %.2f | %.2f |\n", loop, total, \
    mean_speed(loop, "minisat"), least, most, exp(check_logs / formulas), exp(blocking_logs / formulas)
}

function print_loops(    l) {
  print "| Loop | Seconds | Speed over `minisat` | Range | Checks over `circular` | Blocked / unblocked |"
  print "|---|---|---|---|---|---|"
  for (l = 1; l <= loops; l++) print_loop(loop_name[l])
}

function print_slowdown(loop, base, published,    f, total, base_total, most) {
  for (f = 1; f <= formulas; f++) {
    total += seconds[f, loop]
    base_total += seconds[f, base]
    most = at_least(speed(f, base, loop), most + 0)
  }
  printf "| `%s` over `%s` | %.2f, at most %.2f | %s |\n", loop, base, total / base_total, most, published
}

function print_slowdowns() {
  print "| Total time of | Here | Published |\n|---|---|---|"
  print_slowdown("nostate", "circular", "1.29, at most 9.5 (Gent)")
  print_slowdown("opened", "minisat", "1.37 (Coutelier)")
  print_slowdown("linked", "minisat", "2.91 (Coutelier)")
}

function print_region(label, from, to, published,    f, n, x, y, sum_x, sum_y, xx, yy, xy, spread) {
  for (f = 1; f <= formulas; f++) {
    x = rho(f)
    y = speed(f, "circular", "nostate")
    if (x < from || (to && x >= to)) continue
    n++; sum_x += x; sum_y += y; xx += x * x; yy += y * y; xy += x * y
  }
  spread = (n * xx - sum_x * sum_x) * (n * yy - sum_y * sum_y)
  printf "| %s | %d | %s | %s | %s |\n", label, n, (n ? sprintf("%.2f", sum_y / n) : ""), \
    (n > 2 && spread > 0 ? sprintf("%.2f", (n * xy - sum_x * sum_y) ^ 2 / spread) : ""), published
}

function print_regions() {
  print "| ρ | Formulas | Mean speed of `circular` over `nostate` | r² with ρ | Gent's formulas, mean, r² |"
  print "|---|---|---|---|---|"
  print_region("below " GENTS_RHO, 0, GENTS_RHO, "471, 0.98, 0.01")
  print_region("from " GENTS_RHO, GENTS_RHO, 0, "123, 1.86, 0.88")
}

END {
  print_formulas(); print ""
  print_loops(); print ""
  print_slowdowns(); print ""
  print_regions()
}
