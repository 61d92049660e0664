# The plots of the identical-tree experiment, in SVG. Follows tree_rows.awk, with -v plot=NAME:
#   loops      each loop's speed on each formula
#   blocking   Circular's speed-up against Gent's rho

function label(x, y, anchor, words, more) {
  printf "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\"%s>%s</text>\n", x, y, anchor, more, words
}

function line(x1, y1, x2, y2, colour, width) {
  printf "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"%s\" stroke-width=\"%d\"/>\n", \
    x1, y1, x2, y2, colour, width
}

function dot(x, y) {
  printf "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill=\"%s\" fill-opacity=\"0.5\"/>\n", x, y, BLUE
}

# An axis, "x" or "y", grows to hold the values that it is shown.
function cover(axis, value) {
  if (!(axis in low) || value / MARGIN < low[axis]) low[axis] = value / MARGIN
  if (!(axis in high) || value * MARGIN > high[axis]) high[axis] = value * MARGIN
}

function share(axis, value) { return log(value / low[axis]) / log(high[axis] / low[axis]) }
function across(value) { return LEFT + (RIGHT - LEFT) * share("x", value) }
function up(value) { return BOTTOM - (BOTTOM - TOP) * share("y", value) }

function grid(axis, marks,    mark, count, i, value, colour) {
  count = split(marks, mark, " ")
  for (i = 1; i <= count; i++) {
    value = mark[i] + 0
    if (value < low[axis] || value > high[axis]) continue
    colour = value == 1 ? "#888" : "#e2e2e2"
    if (axis == "x") {
      line(across(value), TOP, across(value), BOTTOM, colour, 1)
      label(across(value), BOTTOM + 18, "middle", mark[i])
    } else {
      line(LEFT, up(value), RIGHT, up(value), colour, 1)
      label(LEFT - 8, up(value) + 4, "end", mark[i])
    }
  }
}

function caption(words) { label((LEFT + RIGHT) / 2, BOTTOM + 40, "middle", words) }

function plot_loops(    l, f, y, mean) {
  for (l = 1; l <= loops; l++) for (f = 1; f <= formulas; f++) cover("x", speed(f, loop_name[l], "minisat"))
  grid("x", "0.02 0.05 0.1 0.2 0.3 0.5 0.7 1 1.5 2 3 5 10 20 50")
  for (l = 1; l <= loops; l++) {
    y = TOP + (BOTTOM - TOP) * (l - 0.5) / loops
    label(LEFT - 8, y + 4, "end", loop_name[l])
    for (f = 1; f <= formulas; f++) dot(across(speed(f, loop_name[l], "minisat")), y)
    mean = across(mean_speed(loop_name[l], "minisat"))
    line(mean, y - 10, mean, y + 10, ORANGE, 3)
  }
  caption("speed over the MiniSat-style loop: a dot for each formula, and the geometric mean")
}

# Gent's best fit, from his threshold on.
function gents_speed(ratio) { return 0.548 * ratio + 0.523 }

function plot_blocking(    f, marks, x) {
  cover("x", 1); cover("x", GENTS_RHO * MARGIN); cover("y", 1)
  for (f = 1; f <= formulas; f++) {
    cover("x", rho(f))
    cover("y", speed(f, "circular", "nostate"))
  }
  cover("y", gents_speed(high["x"]))
  marks = "0.1 0.2 0.3 0.5 0.6 0.7 0.8 0.9 1 1.1 1.2 1.3 1.5 2 3 5 10 20 50"
  grid("x", marks)
  grid("y", marks)
  printf "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"2\" points=\"", ORANGE
  for (x = GENTS_RHO; x <= high["x"]; x *= 1.005) printf "%.1f,%.1f ", across(x), up(gents_speed(x))
  print "\"/>"
  label(across(GENTS_RHO) - 8, up(gents_speed(GENTS_RHO)) - 4, "end", "Gent's fit", " fill=\"" ORANGE "\"")
  for (f = 1; f <= formulas; f++) dot(across(rho(f)), up(speed(f, "circular", "nostate")))
  caption("ρ: blocked visits for each unblocked one, Circular over NoState")
  label(-(TOP + BOTTOM) / 2, LEFT - 50, "middle", "speed of Circular over NoState", " transform=\"rotate(-90)\"")
}

END {
  LEFT = 100; RIGHT = 680; TOP = 15; BOTTOM = 345; MARGIN = 1.06
  BLUE = "#0072b2"; ORANGE = "#d55e00"
  print "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"700\" height=\"400\" font-size=\"13\"", \
    "font-family=\"sans-serif\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>"
  if (plot == "loops") plot_loops(); else plot_blocking()
  print "</svg>"
}
