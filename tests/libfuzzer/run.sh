#!/bin/sh
# Usage: run.sh PROGRAM SECONDS [LIBFUZZER_OPTION]...
#
# Runs the target NAME, which is the program's name, from seeds/NAME with NAME.dict where those
# exist. Its corpus grows in PROGRAM.corpus, and a finding lands beside that.
set -eu

program=$1
seconds=$2
shift 2
name=$(basename "$program")
here=$(dirname "$0")
corpus=$program.corpus
mkdir -p "$corpus"

# No mutation would ever turn a seed into valid UTF-16 or compressed data.
add_saved_forms() {
  copy=$corpus/$(basename "$1")
  for encoding in UTF-16 UTF-16BE UTF-32; do
    iconv -f LATIN1 -t $encoding "$1" >"$copy.$encoding"
  done
  for compressor in gzip bzip2 xz lzma lz4 zstd; do $compressor -1 <"$1" >"$copy.$compressor"; done
}

if [ -d "$here/seeds/$name" ]; then
  cp "$here/seeds/$name"/* "$corpus"
  if grep -q reader_digest "$here/${name}_target.c"; then
    for seed in "$here/seeds/$name"/*; do add_saved_forms "$seed"; done
  fi
fi
[ ! -f "$here/$name.dict" ] || set -- -dict="$here/$name.dict" "$@"

# With ASan's usual 256 MB of quarantine, most of the time goes into page faults.
defaults=quarantine_size_mb=8
# A header of lzma or zstd can ask for a window of gigabytes. That is to fail, not to count as a bug.
defaults=$defaults:max_allocation_size_mb=1024:allocator_may_return_null=1
export ASAN_OPTIONS="${ASAN_OPTIONS:-$defaults}"

# The readers' messages are dropped; those of libFuzzer and the sanitizers are not.
exec "$program" -max_total_time="$seconds" -timeout=20 -close_fd_mask=2 -print_final_stats=1 \
  -artifact_prefix="$program-" "$@" "$corpus"
