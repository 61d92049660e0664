/* The manual's tables agree with the library's. Tests start in the source tree. */
#include "unit/harness.h"

#include <stdio.h>
#include <string.h>

enum { LINE_BYTES = 512 };

static void expect_line(const char *expected) {
  FILE *page = fopen("doc/options.md", "r");
  ck_assert_ptr_nonnull(page);
  char line[LINE_BYTES];
  bool found = false;
  while (!found && fgets(line, sizeof line, page)) found = !strcmp(line, expected);
  ck_assert_int_eq(fclose(page), 0);
  ck_assert_msg(found, "doc/options.md lacks the line: %s", expected);
}

/* A bar would end the table's cell. */
static void spell_choices(const char *choices, char *spelled) {
  for (; *choices; choices++) {
    if (*choices == '|') *spelled++ = ',';
    *spelled++ = (char)(*choices == '|' ? ' ' : *choices);
  }
  *spelled = '\0';
}

START_TEST(every_option_has_its_row) {
  for (size_t i = 0; watch_option_name(i); i++) {
    char choices[LINE_BYTES / 4];
    char row[LINE_BYTES];
    ck_assert_uint_lt(2 * strlen(watch_option_choices(i)), sizeof choices);
    spell_choices(watch_option_choices(i), choices);
    (void)snprintf(row, sizeof row, "| `%s` | %s | %s | %s |\n", watch_option_name(i),
                   watch_option_default(i), choices, watch_option_help(i));
    expect_line(row);
  }
}
END_TEST

START_TEST(every_statistic_has_its_row) {
  for (size_t i = 0; watch_statistic_name(i); i++) {
    char row[LINE_BYTES];
    (void)snprintf(row, sizeof row, "| `%s` | %s |\n", watch_statistic_name(i),
                   watch_statistic_help(i));
    expect_line(row);
  }
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, every_option_has_its_row);
  tcase_add_test(tests, every_statistic_has_its_row);
}
