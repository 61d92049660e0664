# Turns the Markdown that the manual uses into a manual page: headings, paragraphs, lists, tables,
# code and links. A table becomes a tagged list, which fits any width. Takes `page` and `version`.

BEGIN {
  DECLARATION_WIDTH = 70
  split(page, parts, ".")
  printf ".TH %s %s \"\" \"libwatch %s\"\n", toupper(parts[1]), parts[2], version
  print ".ad l\n.nh\n.nr HY 0"
}

/^```/ {
  if (block) end_block()
  else begin_block($0 == "```declaration" ? "declaration" : "example")
  next
}
block == "example" { print_line(escaped($0, 1)); next }
block == "declaration" { print_declaration($0); next }
/^$/ { flush(); opening = ".PP"; rows = 0; next }
/^## / { begin_section(".SH", toupper(substr($0, 4))); next }
/^###+ / { sub(/^#* /, ""); begin_section(".SS", $0); next }
/^\|/ { add_row(); next }
/^- / { begin_item(".IP \\(bu 2") }
/^[0-9]+\. / && (opening || in_list) { begin_item(".IP " $1 " 3") }
{ sub(/^ +/, ""); text = text (text == "" ? "" : " ") $0 }
END { flush() }

# ---- Blocks ----

# `opening` is the request that the next text is to follow.
function open_paragraph() {
  if (opening && !(opening == ".PP" && is_after_heading)) print opening
  opening = is_after_heading = ""
}

function flush() {
  in_list = 0
  if (text == "") return
  open_paragraph()
  print_text(text)
  text = ""
}

function begin_section(request, title) {
  flush()
  print request " \"" formatted(title) "\""
  is_after_heading = 1
}

function begin_item(request) {
  flush()
  opening = request
  in_list = 1
  sub(/^[^ ]* /, "")
}

function begin_block(kind) {
  flush()
  open_paragraph()
  block = kind
  print (kind == "example" ? ".RS 2\n.EX" : ".nf")
}

# What follows a declaration describes it, and is indented.
function end_block() {
  print (block == "example" ? ".EE\n.RE" : ".fi")
  opening = block == "example" ? ".PP" : ".IP \"\" 4"
  block = ""
}

function print_declaration(line,    cut) {
  if (match(line, /[^ ] +\/\* .* \*\/$/) && length(line) > DECLARATION_WIDTH) {
    cut = RSTART + 1
    print_declaration(substr(line, 1, cut - 1))
    line = substr(line, cut)
    sub(/^ +/, "", line)
    print_declaration("    " line)
  } else if (length(line) > DECLARATION_WIDTH && (cut = last_break(line))) {
    print_declaration(substr(line, 1, cut - 1))
    print_declaration("        " substr(line, cut + 1))
  } else {
    line = escaped(line, 1)
    if (match(line, /(watch|ipasir)_[a-z_]*\(/))
      line = substr(line, 1, RSTART - 1) "\\fB" substr(line, RSTART, RLENGTH - 1) "\\fR" \
        substr(line, RSTART + RLENGTH - 1)
    print_line(line)
  }
}

# The last blank that fits: in a comment any, and in code one after a comma.
function last_break(line,    i) {
  for (i = DECLARATION_WIDTH + 1; i > 1; i--)
    if (substr(line, i, 1) == " " && (line ~ /^ *\/\* / || substr(line, i - 1, 1) == ",")) return i
  return 0
}

# Where there are several cells after the first, each is named by the head of its column.
function add_row(    cells, count, i) {
  gsub(/\\\|/, SUBSEP)
  count = split($0, cells, / *\| */) - 1
  for (i = 2; i <= count; i++) gsub(SUBSEP, "|", cells[i])
  if (++rows == 1) for (i = 2; i <= count; i++) heads[i] = cells[i]
  if (rows == 1 && heads[2] != "") {
    open_paragraph()
    print_text("*" heads[2] (count == 3 && heads[3] != "" ? " / " heads[3] : "") "*")
  }
  if (rows <= 2) return
  print ".TP"
  print_line(formatted(cells[2]))
  is_after_heading = opening = ""
  for (i = 3; i <= count; i++) {
    if (cells[i] == "") continue
    if (opening) print opening
    print_text((count > 3 && heads[i] != "" ? heads[i] ": " : "") cells[i])
    opening = ".br"
  }
  opening = ""
}

# ---- Text ----

function print_text(source) { print_line(formatted(source)) }

function print_line(line) { print (line ~ /^[.']/ ? "\\&" : "") line }

# Code is bold, emphasis is italic, and a link is its text, with the page if it leads to one.
function formatted(source,    target, pieces, count, i, result) {
  while (match(source, /\]\([^ )]*\)/)) {
    for (i = RSTART; i > 1 && substr(source, i, 1) != "["; i--) continue
    target = substr(source, RSTART + 2, RLENGTH - 3)
    target = target ~ /^[a-z]*[.]md/ && sub(/[.]md.*/, ".md", target) ? " (doc/" target ")" : ""
    source = substr(source, 1, i - 1) substr(source, i + 1, RSTART - i - 1) target \
      substr(source, RSTART + RLENGTH)
  }
  count = split(source, pieces, "`")
  for (i = 1; i <= count; i++) {
    if (i % 2) result = result emphasized(escaped(pieces[i], 0))
    else result = result "\\fB" escaped(pieces[i], 1) "\\fR"
  }
  return result
}

function emphasized(source) {
  while (match(source, /\*[A-Za-z][^*]*\*/))
    source = substr(source, 1, RSTART - 1) "\\fI" substr(source, RSTART + 1, RLENGTH - 2) "\\fR" \
      substr(source, RSTART + RLENGTH)
  return source
}

# In code, minus signs and quotes must come out as what a keyboard types.
function escaped(source, is_code,    i, mark, result) {
  for (i = 1; i <= length(source); i++) {
    mark = substr(source, i, 1)
    if (mark == "\\") mark = "\\e"
    else if (mark == "^") mark = "\\(ha"
    else if (mark == "~") mark = "\\(ti"
    else if (mark == "'" && is_code) mark = "\\(aq"
    else if (mark == "-" && (is_code || i == 1 || substr(source, i - 1, 1) == " ")) mark = "\\-"
    result = result mark
  }
  return result
}
