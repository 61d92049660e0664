#!/bin/sh
# Files as people save them, in every format: encodings and compression.
. tests/support/commands.sh

COMPRESSORS='gzip bzip2 xz lzma lz4 zstd'
TEXT_SAMPLES='sample.cnf sample.icnf sample.wcnf sample.opb sample.aag'

# Each has one answer, and a comment in UTF-8 that needs a surrogate pair in UTF-16.
write_samples() {
  note='gr\303\274n \342\211\245 \360\237\220\233'
  write sample.cnf "c $note\\np cnf 3 3\\n1 2 0\\n-1 0\\n-2 -3 0\\n"
  write sample.icnf "p inccnf\\nc $note\\n1 2 0\\na -1 -2 0\\na -1 0\\n"
  write sample.wcnf "c $note\\n2 -1 0\\nh 1 0\\n"
  write sample.opb "* #variable= 2 #constraint= 1\\n* $note\\n+2 x1\\n+1 ~x2 >= 3 ;\\n"
  write sample.aag "aag 4 2 1 0 1 1\\n2\\n4\\n6 8\\n6\\n8 5 2\\ni0 $note\\nc\\n$note\\n"
  write sample.aig 'aig 4 2 1 0 1 1\n8\n6\n\003\003'
}

# answer SAMPLE FILE: runs the sample's command on the file.
answer() {
  case $1 in
  *.a?g) run watchmc --bmc --table "$2" ;;
  *) run watchsat --strict "$2" ;;
  esac
}

# expect_same_answer SAMPLE: the file "input" gets the sample's.
expect_same_answer() {
  [ -f "$1.answer" ] || { answer "$1" "$1" && mv stdout "$1.answer"; }
  answer "$1" input
  case $1 in *.wcnf) expect_status 30 ;; *) expect_status 10 ;; esac
  expect_empty stderr
  cmp -s "$1.answer" stdout || fail "another answer than for $1"
}

need_decompressors() {
  ! grep -q 'built without libarchive' "$build/watchsat" || skip "built without libarchive"
}

# Many buffers of unit clauses.
long_formula() {
  awk 'BEGIN { print "p cnf 40000 40000"; for (i = 1; i <= 40000; i++) print i % 7 ? i : -i, 0 }'
}

# invert_byte FILE OFFSET
invert_byte() {
  byte=$(od -An -tu1 -j "$2" -N1 "$1")
  write byte "\\$(printf %o $((255 - byte)))"
  dd if=byte of="$1" bs=1 seek="$2" conv=notrunc 2>/dev/null
}

# ---- Encodings ----

test_line_ends_tabs_blanks_and_case_do_not_matter() {
  write_samples
  for sample in $TEXT_SAMPLES; do
    awk '{ printf "%s\r\n", $0 }' "$sample" >input
    expect_same_answer "$sample"
    tr '\n' '\r' <"$sample" >input
    expect_same_answer "$sample"
    awk '!/^i0/ { gsub(/ /, " \t") } { printf "\n\n%s ", NR == 1 ? toupper($0) : $0 }' \
      "$sample" >input
    expect_same_answer "$sample"
  done
}

test_every_text_format_may_be_utf16() {
  write_samples
  for sample in $TEXT_SAMPLES; do
    iconv -f UTF-8 -t UTF-16 "$sample" >input
    expect_same_answer "$sample"
  done
}

# The circuit's table shows the name of its input, and so what was decoded.
test_unicode_is_decoded_with_or_without_a_byte_order_mark() {
  write_samples
  for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
    iconv -f UTF-8 -t $encoding sample.aag >input
    expect_same_answer sample.aag
    { printf '\357\273\277' && cat sample.aag; } | iconv -f UTF-8 -t $encoding >input
    expect_same_answer sample.aag
  done
}

test_long_utf16_is_decoded_across_buffers() {
  long_formula >long.cnf
  sed "s/\$/ c $(printf '\360\237\220\233')/" long.cnf | iconv -f UTF-8 -t UTF-16 >input
  expect_same_answer long.cnf
}

test_half_a_surrogate_pair_does_not_swallow_the_line_end() {
  run_on '\377\376c\000\000\330\n\0000\000\n\000' watchsat
  expect_status 20
}

test_utf16_that_ends_in_half_a_character_is_refused() {
  run_on '\377\3761\000 \0000\000\n' watchsat
  expect_error 'input: error: the UTF-16 text is cut off'
}

test_binary_circuit_in_utf16_is_refused() {
  write_samples
  iconv -f UTF-8 -t UTF-16 sample.aig >input
  run watchmc input
  expect_error 'binary AIGER in UTF-16'
}

test_utf16_query_on_a_pipe_is_answered_before_more_is_written() {
  start_on_pipe watchsat
  printf 'p inccnf\n1 0\na -1 0\n' | iconv -f UTF-8 -t UTF-16LE >&3
  await stdout '^s UNSATISFIABLE'
}

test_first_query_without_a_header_is_answered_before_more_is_written() {
  start_on_pipe watchsat
  printf 'q 0\n' >&3
  await stdout '^s SATISFIABLE'
}

# ---- Compression ----

test_every_format_may_be_compressed() {
  need_decompressors
  write_samples
  for pair in gzip:aig bzip2:aag xz:opb zstd:icnf lzma:wcnf lz4:cnf; do
    ${pair%:*} -1 <"sample.${pair#*:}" >input
    expect_same_answer "sample.${pair#*:}"
  done
}

test_long_compressed_data_is_read_from_a_pipe() {
  need_decompressors
  long_formula >long.cnf
  run watchsat long.cnf
  for compressor in $COMPRESSORS; do
    $compressor -1 <long.cnf | watchsat --strict | cmp - stdout
  done
}

# From a pipe, zstd cannot shrink the window to the size of the data.
test_zstd_may_have_a_long_window_but_not_an_endless_one() {
  need_decompressors
  write_samples
  # shellcheck disable=SC2002
  cat sample.cnf | zstd -1 --long=28 >input
  expect_same_answer sample.cnf
  run_on '\050\265\057\375\000\370\001\000\000' watchsat
  expect_error 'zstd data asks for a window beyond'
}

test_compression_may_hold_utf16_or_more_compression() {
  need_decompressors
  write_samples
  iconv -f UTF-8 -t UTF-16 sample.cnf | xz -1 | gzip >input
  expect_same_answer sample.cnf
  gzip <input | gzip >deep
  run watchsat deep
  expect_error 'too many times'
}

test_streams_that_follow_each_other_are_joined() {
  need_decompressors
  write_samples
  for compressor in gzip bzip2 xz lz4 zstd; do
    {
      sed 3q sample.cnf | $compressor -1
      # libarchive ends at an empty frame of lz4, and the rest is then refused.
      [ $compressor = lz4 ] || $compressor -1 </dev/null
      sed 1,3d sample.cnf | $compressor -1
    } >input
    expect_same_answer sample.cnf
  done
}

test_empty_compressed_file_is_an_empty_file() {
  need_decompressors
  for compressor in $COMPRESSORS; do
    $compressor -1 </dev/null >input
    run watchsat input
    expect_error 'the input is empty'
  done
}

test_cut_off_data_is_refused() {
  need_decompressors
  write_samples
  for compressor in $COMPRESSORS; do
    $compressor -1 <sample.cnf >whole
    size=$(wc -c <whole)
    for bytes in 5 $((size / 2)) $((size - 1)); do
      head -c "$bytes" whole >input
      run watchsat input
      expect_error "^watchsat: input: error: the $compressor .*cut off"
    done
  done
}

test_second_stream_that_is_cut_off_in_its_header_is_refused() {
  need_decompressors
  write_samples
  for compressor in $COMPRESSORS; do
    $compressor -1 <sample.cnf >whole
    { cat whole && head -c 1 whole; } >input
    run watchsat input
    expect_error "the $compressor .*cut off"
  done
}

test_text_after_the_data_is_refused_and_padding_is_not() {
  need_decompressors
  write_samples
  for compressor in $COMPRESSORS; do
    { $compressor -1 <sample.cnf && echo '1 0 c a clause that was appended'; } >input
    run watchsat input
    expect_error "the $compressor data"
    { $compressor -1 <sample.cnf && head -c 512 /dev/zero; } >input
    expect_same_answer sample.cnf
  done
}

test_wrong_checksum_is_refused() {
  need_decompressors
  write_samples
  for place in gzip:6 bzip2:3 xz:25 lz4:2 zstd:2; do
    for sample in sample.cnf sample.aig; do
      ${place%:*} -1 <$sample >input
      invert_byte input $(($(wc -c <input) - ${place#*:}))
      answer $sample input
      expect_error "the ${place%:*} data is .*damaged"
    done
  done
}

test_damage_is_named_rather_than_the_nonsense_that_it_unpacks_to() {
  need_decompressors
  { echo oops && long_formula; } | gzip -1 >input
  run watchsat input
  expect_error "input:1: .*'oops'"
  invert_byte input $(($(wc -c <input) - 6))
  run watchsat input
  expect_error 'the gzip data is damaged'
}

test_time_limit_stops_waiting_for_the_rest_of_compressed_data() {
  need_decompressors
  for compressor in gzip xz; do
    start_on_pipe watchsat --time-limit=0.2
    echo 'p cnf 0 0' | $compressor -1 | head -c 15 >&3
    finish
    rm pipe
    expect_output 's UNKNOWN'
    expect_empty stderr
  done
}

test_archive_of_files_is_refused_by_name() {
  write_samples
  tar cf input sample.cnf
  run watchsat input
  expect_error 'tar archive'
  run_on 'PK\003\004' watchmc
  expect_error 'zip archive'
}

test_other_compression_is_refused_by_name() {
  run_on 'LZIP\001' watchsat
  expect_error 'lzip, which is not supported'
  run_on '\037\235\220' watchmc
  expect_error 'compress (.Z), which is not supported'
}

test_libarchive_is_not_loaded_at_the_start() {
  for command in watchsat watchmc; do
    run objdump --private-headers "$build/$command"
    expect_match stdout 'NEEDED *libc\.'
    expect_no_match stdout 'NEEDED *libarchive'
  done
}

run_tests "$@"
