#!/bin/sh
# pip installs the package from a checkout, a git URL, an sdist and a wheel, with no network. Each
# build compiles the whole library, so it is not optimised, and goes through a cache.
. tests/support/harness.sh

PYTHON=${PYTHON:-/usr/bin/python3}
checkout=$scratch/checkout
unset CPPFLAGS LDFLAGS PYTHONPATH
export CFLAGS='-O0 -g0' PIP_CONFIG_FILE=/dev/null PIP_NO_INDEX=1 PIP_NO_CACHE_DIR=1
export PIP_DISABLE_PIP_VERSION_CHECK=1 PYTHONDONTWRITEBYTECODE=1
export CC="ccache ${CC:-cc}" CCACHE_DIR="$scratch/cache"

mkdir "$checkout"
cp -R .gitignore COPYING MANIFEST.in pyproject.toml setup.py bindings doc include lib "$checkout"
cd "$checkout" || exit
export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_SYSTEM=/dev/null
git init --quiet && git add . &&
  git -c user.name=test -c user.email=test@localhost commit --quiet --message=test || exit
cd "$scratch" || exit

# Usage: installs FOLDER PIP_ARGUMENT...
installs() {
  target=$scratch/$1
  shift
  "$PYTHON" -m pip install --verbose --target "$target" "$@" >"$target.log" 2>&1 ||
    { cat "$target.log" && false; }
  PYTHONPATH=$target "$PYTHON" "$root/examples/python/queens.py" | grep -x 'solutions: 4'
  ls "$target/libwatch/py.typed" "$target/libwatch/_native.pyi"
}

from_a_checkout_which_stays_clean() {
  installs plain --no-build-isolation "$checkout"
  [ -z "$(git -C "$checkout" status --porcelain)" ]
}

every_file_is_compiled_with_the_language_flags_of_the_makefile() {
  # shellcheck disable=SC2016 # for make
  flags=$(make --silent --no-print-directory -C "$root" --eval='flags: ; @echo $(LANGUAGE)' flags)
  grep -e ' -c lib/' plain.log >compiled
  for flag in ${flags:?}; do fails grep -v -e " $flag" compiled; done
}

the_extension_exports_only_its_entry() {
  nm -D --defined-only plain/libwatch/_native.abi3.so >symbols
  grep PyInit__native symbols
  fails grep watch symbols
}

# As a user would, with pip fetching the build's requirements, here from Debian's wheels.
from_a_git_url_in_an_isolated_build() {
  [ -d /usr/share/python-wheels ] || skip 'there are no wheels of setuptools'
  installs cloned --find-links /usr/share/python-wheels "git+file://$checkout"
}

# pip makes a wheel of an sdist to install it, so one build serves both.
from_an_sdist_and_its_wheel() {
  git -C "$checkout" clean --quiet -dfx
  "$PYTHON" -m build --no-isolation --sdist --outdir dist "$checkout"
  "$PYTHON" -m pip wheel --no-build-isolation --wheel-dir dist dist/libwatch-*.tar.gz
  version=$(PYTHONPATH=plain "$PYTHON" -c 'import libwatch; print(libwatch.__version__)')
  installs unpacked dist/libwatch-"$version"-cp39-abi3-*.whl
}

the_stubs_agree_with_the_extension() {
  PYTHONPATH=plain "$PYTHON" -m mypy.stubtest libwatch._native
}

a_client_is_checked_against_the_installed_types() {
  printf '%s\n' 'import libwatch' 'libwatch.Solver().add_clause(["1"])' >client.py
  fails env PYTHONPATH=plain "$PYTHON" -m mypy --strict client.py "$root/examples/python" >found
  grep 'client.py:2: error: List item 0 has incompatible type' found
  grep 'Found 1 error' found
}

run_test from_a_checkout_which_stays_clean
run_test every_file_is_compiled_with_the_language_flags_of_the_makefile
run_test the_extension_exports_only_its_entry
run_test from_a_git_url_in_an_isolated_build
run_test from_an_sdist_and_its_wheel
run_test the_stubs_agree_with_the_extension
run_test a_client_is_checked_against_the_installed_types
summarize
