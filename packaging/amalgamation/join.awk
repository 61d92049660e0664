# Prints the source files that are its arguments as one, each after the headers that it includes.
#
# What was private to a file stays so: each name that a source declares gets the file's name as a
# suffix, and so does a header's if an earlier header has the same. Globals that are not in the
# list `exports` become static.
#
#   spelling[path, key]  the new name of what a file declares or includes; "" for a header's tag
#                        that keeps its own
#   known[path]          the keys that `spelling` has for the file, a line each

BEGIN {
  while ((getline name < exports) > 0) is_exported[name] = 1
  for (argument = 1; argument < ARGC; argument++) {
    is_ipasir = ARGV[argument] ~ /^ipasir\//
    if (is_ipasir) print "\n#ifndef WATCH_NO_IPASIR\n#include \"ipasir.h\""
    join(ARGV[argument])
    if (is_ipasir) print "#endif"
  }
  exit
}

function join(path,    headers, count, i) {
  is_joined[path] = 1
  count = list_headers(path, headers)
  for (i = 1; i <= count; i++) {
    if (!(headers[i] in is_joined)) join(headers[i])
    inherit(path, headers[i])
  }
  tokenize(path)
  find_names()
  choose_names(path)
  print_file(path)
}

# The private headers, which lie beside the file or under lib/. The public ones stay apart.
function list_headers(path, headers,    line, parts, folder, count) {
  folder = path
  sub(/[^\/]*$/, "", folder)
  while ((getline line < path) > 0) {
    if (line !~ /^#include "/) continue
    split(line, parts, "\"")
    if (parts[2] == "ipasir.h" || exists("include/" parts[2])) continue
    headers[++count] = (exists(folder parts[2]) ? folder : "lib/") parts[2]
  }
  close(path)
  return count
}

function exists(path,    line, status) {
  status = (getline line < path)
  close(path)
  return status >= 0
}

function inherit(path, header,    keys, key) {
  split(known[header], keys, "\n")
  for (key in keys) if (keys[key] != "") note(path, keys[key], spelling[header, keys[key]])
}

function note(path, key, name) {
  if (!((path, key) in spelling)) known[path] = known[path] "\n" key
  if (!spelling[path, key]) spelling[path, key] = name
}

function choose_names(path,    suffix, is_header, key, name, i) {
  suffix = path
  gsub(/^lib\/|[.]c$/, "", suffix)
  gsub(/[^A-Za-z0-9]/, "_", suffix)
  is_header = path ~ /[.]h$/
  for (key in declared) {
    name = key
    sub(/^tag /, "", name)
    # A source may complete a struct that its header has announced.
    if (name ~ /^_/ || (key != name && (path, key) in spelling)) continue
    if (!is_header || key in is_taken) note(path, key, name "__" suffix)
    if (is_header) is_taken[key] = 1
  }
  for (i = 1; is_header && i <= tokens; i++)
    if (key_of(i) != token[i] && is_word(token[i])) note(path, key_of(i), "")
}

function spelled(path, i,    key) {
  key = key_of(i)
  if (is_internal[i] && token[i] == "extern") return ""
  if (is_member[i] || directive[i] == "include" || !((path, key) in spelling)) return token[i]
  return spelling[path, key] ? spelling[path, key] : token[i]
}

function print_file(path,    i, text, lines, count) {
  for (i = 1; i <= tokens; i++)
    text = text gap[i] (is_internal[i] ? "static " : "") spelled(path, i)
  count = split(text gap[i], lines, "\n")
  print "\n/* ==== " path " ==== */\n"
  for (i = 1; i < count; i++)
    if (lines[i] !~ /^#include "|^#define _[A-Z_]*_SOURCE/) print lines[i]
}
