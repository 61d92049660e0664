# Reads the rows of `scan-bench tree`, for the script that follows it on the command line.

# How many times as fast as the base the loop is.
function speed(formula, loop, base) { return seconds[formula, base] / seconds[formula, loop] }

function mean_speed(loop, base,    f, logs) {
  for (f = 1; f <= formulas; f++) logs += log(speed(f, loop, base))
  return exp(logs / formulas)
}

# Gent's rho: Circular's blocked visits for each unblocked one, over NoState's.
function rho(formula) { return blocking[formula, "circular"] / blocking[formula, "nostate"] }

function at_least(value, least) { return value > least ? value : least }

BEGIN { FS = "\t"; CLOCK_STEP = 1e-6; GENTS_RHO = 1.2 }

# A file's rows start with the same loop as the first file's.
NR == 1 || $2 == loop_name[1] { name[++formulas] = $1; decisions[formulas] = $3; conflicts[formulas] = $4 }
formulas == 1 { loop_name[++loops] = $2 }
{
  seconds[formulas, $2] = at_least($5 + 0, CLOCK_STEP)
  checks[formulas, $2] = at_least($6 + 0, 1)
  unblocked[formulas, $2] = at_least($8 + 0, 1)
  blocking[formulas, $2] = at_least($7 + 0, 1) / unblocked[formulas, $2]
}
