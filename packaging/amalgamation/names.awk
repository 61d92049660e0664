# Reads from a file's tokens which names it declares at file scope, and what each word is. This is
# no C parser: it sees the declarations that are written out, not those that a macro makes.
#
#   declared[key]   the macros, statics, typedefs, enumerators and tags; see key_of
#   is_member[i]    token i names a member, so it has nothing to do with those
#   is_internal[i]  token i starts the declaration of a global that the library does not export

# Tags have a name space of their own.
function key_of(i) { return (token[i - 1] ~ /^(struct|union|enum)$/ ? "tag " : "") token[i] }

function find_names(    i) {
  split("", declared)
  split("", is_member)
  split("", is_internal)
  depth = start = 0
  for (i = 1; i <= tokens; i++) {
    if (token[i - 1] == "." || token[i - 1] == "->") is_member[i] = 1
    if (token[i] == "offsetof") mark_second_argument(i)
    if (!directive[i]) {
      read_code(i)
    } else if (directive[i] == "define" && token[i - 2] == "#" && token[i - 1] == "define") {
      declared[token[i]] = is_macro[token[i]] = 1
    }
  }
}

function mark_second_argument(i) {
  while (i < tokens && token[i] != ",") i++
  is_member[i + 1] = 1
}

# scope[1..depth] says what each open bracket holds.
function read_code(i) {
  if (!start) start = i
  if (token[i] ~ /^[[({]$/) {
    scope[depth + 1] = scope_opened_by(i)
    depth++
  } else if (token[i] ~ /^[])}]$/) {
    if (scope[depth--] == "function") start = 0
  } else if (is_word(token[i])) {
    if (!is_member[i]) read_word(i)
  } else if (!depth && token[i] ~ /^[=,;]$/) {
    in_initializer = token[i] == "="
    if (token[i] == ";") start = 0
  }
}

function scope_opened_by(i,    keyword) {
  if (token[i] == "(" && token[i + 1] == "*") return "pointer"
  if (token[i] != "{") return "other"
  keyword = token[i - 1] ~ /^(struct|union|enum)$/ ? token[i - 1] : token[i - 2]
  if (keyword == "enum" && is_word(token[i - 1])) return "enumerators"
  if (keyword ~ /^(struct|union)$/ && is_word(token[i - 1])) return "members"
  return !depth && !in_initializer ? "function" : "other"
}

function read_word(i,    level, in_function) {
  level = depth
  while (level && scope[level] == "pointer") level-- # as in `int (*name)(void)`
  in_function = depth && scope[1] == "function"
  if (key_of(i) != token[i]) {
    if (token[i + 1] == "{" && !in_function) declared[key_of(i)] = 1
  } else if (!level) {
    if (!in_initializer && is_declarator(i)) read_declarator(i)
  } else if (scope[level] == "members") {
    if (is_declarator(i)) is_member[i] = 1
  } else if (scope[level] == "enumerators" && !in_function) {
    if (token[i - 1] ~ /^[{,]$/) declared[token[i]] = 1
  }
}

function is_declarator(i) {
  if (token[i + 1] != "(") return token[i + 1] ~ /^[[)=,;:]$/
  if (token[i + 2] == "*" || token[i] in is_macro) return 0
  return token[i] !~ /^(_.*|alignas|static_assert)$/
}

function read_declarator(name,    i) {
  for (i = start; i < name; i++)
    if (token[i] == "static" || token[i] == "typedef") return declared[token[name]] = 1
  if (!(token[name] in is_exported)) is_internal[start] = 1
}
