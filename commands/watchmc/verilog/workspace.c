/* Makes and removes the temporary folder. Its entries are numbered from 0. There is one folder,
 * since atexit takes no context. */
#include "common/posix.h"

#include "watchmc/verilog/workspace.h"

#include "common/memory.h"
#include "common/strings.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct entry {
  char *path;
  const char *original; /* of a link, or null */
};

static struct {
  struct entry *items;
  size_t count, capacity;
  char *folder;
} workspace;

static bool needs_no_quoting(const char *path) {
  static const char PLAIN[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_./-";
  return *path && *path != '-' && path[strspn(path, PLAIN)] == '\0';
}

void workspace_open(void) {
  const char *parent = getenv("TMPDIR");
  if (!parent || !needs_no_quoting(parent)) parent = "/tmp";
  char *folder = string_format("%s/watchmc-XXXXXX", parent);
  if (!mkdtemp(folder)) console_die("cannot make a folder in %s: %s", parent, strerror(errno));
  workspace.folder = folder;
  atexit(workspace_close);
}

void workspace_close(void) {
  if (!workspace.folder) return;
  for (size_t index = 0; index < workspace.count; index++) {
    unlink(workspace.items[index].path);
    free(workspace.items[index].path);
  }
  rmdir(workspace.folder);
  free(workspace.items);
  free(workspace.folder);
  memset(&workspace, 0, sizeof workspace);
}

static const char *add_entry(const char *original) {
  struct entry entry = {string_format("%s/%zu", workspace.folder, workspace.count), original};
  APPEND(&workspace, entry);
  return entry.path;
}

const char *workspace_new_path(void) { return add_entry(NULL); }

const char *workspace_plain_path(const char *path) {
  if (needs_no_quoting(path)) return path;
  const char *link_path = add_entry(path);
  char *target = realpath(path, NULL);
  if (!target || symlink(target, link_path) != 0)
    console_die("cannot make a link to %s: %s", path, strerror(errno));
  free(target);
  return link_path;
}

char *workspace_original_path(const char *path) {
  for (size_t index = 0; index < workspace.count; index++) {
    const struct entry *entry = &workspace.items[index];
    if (!entry->original || !string_starts_with(path, entry->path)) continue;
    const char *rest = path + strlen(entry->path);
    if (*rest == '/') return string_format("%s%s", entry->original, rest);
  }
  return copy_string(path);
}
