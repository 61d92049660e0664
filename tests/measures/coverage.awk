# Adds up gcov's listings by folder. A header is listed once for each source that includes it, and a
# line has run if it has in any of them.

BEGIN { FS = ":" }

$3 == "Source" && $2 == 0 {
  file = match($4, /lib\/[a-z]+\/[a-z_]+\.[ch]$/) ? substr($4, RSTART) : ""
  next
}

file != "" && $1 ~ /^ *([0-9]+\*?|#####)$/ {
  place = file ":" ($2 + 0)
  text[place] = substr($0, length($1 $2) + 3)
  if ($1 !~ /#/) has_run[place] = 1
}

function row(name, run, lines) {
  return sprintf("%-14s %5d of %5d lines  %5.1f%%", name, run, lines, 100 * run / lines)
}

END {
  by_place = "sort -t: -k1,1 -k2,2n >'" missed "'"
  printf "" | by_place
  for (place in text) {
    folder = place
    sub(/[^\/]*$/, "", folder)
    lines[folder]++
    all_lines++
    if (place in has_run) {
      run[folder]++
      all_run++
    } else {
      print place ":" text[place] | by_place
    }
  }
  close(by_place)
  if (!all_lines) exit 1
  for (folder in lines) print row(folder, run[folder], lines[folder]) | "sort"
  close("sort")
  print row("lib/", all_run, all_lines)
  exit 100 * all_run < least * all_lines
}
