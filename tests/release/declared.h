/* Ways to say what a release declared. Each fails to compile if today's headers differ. */
#ifndef RELEASE_DECLARED_H
#define RELEASE_DECLARED_H

#include <stddef.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and members */

#define HAS_TYPE(expression, type) _Generic(expression, type : 1, default : 0)

#define CONSTANT(name, value) _Static_assert((name) == (value), #name " has another value")

#define TYPE(name, pointer_type)                                                                   \
  _Static_assert(HAS_TYPE((name *)0, pointer_type), #name " is another type")

/* The variable makes the linker look for the function. */
#define FUNCTION(result, name, parameters)                                                         \
  _Static_assert(HAS_TYPE(&name, result(*) parameters), #name " has another type");                \
  result(*const released_##name) parameters = name

/* These two compare a struct with its copy, `struct released_NAME`. */
#define STRUCT(name)                                                                               \
  _Static_assert(sizeof(name) == sizeof(struct released_##name), #name " has another size")

#define MEMBER(name, member)                                                                       \
  _Static_assert(                                                                                  \
      offsetof(name, member) == offsetof(struct released_##name, member) &&                        \
          HAS_TYPE(((name *)0)->member, __typeof__(((struct released_##name *)0)->member)),        \
      #name "." #member " has another place or type")

/* NOLINTEND(bugprone-macro-parentheses) */

#endif
