# Puts the Markdown of a manual page together from the manual and the headers, so that no fact is
# written twice. `top` is the source tree. Apart from these lines, the input is copied:
#
#   @copy FILE HEADING   the text under a heading "## HEADING" of a page, with its subsections
#   @omit NAME           leaves the row `NAME` out of the tables that are copied from here on
#   @declare HEADER      a header's declarations, each followed by its comment

$1 == "@copy" {
  heading = $0
  sub(/^@copy [^ ]* /, "## ", heading)
  copy_section(top $2, heading)
  next
}
$1 == "@omit" {
  omitted["`" $2 "`"] = 1
  next
}
$1 == "@declare" {
  describe_header(top $2)
  next
}
{ print }

function fail(message) {
  print FILENAME ": " message > "/dev/stderr"
  exit 1
}

function is_omitted(line,    words) {
  return split(line, words, " ") > 1 && words[1] == "|" && (words[2] in omitted)
}

function copy_section(path, heading,    line, is_inside, was_found) {
  while ((getline line < path) > 0) {
    if (line ~ /^## /) is_inside = line == heading
    else if (is_inside && !is_omitted(line)) print line
    was_found = was_found || is_inside
  }
  close(path)
  if (!was_found) fail(path " has no heading '" heading "'")
}

# Takes the paragraphs between the two tests of __cplusplus.
function describe_header(path,    line, guards, in_comment) {
  while ((getline line < path) > 0) {
    if (line == "#ifdef __cplusplus") guards++
    if (guards != 1 || line ~ /^(#ifdef __cplusplus|extern "C"|#endif)/) continue
    if (line == "") {
      print_paragraph()
    } else if (in_comment || line ~ /^\/\*/) {
      if (code != "") print_paragraph()
      in_comment = line !~ /\*\/$/
      add_comment(line)
    } else {
      add_code(line)
    }
  }
  close(path)
  if (guards != 2) fail(path " has no declarations between two tests of __cplusplus")
}

function add_comment(line) {
  sub(/ ?\*\/$/, "", line)
  sub(/^(\/\*| \*) ?/, "", line)
  if (sub(/^---- /, "", line) && sub(/ ----$/, "", line)) print "### " line "\n"
  else if (line != "") comment = comment line "\n"
}

# Joins the lines of a function's declaration, which the page breaks anew.
function add_code(line) {
  sub(/^(WATCH|IPASIR)_API /, "", line)
  if (in_parameters) sub(/^ */, " ", line)
  in_parameters = line ~ /,$/ && (in_parameters || line ~ /^[a-z].*\(/)
  code = code line (in_parameters ? "" : "\n")
}

function print_paragraph() {
  if (code != "") print "```declaration\n" code "```"
  if (comment != "") printf "%s", comment
  print ""
  code = comment = ""
}
