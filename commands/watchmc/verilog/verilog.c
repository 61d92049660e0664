/* The steps from source files to a design. */
#include "watchmc/verilog/verilog.h"

#include "watchmc/verilog/elaborate.h"
#include "watchmc/verilog/workspace.h"
#include "watchmc/verilog/yosys.h"

#include <stdlib.h>

bool sources_are_verilog(const struct sources *sources) {
  for (size_t index = 0; index < sources->files.count; index++) {
    const char *path = sources->files.items[index];
    if (string_has_extension(path, ".v") || string_has_extension(path, ".sv") ||
        yosys_is_script(path))
      return true;
  }
  return sources->top || sources->multiclock || sources->defines.count > 0 ||
         sources->parameters.count > 0 || sources->include_folders.count > 0;
}

void sources_release(struct sources *sources) {
  free(sources->files.items);
  free(sources->defines.items);
  free(sources->parameters.items);
  free(sources->include_folders.items);
}

bool verilog_read(const struct sources *sources, struct design *design) {
  if (sources->files.count == 0)
    console_die("name the Verilog files: they cannot come from standard input");
  workspace_open();
  const char *path = workspace_new_path();
  struct schematic schematic = {0};
  bool complete = yosys_write_schematic(sources, path) && schematic_read(&schematic, path);
  if (complete) elaborate(&schematic, design);
  schematic_release(&schematic);
  workspace_close();
  return complete;
}
