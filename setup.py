"""Compiles the library and bindings/python/native into one extension. It needs no make or shell."""

import os
import platform
import re
import sys
import sysconfig
from glob import glob
from pathlib import Path

from setuptools import Extension, setup  # type: ignore[import]


def version() -> str:
    header = Path("include/watch.h").read_text(encoding="utf-8")
    return str(re.findall(r'#define WATCH_VERSION "(.*)"', header)[0])


def compiler_flags() -> list[str]:
    """The Makefile's, above all its FLOAT_FLAGS: the search must be the same everywhere."""
    flags = ["-std=c11", "-ffp-contract=off", "-fvisibility=hidden"]
    if sys.maxsize < 2**32 and re.fullmatch(r"i.86|x86|x86_64|amd64", platform.machine().lower()):
        flags += ["-msse2", "-mfpmath=sse"]
    if not re.search(r"(^|\s)-O", os.environ.get("CFLAGS", "")):
        flags += ["-O3", "-g0"]
    return flags


# One wheel serves Python 3.9 and all later versions, except those built without the lock.
HAS_STABLE_ABI = not sysconfig.get_config_var("Py_GIL_DISABLED")

# An empty WATCH_API hides the library, so no other libwatch in the process can take its calls.
MACROS = [("NDEBUG", "1"), ("WATCH_API", "")]

setup(
    version=version(),
    ext_modules=[
        Extension(
            "libwatch._native",
            sources=sorted(glob("bindings/python/native/*.c") + glob("lib/*/*.c")),
            depends=glob("bindings/python/native/*.h") + glob("include/*.h") + glob("lib/*/*.h"),
            include_dirs=["include", "lib"],
            define_macros=MACROS + ([("Py_LIMITED_API", "0x03090000")] if HAS_STABLE_ABI else []),
            extra_compile_args=compiler_flags(),
            libraries=["m"],
            py_limited_api=HAS_STABLE_ABI,
        )
    ],
    options={
        "build": {"build_base": "build/pip"},
        "bdist_wheel": {"py_limited_api": "cp39"} if HAS_STABLE_ABI else {},
    },
)
