/* Gives each assertion and cover of a design its own verdict, in a report for people. */
#ifndef VERDICTS_H
#define VERDICTS_H

#include "common/strings.h"
#include "watchmc/report.h"

/* Which checks the user asked for. With nothing set, all. */
struct choice {
  struct strings patterns; /* of names or places, as in the shell */
  bool assertions, covers;
};

/* Prints the report, and returns the verdict on all chosen assertions. If only covers were asked
 * for, VERDICT_SAFE means that all are reached, and VERDICT_UNSAFE that one cannot be. */
enum verdict verdicts_decide(struct session *session, const struct choice *choice);

#endif
