# Cuts a C file into tokens that, with the gaps before them, spell the file again.
#
#   token[1..tokens]   words, numbers, strings, "->", and single marks
#   gap[i]             the blanks and comments before token i; gap[tokens + 1] ends the file
#   directive[i]       "define", "if" and so on for a token in such a line, or else ""

function fail(message) {
  print "amalgamation: " message > "/dev/stderr"
  exit 1
}

function is_word(text) { return text ~ /^[A-Za-z_][A-Za-z_0-9]*$/ }

function tokenize(path,    line, status) {
  split("", token)
  split("", gap)
  split("", directive)
  tokens = 0
  while ((status = (getline line < path)) > 0) tokenize_line(line)
  if (status < 0) fail("cannot read " path)
  close(path)
}

function tokenize_line(line,    size, is_continued) {
  if (!in_comment && !current_directive && match(line, /^[ \t]*#[ \t]*[a-z]+/)) {
    current_directive = substr(line, 1, RLENGTH)
    sub(/^[ \t]*#[ \t]*/, "", current_directive)
  }
  is_continued = line ~ /\\$/
  while (line != "") {
    if ((size = gap_length(line))) {
      gap[tokens + 1] = gap[tokens + 1] substr(line, 1, size)
    } else {
      size = token_length(line)
      token[++tokens] = substr(line, 1, size)
      directive[tokens] = current_directive
    }
    line = substr(line, size + 1)
  }
  gap[tokens + 1] = gap[tokens + 1] "\n"
  if (!is_continued && !in_comment) current_directive = ""
}

function gap_length(text) {
  if (in_comment) {
    in_comment = !index(text, "*/")
    return in_comment ? length(text) : index(text, "*/") + 1
  }
  if (substr(text, 1, 2) == "/*") {
    in_comment = 1
    return 2
  }
  return match(text, /^([ \t]+|\/\/.*|\\$)/) ? RLENGTH : 0
}

function token_length(text) {
  if (match(text, /^([A-Za-z_][A-Za-z_0-9]*|[0-9][A-Za-z_0-9.]*|->|[.][.][.])/)) return RLENGTH
  if (match(text, /^("([^"\\]|\\.)*"|'([^'\\]|\\.)*')/)) return RLENGTH
  return 1
}
