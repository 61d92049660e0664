/* Runs another program, for no longer than the command itself may run. */
#ifndef PROCESS_H
#define PROCESS_H

enum process_outcome { PROCESS_SUCCEEDED, PROCESS_FAILED, PROCESS_STOPPED, PROCESS_NOT_STARTED };

/* The first argument is looked up on the PATH, and a null ends them. The program gets no input, and
 * all its output goes to stderr. After PROCESS_NOT_STARTED, errno says why. */
enum process_outcome process_run(char *const *arguments);

#endif
