/* --format decides if it is given, and otherwise the content. A file's name matters in one case:
 * WCNF without a header and without a hard clause is also valid DIMACS. */
#include "common/posix.h"

#include "watchsat/format.h"

#include "formats/opb.h"
#include "formats/wcnf.h"

#include <string.h>
#include <strings.h>

enum format { FORMAT_UNKNOWN, FORMAT_DIMACS, FORMAT_WCNF, FORMAT_OPB };

static enum format find_format(const char *name, size_t length) {
  static const struct {
    const char *name;
    enum format format;
  } NAMES[] = {{"cnf", FORMAT_DIMACS},
               {"icnf", FORMAT_DIMACS},
               {"wcnf", FORMAT_WCNF},
               {"opb", FORMAT_OPB},
               {"wbo", FORMAT_OPB}};
  for (size_t index = 0; index < sizeof NAMES / sizeof *NAMES; index++)
    if (strlen(NAMES[index].name) == length && strncasecmp(NAMES[index].name, name, length) == 0)
      return NAMES[index].format;
  return FORMAT_UNKNOWN;
}

static enum format format_of_flag(const char *name) {
  return name ? find_format(name, strlen(name)) : FORMAT_UNKNOWN;
}

void format_check_name(const char *name) {
  if (name && format_of_flag(name) == FORMAT_UNKNOWN)
    console_die("--format takes cnf, icnf, wcnf, opb or wbo, not '%s'", name);
}

static bool is_compression_ending(const char *ending) {
  static const char *const ENDINGS[] = {"", ".gz", ".bz2", ".xz", ".lzma", ".lz4", ".zst"};
  for (size_t index = 0; index < sizeof ENDINGS / sizeof *ENDINGS; index++)
    if (strcasecmp(ending, ENDINGS[index]) == 0) return true;
  return false;
}

static enum format format_of_path(const char *path) {
  for (const char *dot = strchr(path, '.'); dot; dot = strchr(dot + 1, '.')) {
    size_t length = strcspn(dot + 1, ".");
    if (is_compression_ending(dot + 1 + length)) return find_format(dot + 1, length);
  }
  return FORMAT_UNKNOWN;
}

bool format_is_in_name(const char *path) { return format_of_path(path) != FORMAT_UNKNOWN; }

watch_result format_answer(struct job *job, struct input *input) {
  enum format asked = format_of_flag(job->format);
  if (asked == FORMAT_OPB || (asked == FORMAT_UNKNOWN && opb_recognise(input)))
    return linear_answer(job, input);

  struct dimacs_reader reader;
  dimacs_start(&reader, input);
  reader.reads_projection = job->all && !job->projection;
  bool presumed = asked == FORMAT_WCNF || format_of_path(input->name) == FORMAT_WCNF;
  bool is_wcnf =
      asked != FORMAT_DIMACS && (wcnf_recognise(&reader, presumed) || asked == FORMAT_WCNF);
  watch_result result = is_wcnf ? maxsat_answer(job, &reader) : clauses_answer(job, &reader);
  dimacs_release(&reader);
  return result;
}
