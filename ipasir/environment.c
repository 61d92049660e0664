/* Reads WATCH_OPTIONS.
 *
 * Every handle of a process reads the same file names, and the library has no global state to
 * count handles with. So the file system does the counting: a handle takes the first of FILE,
 * FILE.1, FILE.2, ... that it can create, and nothing is ever overwritten. */
#if defined(__unix__) || defined(__APPLE__)
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier) */
#include <sys/stat.h>
#include <unistd.h>
#define HAS_POSIX 1
#endif
#ifdef __linux__
#include <sys/auxv.h>
#endif

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "environment.h"

enum { ENTRY_BYTES = 4096, SUFFIX_BYTES = 24, LINE_BYTES = 2048 };

/* The environment of a set-uid program belongs to someone with fewer rights than it has. */
static bool is_privileged(void) {
#if defined(__linux__)
  return getauxval(AT_SECURE) != 0;
#elif defined(HAS_POSIX)
  return getuid() != geteuid() || getgid() != getegid();
#else
  return false;
#endif
}

/* A device or a pipe is written to as it is. */
static bool is_special_file(const char *path) {
#ifdef HAS_POSIX
  struct stat status;
  return !stat(path, &status) && !S_ISREG(status.st_mode);
#else
  (void)path;
  return false;
#endif
}

/* Creates the first free file from `*number` on. Other failures are left for the solver to meet. */
static void claim_file(char *path, size_t bytes, const char *wanted, unsigned long *number) {
  (void)snprintf(path, bytes, "%s", wanted);
  if (!*wanted || is_special_file(wanted)) return;
  for (;; ++*number) {
    if (*number) (void)snprintf(path, bytes, "%s.%lu", wanted, *number);
    errno = 0;
    FILE *file = fopen(path, "wbx");
    if (file) (void)fclose(file);
    if (file || errno != EEXIST) return;
  }
}

static void complain_of_name(const char *name) {
  char names[LINE_BYTES] = "";
  for (size_t i = 0, used = 0; watch_option_name(i) && used < sizeof names; i++)
    used += (size_t)snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "",
                             watch_option_name(i));
  (void)fprintf(stderr,
                "libwatch: WATCH_OPTIONS: there is no option '%.100s'; the options are %s\n", name,
                names);
}

static size_t index_of(const char *name) {
  size_t index = 0;
  while (watch_option_name(index) && strcmp(watch_option_name(index), name) != 0) index++;
  return index;
}

static char *trimmed(char *text) {
  text += strspn(text, " \t\r\n");
  for (size_t end = strlen(text); end && strchr(" \t\r\n", text[end - 1]);) text[--end] = '\0';
  return text;
}

static void apply_entry(watch_solver *solver, char *entry, unsigned long *file_number) {
  char *value = entry + strcspn(entry, "=");
  if (*value) *value++ = '\0';
  const char *name = trimmed(entry);
  value = trimmed(value);
  if (!*name && !*value) return;
  size_t index = index_of(name);
  if (!watch_option_name(index)) {
    complain_of_name(name);
    return;
  }
  char path[ENTRY_BYTES + SUFFIX_BYTES];
  if (!strcmp(watch_option_choices(index), "FILE")) {
    claim_file(path, sizeof path, value, file_number);
    value = path;
  }
  bool logs_itself = !strcmp(watch_get_option(solver, "log"), "1");
  if (watch_set_option(solver, name, value) && !logs_itself)
    (void)fprintf(stderr, "libwatch: WATCH_OPTIONS: %s\n", watch_error_message(solver));
}

void watch_apply_environment(watch_solver *solver) {
  const char *entries = is_privileged() ? NULL : getenv("WATCH_OPTIONS");
  unsigned long file_number = 0; /* shared, so that a proof and its log get the same */
  while (entries && *entries && watch_error(solver) != WATCH_ERROR_PROOF) {
    size_t length = strcspn(entries, ",");
    char entry[ENTRY_BYTES];
    if (length < sizeof entry) {
      memcpy(entry, entries, length);
      entry[length] = '\0';
      apply_entry(solver, entry, &file_number);
    } else {
      (void)fprintf(stderr, "libwatch: WATCH_OPTIONS: an entry is longer than %d bytes\n",
                    ENTRY_BYTES - 1);
    }
    entries += length + (entries[length] == ',');
  }
}
