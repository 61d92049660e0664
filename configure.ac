# For packagers: `autoconf` turns this into ./configure, which writes its findings to config.mk for
# the Makefile to include. The Makefile works without it.
AC_PREREQ([2.70])
AC_INIT([libwatch],
  m4_esyscmd_s([sed -n 's/^.define WATCH_VERSION "\(.*\)"/\1/p' include/watch.h]))
AC_CONFIG_SRCDIR([include/watch.h])

# The Makefile's default, where autoconf would choose -g -O2.
: "${CFLAGS=-O3}"
AC_PROG_CC
AS_IF([test "$ac_prog_cc_stdc" = c89 || test "$ac_prog_cc_stdc" = c99 ||
       test "$ac_prog_cc_stdc" = no],
  [AC_MSG_ERROR([libwatch needs a C11 compiler])])
AC_ARG_VAR([AR], [the archiver])
AC_CHECK_TOOL([AR], [ar], [ar])
AC_ARG_VAR([STRIP], [the program that install-strip uses])
AC_CHECK_TOOL([STRIP], [strip], [strip])
AC_ARG_VAR([PKG_CONFIG], [the pkg-config program])
AC_ARG_VAR([PKG_CONFIG_PATH], [more folders for pkg-config to search])
AC_CHECK_TOOL([PKG_CONFIG], [pkg-config], [pkg-config])

AC_ARG_PROGRAM

AC_ARG_ENABLE([shared], [AS_HELP_STRING([--disable-shared], [leave out the shared library])],
  [], [enable_shared=yes])
AC_ARG_ENABLE([static], [AS_HELP_STRING([--disable-static], [leave out the static library])],
  [], [enable_static=yes])
AS_IF([test "$enable_shared" = no && test "$enable_static" = no],
  [AC_MSG_ERROR([--disable-shared and --disable-static leave no library])])
AC_SUBST([ENABLE_SHARED], [$(test "$enable_shared" = no && echo no || echo yes)])
AC_SUBST([ENABLE_STATIC], [$(test "$enable_static" = no && echo no || echo yes)])

AC_ARG_WITH([libarchive],
  [AS_HELP_STRING([--without-libarchive], [build commands that do not read compressed files])],
  [], [with_libarchive=check])
AC_MSG_CHECKING([for libarchive and zlib])
AS_IF([test "$with_libarchive" = no], [LIBARCHIVE=no],
  [$PKG_CONFIG --exists libarchive zlib 2>/dev/null], [LIBARCHIVE=yes],
  [test "$with_libarchive" = check], [LIBARCHIVE=no],
  [AC_MSG_ERROR([pkg-config does not find libarchive and zlib])])
AC_MSG_RESULT([$LIBARCHIVE])
AC_SUBST([LIBARCHIVE])

AC_CONFIG_FILES([config.mk])
AC_CONFIG_COMMANDS([forwarding-makefile],
  [test "$srcdir" = . || echo "include $srcdir/Makefile" > Makefile])
# What an earlier make was given must not outlast these settings.
AC_CONFIG_COMMANDS([forget-settings], [rm -f build/settings.mk])
AC_OUTPUT
