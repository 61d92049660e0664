/* Decides which format an input has, and hands it to the code that answers that format. */
#ifndef FORMAT_H
#define FORMAT_H

#include "watchsat/job.h"

/* Dies unless this is null or a value that --format takes. */
void format_check_name(const char *name);

/* Whether a file's name ends like that of a formula, as in "a.cnf" or "a.opb.xz". */
bool format_is_in_name(const char *path);

/* Prints the answers, and returns the last. */
watch_result format_answer(struct job *job, struct input *input);

#endif
