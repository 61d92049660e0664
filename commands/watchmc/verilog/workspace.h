/* A temporary folder for what Yosys reads and writes. Its paths need no quoting in a script, and
 * are valid until it is closed. It is also removed if the command dies. */
#ifndef WORKSPACE_H
#define WORKSPACE_H

void workspace_open(void);
void workspace_close(void);

/* The path for a new file. */
const char *workspace_new_path(void);

/* Some of Yosys's arguments cannot be quoted. This is the path itself if it needs no quoting, and
 * else that of a new link to it. */
const char *workspace_plain_path(const char *path);

/* A copy of a path, with the name that the user gave in place of such a link. */
char *workspace_original_path(const char *path);

#endif
