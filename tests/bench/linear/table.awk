# Makes the table of run.sh from its rows: problem, method, tiers, answer, propagations, seconds.
# Fails if two runs differ in their answer.

BEGIN {
  FS = "\t"
  LEAST_SECONDS = 0.05 # a shorter run is mostly reading, and its problem gives no speed
}

{
  setting = "`" $2 "` | " ($3 ? "yes" : "no")
  if (!(setting in solved)) settings[++setting_count] = setting
  solved[setting] += $4 != "none"
  if ($6 < LEAST_SECONDS || $5 == 0) is_short[$1] = 1
  else speed[$1, setting] = $5 / $6
  problems[$1] = 1
}

$4 != "none" {
  if ($1 in answer && answer[$1] != $4 "") {
    printf "%s: one run answers %s, another %s\n", $1, answer[$1], $4 >"/dev/stderr"
    failed = 1
  }
  answer[$1] = $4 ""
}

function mean_speed(setting,    problem, logarithms, count) {
  for (problem in problems) {
    if (problem in is_short) continue
    logarithms += log(speed[problem, setting])
    count++
  }
  return count ? sprintf("%.2f", exp(logarithms / count) / 1e6) : "-"
}

END {
  if (failed) exit 1
  print "| `linear` | `tiers` | Million propagations a second | Solved, of " NR / setting_count " |"
  print "|---|---|---|---|"
  for (i = 1; i <= setting_count; i++)
    print "| " settings[i] " | " mean_speed(settings[i]) " | " solved[settings[i]] " |"
}
