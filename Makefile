# Builds libwatch with a C11 compiler and GNU make. Nothing has to be configured first.
#
#   make               the libraries, both commands, the examples and the pages, under $(BUILD)
#   make demo          find a bug in a small circuit
#   make install       also uninstall, dist and amalgamation (see packaging/rules.mk)
#   make deps check    install what the tests need, then run them (see tests/rules.mk)
#   make CHECKED=1     the same products with assertions, invariant checks and sanitizers
#
# Settings come from the command line or from config.mk, which ./configure writes. Installing
# and testing go on with those that the build was made with.

# The source tree with its final slash; empty when make runs inside it.
TOP := $(filter-out ./,$(dir $(lastword $(MAKEFILE_LIST))))

-include config.mk

# ---- Settings ----

CHECKED_CFLAGS ?= -O1 -g -fno-omit-frame-pointer
SANITIZE ?= -fsanitize=address,undefined -fno-sanitize-recover=all

ifeq ($(CHECKED),1)
BUILD = build/checked
VARIANT_CPPFLAGS = -DWATCH_CHECKED
VARIANT_CFLAGS = $(CHECKED_CFLAGS) $(SANITIZE)
else
BUILD = build
VARIANT_CPPFLAGS = -DNDEBUG
endif

# Without this, `make CFLAGS=...` and then `make install` would compile everything again without
# those flags. The rule for compile.flags writes the file.
HASH := \#
goals = $(filter $(1),$(MAKECMDGOALS))
IS_INSTALLING := $(call goals,install install-strip uninstall)
ifneq ($(if $(call goals,clean distclean),,$(IS_INSTALLING)$(call goals,check)),)
-include $(BUILD)/settings.mk
endif

CFLAGS ?= -O3
WARNINGS ?= -Wall -Wextra
PKG_CONFIG ?= pkg-config
INSTALL ?= install
STRIP ?= strip
# yes or no: whether each kind of library is a product. The commands always link the archive.
ENABLE_SHARED ?= yes
ENABLE_STATIC ?= yes
# yes or no: whether the commands read compressed files. They load the two libraries at run time.
LIBARCHIVE ?= $(shell $(ASK_PKG_CONFIG) --exists libarchive zlib 2>/dev/null && echo yes)
LIBARCHIVE_CFLAGS ?= $(shell $(ASK_PKG_CONFIG) --cflags libarchive zlib 2>/dev/null)

ifeq ($(filter yes,$(ENABLE_SHARED) $(ENABLE_STATIC)),)
$(error ENABLE_SHARED or ENABLE_STATIC must be yes)
endif

quoted = '$(subst ','\'',$(1))'
# The path may come from config.mk, and $(shell) gets no variable that a makefile exports.
ASK_PKG_CONFIG = \
  $(if $(PKG_CONFIG_PATH),PKG_CONFIG_PATH=$(call quoted,$(PKG_CONFIG_PATH))) $(PKG_CONFIG)

prefix ?= /usr/local
exec_prefix ?= $(prefix)
bindir ?= $(exec_prefix)/bin
libdir ?= $(exec_prefix)/lib
includedir ?= $(prefix)/include
pkgincludedir ?= $(includedir)/libwatch
pkgconfigdir ?= $(libdir)/pkgconfig
cmakedir ?= $(libdir)/cmake/libwatch
datarootdir ?= $(prefix)/share
mandir ?= $(datarootdir)/man

VERSION := $(shell sed -n 's/^.define WATCH_VERSION "\(.*\)"/\1/p' $(TOP)include/watch.h)
# Goes up only when a program linked with an earlier release would stop working.
ABI_VERSION = 0

# ---- The platform ----

# The compiler is asked, not this machine, so that cross-compiling needs no other setting.
PREDEFINED := $(shell $(CC) $(CPPFLAGS) $(CFLAGS) -dM -E -x c /dev/null 2>/dev/null)
targets = $(filter $(1),$(PREDEFINED))

# SHARED_FILE holds the code, programs ask the loader for SONAME, and -lwatch finds LINKER_NAME.
ifneq ($(call targets,_WIN32),)
IS_WINDOWS = yes
EXEEXT = .exe
SHARED_FILE = libwatch-$(ABI_VERSION).dll
SONAME = $(SHARED_FILE)
LINKER_NAME = libwatch.dll.a
SHARED_FLAGS = -shared -Wl,--out-implib,$(BUILD)/$(LINKER_NAME) $(BUILD)/libwatch.def
else ifneq ($(call targets,__APPLE__),)
SHARED_FILE = libwatch.$(VERSION).dylib
SONAME = libwatch.$(ABI_VERSION).dylib
LINKER_NAME = libwatch.dylib
SHARED_FLAGS = -dynamiclib -install_name "$(libdir)/$(SONAME)" -current_version $(VERSION)
else
SHARED_FILE = libwatch.so.$(VERSION)
SONAME = libwatch.so.$(ABI_VERSION)
LINKER_NAME = libwatch.so
SHARED_FLAGS = -shared -Wl,-soname,$(SONAME)
endif

# ---- Flags ----

# Fused multiply-adds and the x87 round differently, and the search must be the same everywhere.
FLOAT_FLAGS ?= -ffp-contract=off $(if $(call targets,__i386__),-msse2 -mfpmath=sse)
LANGUAGE = -std=c11 $(FLOAT_FLAGS)
ALL_CFLAGS = $(LANGUAGE) $(WARNINGS) $(CFLAGS) $(VARIANT_CFLAGS)
COMPILE = $(CC) $(PART_FLAGS) $(VARIANT_CPPFLAGS) $(CPPFLAGS) $(ALL_CFLAGS)
# These are for the commands and examples. A shared library or a sanitizer cannot be linked so.
STATIC_FLAGS = $(filter -static --static -static-pie,$(LDFLAGS))
LINK = $(CC) $(ALL_CFLAGS) $(filter-out $(STATIC_FLAGS),$(LDFLAGS))
LIBRARY_LIBS = -lm
# The BSDs and macOS have dlopen in libc, and some have no libdl.
DLOPEN_LIBS ?= $(if $(call targets,__linux__ __GNU__),-ldl)

# Only the library and its white-box tests see lib/: the rest is written on the public headers.
PUBLIC_INCLUDES = -I$(TOP)include -I$(TOP)ipasir
LIBRARY_FLAGS = $(PUBLIC_INCLUDES) -I$(TOP)lib -fPIC -fvisibility=hidden
# Where the short loops of propagation fall in a cache line is worth up to 5% of its time.
LOOP_FLAGS ?= $(if $(call targets,__GNUC__),$(if $(call targets,__x86_64__),-falign-loops=64))
EXAMPLE_FLAGS = $(PUBLIC_INCLUDES)
COMMAND_FLAGS = $(PUBLIC_INCLUDES) -I$(TOP)commands -pthread
with_libarchive = $(if $(filter yes,$(LIBARCHIVE)),$(1))
FORMAT_FLAGS = $(COMMAND_FLAGS) $(call with_libarchive,-DHAVE_LIBARCHIVE $(LIBARCHIVE_CFLAGS))

# ---- Files ----

# Both take patterns relative to the source tree.
files = $(patsubst $(TOP)%,%,$(sort $(wildcard $(addprefix $(TOP),$(1)))))
objects = $(patsubst %.c,$(BUILD)/objects/%.o,$(call files,$(1)))

HEADERS := $(call files,include/*.h ipasir/ipasir.h)
LIBRARY_SOURCES := $(call files,lib/*/*.c ipasir/*.c)
COMMAND_SOURCES := $(call files,commands/*/*.c commands/*/*/*.c)
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES))
COMMAND_OBJECTS := $(call objects,commands/formats/*.c commands/common/*.c)

with_shared = $(if $(filter yes,$(ENABLE_SHARED)),$(1))
with_static = $(if $(filter yes,$(ENABLE_STATIC)),$(1))
SHARED_LIBRARY = $(addprefix $(BUILD)/,$(sort $(SHARED_FILE) $(SONAME) $(LINKER_NAME)))
LIBRARIES = $(call with_static,$(BUILD)/libwatch.a) $(call with_shared,$(SHARED_LIBRARY))
# The commands need POSIX.
COMMANDS = $(if $(IS_WINDOWS),,$(BUILD)/watchsat $(BUILD)/watchmc)
EXAMPLES := $(patsubst %.c,$(BUILD)/%$(EXEEXT),$(call files,examples/*.c))

# ---- Building ----

.PHONY: all demo clean distclean FORCE
.DELETE_ON_ERROR:
.SUFFIXES:

all: $(LIBRARIES) $(COMMANDS) $(EXAMPLES)

demo: all
	@sh $(TOP)examples/demo/run.sh $(BUILD)

# Rewrites a file only if its lines, given as words for the shell, would differ. So the file dates
# the last change of its text.
update = @mkdir -p $(dir $(1)); text=$$(printf '%s\n' $(2)); \
  [ -f $(1) ] && [ "$$(cat $(1))" = "$$text" ] || printf '%s\n' "$$text" > $(1)
record = $(call update,$@,$(call quoted,$(strip $(1))))

# settings.mk has those of these that the caller gave, in this run or in the one that it goes on from.
SETTINGS = AR CC CFLAGS CHECKED_CFLAGS CPPFLAGS DLOPEN_LIBS ENABLE_SHARED ENABLE_STATIC \
  FLOAT_FLAGS LDFLAGS LDLIBS LIBARCHIVE LIBARCHIVE_CFLAGS LOOP_FLAGS PKG_CONFIG PKG_CONFIG_PATH \
  SANITIZE STRIP WARNINGS
GIVEN = $(sort $(GIVEN_BEFORE) \
  $(foreach name,$(SETTINGS),$(if $(filter command environment,$(origin $(name))),$(name))))
assignments = $(foreach name,$(1), \
  $(call quoted,$(name) = $(subst $(HASH),$$(HASH),$(subst $$,$$$$,$(strip $($(name)))))))

# Installing also keeps what pkg-config found, which may tell another user something else.
$(BUILD)/compile.flags: FORCE
	$(call update,$(@D)/settings.mk,'GIVEN_BEFORE = $(GIVEN)' $(call assignments,$(GIVEN)) \
	  'ifdef IS_INSTALLING' $(call assignments,LIBARCHIVE LIBARCHIVE_CFLAGS) endif)
	$(call record,$(CC) $(VARIANT_CPPFLAGS) $(CPPFLAGS) $(ALL_CFLAGS) $(LIBRARY_FLAGS) $(LOOP_FLAGS))

# Holds the names of the sources too, so that a deleted file leaves the products.
$(BUILD)/link.flags: FORCE
	$(call record,$(LINK) $(STATIC_FLAGS) $(LDLIBS) $(AR) $(SHARED_FLAGS) \
	  $(LIBRARY_SOURCES) $(COMMAND_SOURCES))

$(BUILD)/objects/lib/%.o $(BUILD)/objects/ipasir/%.o: PART_FLAGS = $(LIBRARY_FLAGS)
$(BUILD)/objects/lib/search/strategies.o: PART_FLAGS = $(LIBRARY_FLAGS) $(LOOP_FLAGS)
$(BUILD)/objects/examples/%.o: PART_FLAGS = $(EXAMPLE_FLAGS)
$(BUILD)/objects/commands/%.o: PART_FLAGS = $(COMMAND_FLAGS)
$(BUILD)/objects/commands/formats/%.o: PART_FLAGS = $(FORMAT_FLAGS)

# Apart from compile.flags, so that installing libarchive does not rebuild the library.
$(BUILD)/formats.flags: FORCE | $(BUILD)/compile.flags
	$(call record,$(FORMAT_FLAGS))

$(call objects,commands/formats/*.c): $(BUILD)/formats.flags

$(BUILD)/objects/%.o: $(TOP)%.c $(BUILD)/compile.flags
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c $< -o $@

# Appending, unlike replacing, keeps objects of the same name from different folders.
$(BUILD)/libwatch.a: $(LIBRARY_OBJECTS) $(BUILD)/link.flags
	@rm -f $@
	$(AR) qcs $@ $(LIBRARY_OBJECTS)

$(BUILD)/$(SHARED_FILE): $(LIBRARY_OBJECTS) $(BUILD)/link.flags
	$(LINK) $(SHARED_FLAGS) -o $@ $(LIBRARY_OBJECTS) $(LIBRARY_LIBS) $(LDLIBS)

ifdef IS_WINDOWS
# Exports by a list, unlike those by attribute, do not spread to programs that link the archive.
$(BUILD)/libwatch.def: $(TOP)packaging/symbols.txt
	@mkdir -p $(@D)
	{ echo EXPORTS; cat $<; } > $@

$(BUILD)/$(SHARED_FILE): $(BUILD)/libwatch.def
$(BUILD)/$(LINKER_NAME): $(BUILD)/$(SHARED_FILE) ;
else
$(BUILD)/$(LINKER_NAME) $(BUILD)/$(SONAME): $(BUILD)/$(SHARED_FILE)
	ln -sf $(<F) $@
endif

LINK_PROGRAM = $(LINK) -pthread -o $@ $(filter %.o,$^) $(BUILD)/libwatch.a $(LIBRARY_LIBS) $(LDLIBS)
LINK_PRODUCT = $(LINK_PROGRAM) $(if $(filter 1,$(CHECKED)),,$(STATIC_FLAGS))

$(BUILD)/watchsat: $(call objects,commands/watchsat/*.c) $(COMMAND_OBJECTS) $(BUILD)/libwatch.a
	$(LINK_PRODUCT) $(call with_libarchive,$(DLOPEN_LIBS))

$(BUILD)/watchmc: $(call objects,commands/watchmc/*.c commands/watchmc/*/*.c) $(COMMAND_OBJECTS) \
  $(BUILD)/libwatch.a
	$(LINK_PRODUCT) $(call with_libarchive,$(DLOPEN_LIBS))

$(EXAMPLES): $(BUILD)/%$(EXEEXT): $(BUILD)/objects/%.o $(BUILD)/libwatch.a
	@mkdir -p $(@D)
	$(LINK_PRODUCT)

-include $(wildcard $(BUILD)/objects/*/*.d $(BUILD)/objects/*/*/*.d $(BUILD)/objects/*/*/*/*.d)

clean:
	rm -rf "$(BUILD)"

# Outside the source tree, ./configure also wrote a Makefile that includes this one.
distclean: clean
	rm -rf config.mk config.log config.status autom4te.cache
	if [ "$$(cat Makefile 2>/dev/null)" = 'include $(TOP)Makefile' ]; then rm Makefile; fi

-include $(TOP)packaging/rules.mk $(TOP)tests/rules.mk
