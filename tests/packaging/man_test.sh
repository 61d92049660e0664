#!/bin/sh
# The manual pages are well formed, and have all that the programs and the library offer.
. tests/support/harness.sh

# Usage: render PAGE
render() {
  mandoc -Tascii -Owidth=1000 "$scratch/man/$1" >"$scratch/overstruck"
  sed "s/.$(printf '\b')//g" "$scratch/overstruck" >"$scratch/text"
}

# They have no date, so that a build is reproducible.
the_pages_are_well_formed() {
  make man BUILD="$scratch"
  mandoc -Tlint -Wwarning "$scratch"/man/*.[13] >"$scratch/complaints" || [ $? -eq 2 ]
  fails grep -v 'missing date' "$scratch/complaints"
}

no_markdown_is_left() {
  for page in watchsat.1 watchmc.1 libwatch.3; do
    render $page
    fails grep -E '`|\]\(|^ *(\||##|@copy)' "$scratch/text"
  done
}

# Usage: every_flag_and_option_has_an_entry COMMAND
every_flag_and_option_has_an_entry() {
  render "$1.1"
  "$build/$1" --help --options | sed -n 's/^  --\([a-z0-9_-]*\).*/\1/p' >"$scratch/names"
  grep -qx scan "$scratch/names"
  while read -r name; do grep -Eq "^ {7}(--)?$name(=| |\$)" "$scratch/text"; done <"$scratch/names"
}

the_flag_for_threads_hides_the_option_in_watchmc() {
  render watchmc.1
  [ "$(grep -Ec '^ {7}(--)?threads(=| |$)' "$scratch/text")" -eq 1 ]
}

a_row_can_be_left_out() {
  printf '@omit seed\n@copy doc/options.md Options\n' >"$scratch/page.md"
  awk -f packaging/man/gather.awk "$scratch/page.md" >"$scratch/text"
  grep -q '^| .scan. ' "$scratch/text"
  fails grep '^| .seed. ' "$scratch/text"
}

every_exported_function_is_declared() {
  render libwatch.3
  while read -r name; do grep -q "[ *]$name(" "$scratch/text"; done <packaging/symbols.txt
}

the_awk_of_macos_and_the_bsds_makes_the_same_pages() {
  make man BUILD="$scratch/other" AWK=original-awk
  diff -r "$scratch/man" "$scratch/other/man"
}

a_heading_that_the_manual_lacks_is_an_error() {
  echo '@copy doc/commands.md No such heading' >"$scratch/page.md"
  fails awk -f packaging/man/gather.awk "$scratch/page.md"
}

run_test the_pages_are_well_formed
run_test no_markdown_is_left
run_test every_flag_and_option_has_an_entry watchsat
run_test every_flag_and_option_has_an_entry watchmc
run_test the_flag_for_threads_hides_the_option_in_watchmc
run_test a_row_can_be_left_out
run_test every_exported_function_is_declared
run_test the_awk_of_macos_and_the_bsds_makes_the_same_pages
run_test a_heading_that_the_manual_lacks_is_an_error
summarize
