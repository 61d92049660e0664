#!/bin/sh
# Draws a cactus plot: for each solver, how many instances it solves within a time.
#
# Usage: cactus.sh TITLE <TABLE >PLOT.svg
#
# The table's first line is "instance answer" and then the solvers' names. Each further line has an
# instance, its answer, and each solver's seconds, or anything else where it gave no answer. A blank
# line ends it.
set -eu

if [ $# -ne 1 ]; then
  echo "usage: $0 TITLE <TABLE >PLOT.svg" >&2
  exit 1
fi

LC_ALL=C awk -v title="$1" '
  function x(count) { return left + (right - left) * count / instances }
  function y(seconds) {
    if (seconds < least) seconds = least
    return bottom - (bottom - top) * log(seconds / least) / log(most / least)
  }
  function text(at_x, at_y, anchor, colour, words) {
    printf "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>\n", \
      at_x, at_y, anchor, colour, words
  }
  function rule(x1, y1, x2, y2) {
    printf "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"#ddd\"/>\n", x1, y1, x2, y2
  }
  function insert_sorted(solver, seconds,    place) {
    for (place = ++solved[solver]; place > 1 && times[solver, place - 1] > seconds; place--)
      times[solver, place] = times[solver, place - 1]
    times[solver, place] = seconds
  }
  function draw_axes(    seconds, count) {
    for (seconds = least; seconds <= most * 1.01; seconds *= 10) {
      rule(left, y(seconds), right, y(seconds))
      text(left - 8, y(seconds) + 4, "end", "#333", seconds " s")
    }
    for (count = 0; count <= instances; count += 10) {
      rule(x(count), top, x(count), bottom)
      text(x(count), bottom + 18, "middle", "#333", count)
    }
    text((left + right) / 2, bottom + 38, "middle", "#333", "instances solved within that time")
    text((left + right) / 2, top - 14, "middle", "#000", title)
  }
  function draw_solver(solver,    count, colour) {
    colour = colours[(solver - 1) % palette + 1]
    printf "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"2\" points=\"", colour
    for (count = 1; count <= solved[solver]; count++)
      printf "%.1f,%.1f ", x(count), y(times[solver, count])
    print "\"/>"
    text(right + 12, top + 20 * solver, "start", colour, names[solver] " (" solved[solver] + 0 ")")
  }

  NR == 1 {
    for (solvers = 0; solvers < NF - 2; solvers++) names[solvers + 1] = $(solvers + 3)
    next
  }
  NF == 0 { exit }
  {
    instances++
    for (solver = 1; solver <= solvers; solver++) {
      if ($(solver + 2) !~ /^[0-9.]+$/) continue
      insert_sorted(solver, $(solver + 2) + 0)
      if ($(solver + 2) + 0 > most) most = $(solver + 2) + 0
    }
  }
  END {
    if (!instances) {
      print "cactus.sh: the table has no instances" >"/dev/stderr"
      exit 1
    }
    left = 60; right = 560; top = 40; bottom = 360; least = 0.1
    most = most < 1 ? 1 : 1.1 * most
    palette = split("#d55e00 #0072b2 #009e73 #cc79a7 #666666 #e69f00", colours)
    print "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"740\" height=\"410\"", \
      "font-family=\"sans-serif\" font-size=\"13\">"
    print "<rect width=\"740\" height=\"410\" fill=\"#fff\"/>"
    draw_axes()
    for (solver = 1; solver <= solvers; solver++) draw_solver(solver)
    print "</svg>"
  }
'
