/* Reads WATCH_OPTIONS.
 *
 * Every handle of a process reads the same file names, and the library has no global state to
 * count handles with. So the file system does the counting: a handle takes the first of FILE,
 * FILE.1, FILE.2, ... that it can create, and nothing is ever overwritten. A proof and its log get
 * the same number. */
#if defined(__unix__) || defined(__APPLE__)
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier) */
#include <sys/stat.h>
#include <unistd.h>
#define HAS_POSIX 1
#endif
#ifdef __linux__
#include <sys/auxv.h>
#endif
#ifdef __MINGW32__
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "environment.h"

enum { ENTRY_BYTES = 4096, SUFFIX_BYTES = 24, PATH_BYTES = ENTRY_BYTES + SUFFIX_BYTES };
enum { LINE_BYTES = 2048 };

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

/* ---- Entries ---- */

struct entry {
  char text[ENTRY_BYTES];
  const char *name, *value; /* in `text`; both empty if the entry is too long */
  bool is_too_long;
  const char *rest; /* the entries after this one */
};

static char *trimmed(char *text) {
  text += strspn(text, " \t\r\n");
  for (size_t end = strlen(text); end && strchr(" \t\r\n", text[end - 1]);) text[--end] = '\0';
  return text;
}

static bool next_entry(struct entry *entry) {
  if (!entry->rest || !*entry->rest) return false;
  size_t length = strcspn(entry->rest, ",");
  entry->is_too_long = length >= sizeof entry->text;
  size_t kept = entry->is_too_long ? 0 : length;
  memcpy(entry->text, entry->rest, kept);
  entry->text[kept] = '\0';
  entry->rest += length + (entry->rest[length] == ',');

  char *value = entry->text + strcspn(entry->text, "=");
  if (*value) *value++ = '\0';
  entry->name = trimmed(entry->text);
  entry->value = trimmed(value);
  return true;
}

/* Null if there is no such option. */
static const char *choices_of(const char *name) {
  size_t index = 0;
  while (watch_option_name(index) && strcmp(watch_option_name(index), name) != 0) index++;
  return watch_option_choices(index);
}

/* ---- Files ---- */

enum file_kind { FILE_UNKNOWN, FILE_REGULAR, FILE_SPECIAL };

static enum file_kind kind_of_file(const char *path) {
#if defined(HAS_POSIX) || defined(__MINGW32__)
  struct stat status;
  if (!stat(path, &status)) return S_ISREG(status.st_mode) ? FILE_REGULAR : FILE_SPECIAL;
#endif
  (void)path;
  return FILE_UNKNOWN;
}

/* A device or a pipe is written to as it is. */
static bool wants_new_file(const struct entry *entry) {
  const char *choices = choices_of(entry->name);
  return choices && !strcmp(choices, "FILE") && *entry->value &&
         kind_of_file(entry->value) != FILE_SPECIAL;
}

static void number_path(char path[PATH_BYTES], const char *wanted, unsigned long number) {
  int length = snprintf(path, PATH_BYTES, "%s", wanted);
  if (number) (void)snprintf(path + length, SUFFIX_BYTES, ".%lu", number);
}

/* Whether a file that one of the entries would get with this number is left from an earlier run. */
static bool is_number_taken(const char *entries, unsigned long number) {
  for (struct entry entry = {.rest = entries}; next_entry(&entry);) {
    if (!wants_new_file(&entry)) continue;
    char path[PATH_BYTES];
    number_path(path, entry.value, number);
    if (kind_of_file(path) != FILE_UNKNOWN) return true;
  }
  return false;
}

/* Sets errno to EEXIST if the file is there already. */
static bool create_new_file(const char *path) {
#ifdef __MINGW32__ /* whose fopen lacks C11's "x" */
  int file = open(path, O_WRONLY | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR);
  if (file >= 0) (void)close(file);
  return file >= 0;
#else
  FILE *file = fopen(path, "wbx");
  if (file) (void)fclose(file);
  return file != NULL;
#endif
}

/* Creates the first free file from `*number` on. Other failures are left for the solver to meet. */
static void claim_file(char path[PATH_BYTES], const struct entry *entry, unsigned long *number) {
  for (;; ++*number) {
    if (is_number_taken(entry->rest, *number)) continue;
    number_path(path, entry->value, *number);
    errno = 0;
    if (create_new_file(path) || errno != EEXIST) return;
  }
}

/* ---- Options ---- */

static void complain_of_name(const char *name) {
  char names[LINE_BYTES] = "";
  for (size_t i = 0, used = 0; watch_option_name(i) && used < sizeof names; i++)
    used += (size_t)snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "",
                             watch_option_name(i));
  (void)fprintf(stderr,
                "libwatch: WATCH_OPTIONS: there is no option '%.100s'; the options are %s\n", name,
                names);
}

static void apply_option(watch_solver *solver, const struct entry *entry,
                         unsigned long *file_number) {
  char path[PATH_BYTES];
  const char *value = entry->value;
  if (wants_new_file(entry)) {
    claim_file(path, entry, file_number);
    value = path;
  }
  bool logs_itself = !strcmp(watch_get_option(solver, "log"), "1");
  if (watch_set_option(solver, entry->name, value) && !logs_itself)
    (void)fprintf(stderr, "libwatch: WATCH_OPTIONS: %s\n", watch_error_message(solver));
}

void watch__apply_environment(watch_solver *solver) {
  struct entry entry = {.rest = is_privileged() ? NULL : getenv("WATCH_OPTIONS")};
  unsigned long file_number = 0;
  while (watch_error(solver) != WATCH_ERROR_PROOF && next_entry(&entry)) {
    if (entry.is_too_long)
      (void)fprintf(stderr, "libwatch: WATCH_OPTIONS: an entry is longer than %d bytes\n",
                    ENTRY_BYTES - 1);
    else if (choices_of(entry.name))
      apply_option(solver, &entry, &file_number);
    else if (*entry.name || *entry.value)
      complain_of_name(entry.name);
  }
}
