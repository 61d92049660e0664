/* Random values for the library's options. They are found by enumeration and steered by the ends of
 * their names, so a new option is covered as soon as it exists. */
#ifndef FUZZ_SETTINGS_H
#define FUZZ_SETTINGS_H

#include "fuzz/script.h"

/* Appends the option steps that a script opens with. */
void settings_choose(struct script *script, struct random *random);

/* Appends a step that changes one option. */
void settings_change(struct script *script, struct random *random);

#endif
