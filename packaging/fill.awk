# Fills in a template: @NAME@ becomes the environment's NAME, escaped for the kind of file.

BEGIN {
  # Inside CMake's quotes only these are special. pkg-config splits its flags as a shell does.
  special = ARGV[1] ~ /[.]cmake[.]in$/ ? "\\\"$" : "\\\"' \t#"
}

{
  rest = $0
  line = ""
  while (match(rest, /@[A-Za-z_]+@/)) {
    line = line substr(rest, 1, RSTART - 1) value_of(substr(rest, RSTART + 1, RLENGTH - 2))
    rest = substr(rest, RSTART + RLENGTH)
  }
  print line rest
}

# The names in lower case are folders. With pc_ before it, one under the prefix is written relative
# to that, so that pkg-config can relocate it.
function value_of(name,    is_relative, value, prefix) {
  is_relative = sub(/^pc_/, "", name)
  if (!(name in ENVIRON)) {
    print FILENAME ": " name " has no value" > "/dev/stderr"
    exit 1
  }
  value = ENVIRON[name]
  prefix = ENVIRON["prefix"]
  if (is_relative && index(value, prefix "/") == 1)
    return "${prefix}" escaped(substr(value, length(prefix) + 1))
  return name == tolower(name) ? escaped(value) : value
}

function escaped(text,    i, mark, result) {
  for (i = 1; i <= length(text); i++) {
    mark = substr(text, i, 1)
    result = result (index(special, mark) ? "\\" : "") mark
  }
  return result
}
