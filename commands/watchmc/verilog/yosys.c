/* Writes the scripts for Yosys and runs them. They use only what versions 0.23 to 0.69 all have.
 *
 * The passes that decide what a design means are those of SymbiYosys, in its order, so that the
 * verdicts agree. After them no pass optimises flip-flops, since that would choose values for those
 * that have no initial one. Flip-flops keep their clocks, for clocks.h to judge. */
#include "common/posix.h"

#include "watchmc/verilog/yosys.h"

#include "common/memory.h"
#include "formats/input.h"
#include "watchmc/verilog/process.h"
#include "watchmc/verilog/workspace.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* `keep` saves assertions that are equal or trivial, and the values of named wires for waveforms.
 * Unused wires go first: a loop variable that two blocks share would have two drivers. */
static const char PREPARE[] = "setattr -set keep 1 t:$assert t:$cover t:$live t:$check\n"
                              "proc\n"
                              "opt_clean\n"
                              "setattr -set keep 1 w:* w:*$* %d\n"
                              "prep\n"
                              "memory_nordff\n";

/* A clocked assumption would otherwise take effect a step late. Moving it leaves its flip-flops
 * unused, and they are kept to show its clock. */
static const char ONE_CLOCK[] = "async2sync\n"
                                "setattr -set keep 1 t:$dff %co:+[Q]\n"
                                "chformal -assume -early\n";

static const char SEVERAL_CLOCKS[] = "clk2fflogic\n";

/* Old versions would mix an instance's place in the source into those of its assertions. Memories
 * are mostly wide multiplexers and flip-flops, and Yosys is slow to split those into bits.
 * The adders of a product fall outside the first selection, which is why there is a second. */
static const char MAP_TO_GATES[] =
    "delete t:$print\n"
    "setattr -unset src c:* t:$assert t:$cover t:$live %u %u %d w:*\n"
    "setattr -unset keep_hierarchy\n"
    "setattr -mod -unset keep_hierarchy\n"
    "flatten -wb\n"
    "hierarchy -simcheck -purge_lib\n"
    "opt_clean\n"
    "setundef -undriven -anyseq\n"
    "memory_map -formal\n"
    "dffunmap\n"
    "techmap c:* t:$mux t:$dff t:$ff %u %u %d\n"
    "techmap c:* t:$mux t:$dff t:$ff %u %u %d\n";

bool yosys_is_script(const char *path) { return string_has_extension(path, ".ys"); }

/* ---- Parts of a script ---- */

/* The length of the NAME in "NAME" or "NAME=VALUE". Dies unless it is an identifier. */
static int name_length(const char *flag, const char *text) {
  static const char LETTERS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_$";
  size_t length = strspn(text, LETTERS);
  if (length == 0 || (text[length] && text[length] != '='))
    console_die("--%s=%s does not start with a Verilog name", flag, text);
  if (strpbrk(text, "\r\n")) console_die("--%s cannot have a line end in it", flag);
  return (int)length;
}

/* As Verilog, since a value after -D could have no blank in it. */
static void write_define(FILE *script, const char *define) {
  int length = name_length("define", define);
  fprintf(script, "read_verilog -sv <<END\n`define %.*s %s\n\nEND\n", length, define,
          define[length] ? define + length + 1 : "1");
}

static void write_parameter(FILE *script, const char *parameter) {
  int length = name_length("parameter", parameter);
  const char *value = parameter + length + (parameter[length] == '=');
  size_t bytes = strlen(value);
  fprintf(script, " -chparam %.*s ", length, parameter);
  if (bytes > 2 && value[0] == '"' && value[bytes - 1] == '"') {
    /* Yosys takes no string here, but in Verilog a string is a number. */
    fprintf(script, "%zu'h", 8 * (bytes - 2));
    for (size_t index = 1; index < bytes - 1; index++)
      fprintf(script, "%02x", (unsigned char)value[index]);
  } else if (strspn(value, "0123456789'") > 0 && !strpbrk(value, " \t;")) {
    fputs(value, script);
  } else {
    console_die("--parameter=%s needs a value such as 12, 8'hff or \"text\"", parameter);
  }
}

static void require_path(const char *path, bool folder) {
  struct stat file;
  if (access(path, R_OK) != 0 || stat(path, &file) != 0)
    console_die("cannot read %s: %s", path, strerror(errno));
  if (folder ? !S_ISDIR(file.st_mode) : !S_ISREG(file.st_mode))
    console_die("%s is not a %s", path, folder ? "folder" : "regular file");
}

/* Whether the file starts like a byte-order mark. Yosys would silently take it for empty. */
static bool needs_decoding(const char *path) {
  FILE *file = fopen(path, "rb");
  int first = file ? fgetc(file) : EOF;
  if (file) fclose(file);
  return first == 0xef || first == 0xfe || first == 0xff || first == 0;
}

/* Returns the path of a copy in plain UTF-8. Its first line has Yosys use the original's name, in
 * messages and to find included files. */
static const char *decode(const char *path) {
  const char *copy_path = workspace_new_path();
  FILE *copy = console_create_file(copy_path);
  fprintf(copy, "`file_push \"%s\"\n", path);
  struct input input;
  input_open(&input, path);
  for (; input_peek(&input) != INPUT_END; input_advance(&input)) fputc(input_peek(&input), copy);
  input_close(&input);
  if (input.state == INPUT_FAILED) exit(EXIT_ERROR);
  fputs("\n`file_pop\n", copy);
  console_close_file(copy, copy_path);
  return copy_path;
}

/* Yosys expands wildcards even between quotes. */
static void write_quoted_path(FILE *script, const char *path) {
  fputs(*path == '+' || *path == '~' ? "\"./" : "\"", script);
  for (const char *next = path; *next; next++) {
    if (strchr("*?[\\", *next)) fputc('\\', script);
    fputc(*next, script);
  }
  fputs("\"\n", script);
}

static void write_reading(FILE *script, const struct sources *sources, const char *options) {
  for (size_t index = 0; index < sources->defines.count; index++)
    write_define(script, sources->defines.items[index]);
  for (size_t index = 0; index < sources->include_folders.count; index++) {
    const char *folder = sources->include_folders.items[index];
    require_path(folder, true);
    fprintf(script, "verilog_defaults -add -I%s\n", workspace_plain_path(folder));
  }
  for (size_t index = 0; index < sources->files.count; index++) {
    const char *path = sources->files.items[index];
    require_path(path, false);
    if (yosys_is_script(path)) {
      fprintf(script, "script %s\n", workspace_plain_path(path));
      continue;
    }
    if (strpbrk(path, "\"\r\n")) console_die("Yosys cannot take the quote or line end in %s", path);
    fprintf(script, "read_verilog -sv -formal %s", options);
    write_quoted_path(script, needs_decoding(path) ? decode(path) : path);
  }
}

/* ---- Running ---- */

/* False if it was stopped. Yosys has said what went wrong before this dies with `failure`. */
static bool run_yosys(const char *script_path, const char *quietness, const char *failure) {
  const char *program = getenv("YOSYS");
  if (!program || !*program) program = "yosys";
  char *arguments[] = {copy_string(program), copy_string(quietness), copy_string("-s"),
                       copy_string(script_path), NULL};
  enum process_outcome outcome = process_run(arguments);
  if (outcome == PROCESS_NOT_STARTED)
    console_die("cannot run %s: %s; Verilog needs Yosys, on the PATH or named by $YOSYS", program,
                strerror(errno));
  if (outcome == PROCESS_FAILED) console_die("%s", failure);
  for (char **argument = arguments; *argument; argument++) free(*argument);
  return outcome == PROCESS_SUCCEEDED;
}

/* The names that Yosys's `ls` has indented in the file, with ", " between them, or null. */
static char *read_module_list(const char *path) {
  FILE *file = fopen(path, "r");
  if (!file) console_die("Yosys wrote no list of modules");
  char *names = NULL, *line = NULL;
  for (size_t bytes = 0; getline(&line, &bytes, file) >= 0;) {
    if (!string_starts_with(line, "  ")) continue;
    line[strcspn(line, "\n")] = '\0';
    char *longer = names ? string_format("%s, %s", names, line + 2) : copy_string(line + 2);
    free(names);
    names = longer;
  }
  free(line);
  fclose(file);
  return names;
}

/* The one module that no other uses, or null after a stop. Yosys's own guess would silently leave
 * out the assertions of any other such module. */
static char *find_top(const struct sources *sources) {
  const char *script_path = workspace_new_path(), *list_path = workspace_new_path();
  FILE *script = console_create_file(script_path);
  write_reading(script, sources, "");
  fprintf(script, "tee -q -o %s ls * */t:* %%M %%d\n", list_path);
  console_close_file(script, script_path);
  if (!run_yosys(script_path, "-qq", "Yosys could not read the design")) return NULL;
  char *top = read_module_list(list_path);
  if (!top) console_die("found no module that could be the top; name one with --top=MODULE");
  if (strchr(top, ' ')) console_die("choose the top module with --top=MODULE, among %s", top);
  return top;
}

static bool has_script(const struct sources *sources) {
  for (size_t index = 0; index < sources->files.count; index++)
    if (yosys_is_script(sources->files.items[index])) return true;
  return false;
}

/* Without a top module, the user's script must have chosen one. */
static bool translate(const struct sources *sources, const char *top, const char *path) {
  if (!top && sources->parameters.count > 0)
    console_die("with a script, --parameter needs --top=MODULE");
  const char *script_path = workspace_new_path();
  FILE *script = console_create_file(script_path);
  write_reading(script, sources, "-defer ");
  fputs("select -clear\nhierarchy -simcheck", script);
  if (top) fprintf(script, " -top %s", top);
  for (size_t index = 0; index < sources->parameters.count; index++)
    write_parameter(script, sources->parameters.items[index]);
  fprintf(script, "\n%s%s%swrite_json %s\n", PREPARE,
          sources->multiclock ? SEVERAL_CLOCKS : ONE_CLOCK, MAP_TO_GATES, path);
  console_close_file(script, script_path);
  return run_yosys(script_path, "-q", "Yosys could not translate the design");
}

bool yosys_write_schematic(const struct sources *sources, const char *path) {
  if (sources->top && sources->top[name_length("top", sources->top)])
    console_die("--top=%s is not a Verilog name", sources->top);
  if (sources->top || has_script(sources)) return translate(sources, sources->top, path);
  char *top = find_top(sources);
  bool complete = top && translate(sources, top, path);
  free(top);
  return complete;
}
