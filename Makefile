# Builds libwatch with a C11 compiler and GNU make. Nothing has to be configured first.
#
#   make               the libraries, both commands and the examples, under $(BUILD)
#   make demo          find a bug in a small circuit
#   make install       also uninstall; takes prefix and DESTDIR
#   make deps check    install what the tests need, then run them (see tests/rules.mk)
#   make CHECKED=1     the same products with assertions, invariant checks and sanitizers
#
# Settings come from the command line or from config.mk, which ./configure writes.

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

CFLAGS ?= -O3
WARNINGS ?= -Wall -Wextra
PKG_CONFIG ?= pkg-config
INSTALL ?= install
# yes or no: whether the commands read compressed files. They load the two libraries at run time.
LIBARCHIVE ?= $(shell $(PKG_CONFIG) --exists libarchive zlib 2>/dev/null && echo yes)
DLOPEN_LIBS ?= -ldl

prefix ?= /usr/local
exec_prefix ?= $(prefix)
bindir ?= $(exec_prefix)/bin
libdir ?= $(exec_prefix)/lib
includedir ?= $(prefix)/include
pkgincludedir ?= $(includedir)/libwatch
pkgconfigdir ?= $(libdir)/pkgconfig

VERSION := $(shell sed -n 's/^.define WATCH_VERSION "\(.*\)"/\1/p' $(TOP)include/watch.h)
# Goes up only when a program linked with an earlier release would stop working.
ABI_VERSION = 0
SONAME = libwatch.so.$(ABI_VERSION)

# ---- Flags ----

# Fused multiply-adds round differently, and the search must be the same with every compiler.
LANGUAGE = -std=c11 -ffp-contract=off
ALL_CFLAGS = $(LANGUAGE) $(WARNINGS) $(CFLAGS) $(VARIANT_CFLAGS)
COMPILE = $(CC) $(PART_FLAGS) $(VARIANT_CPPFLAGS) $(CPPFLAGS) $(ALL_CFLAGS)
LINK = $(CC) $(ALL_CFLAGS) $(LDFLAGS)
LIBRARY_LIBS = -lm

# Only the library and its white-box tests see lib/: the rest is written on the public headers.
PUBLIC_INCLUDES = -I$(TOP)include -I$(TOP)ipasir
LIBRARY_FLAGS = $(PUBLIC_INCLUDES) -I$(TOP)lib -fPIC -fvisibility=hidden
EXAMPLE_FLAGS = $(PUBLIC_INCLUDES) -I$(TOP)examples -pthread
with_libarchive = $(if $(filter yes,$(LIBARCHIVE)),$(1))
FORMAT_FLAGS = $(EXAMPLE_FLAGS) \
  $(call with_libarchive,-DHAVE_LIBARCHIVE $(shell $(PKG_CONFIG) --cflags libarchive zlib 2>/dev/null))

# ---- Files ----

# Both take patterns relative to the source tree.
files = $(patsubst $(TOP)%,%,$(sort $(wildcard $(addprefix $(TOP),$(1)))))
objects = $(patsubst %.c,$(BUILD)/objects/%.o,$(call files,$(1)))

HEADERS := $(call files,include/*.h ipasir/ipasir.h)
LIBRARY_SOURCES := $(call files,lib/*/*.c ipasir/*.c)
EXAMPLE_SOURCES := $(call files,examples/*.c examples/*/*.c examples/*/*/*.c)
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES))
COMMAND_OBJECTS := $(call objects,examples/formats/*.c examples/common/*.c)

LIBRARIES = $(BUILD)/libwatch.a $(BUILD)/libwatch.so $(BUILD)/$(SONAME)
COMMANDS = $(BUILD)/watchsat $(BUILD)/watchmc
EXAMPLES := $(patsubst %.c,$(BUILD)/%,$(call files,examples/*.c))

# ---- Building ----

.PHONY: all demo install uninstall clean distclean FORCE
.DELETE_ON_ERROR:
.SUFFIXES:

all: $(LIBRARIES) $(COMMANDS) $(EXAMPLES)

demo: all
	@sh $(TOP)examples/demo/run.sh $(BUILD)

# Rewrites the target only if its text would differ, so that it dates the last change of that text.
record = @mkdir -p $(@D); text='$(subst ','\'',$(strip $(1)))'; \
  [ -f $@ ] && [ "$$(cat $@)" = "$$text" ] || printf '%s\n' "$$text" > $@

$(BUILD)/compile.flags: FORCE
	$(call record,$(CC) $(VARIANT_CPPFLAGS) $(CPPFLAGS) $(ALL_CFLAGS) $(LIBRARY_FLAGS))

# Holds the names of the sources too, so that a deleted file leaves the products.
$(BUILD)/link.flags: FORCE
	$(call record,$(LINK) $(LDLIBS) $(AR) $(SONAME) $(LIBRARY_SOURCES) $(EXAMPLE_SOURCES))

$(BUILD)/objects/lib/%.o $(BUILD)/objects/ipasir/%.o: PART_FLAGS = $(LIBRARY_FLAGS)
$(BUILD)/objects/examples/%.o: PART_FLAGS = $(EXAMPLE_FLAGS)
$(BUILD)/objects/examples/formats/%.o: PART_FLAGS = $(FORMAT_FLAGS)

# Apart from compile.flags, so that installing libarchive does not rebuild the library.
$(BUILD)/formats.flags: FORCE | $(BUILD)/compile.flags
	$(call record,$(FORMAT_FLAGS))

$(call objects,examples/formats/*.c): $(BUILD)/formats.flags

$(BUILD)/objects/%.o: $(TOP)%.c $(BUILD)/compile.flags
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c $< -o $@

# Appending, unlike replacing, keeps objects of the same name from different folders.
$(BUILD)/libwatch.a: $(LIBRARY_OBJECTS) $(BUILD)/link.flags
	@rm -f $@
	$(AR) qcs $@ $(LIBRARY_OBJECTS)

$(BUILD)/libwatch.so.$(VERSION): $(LIBRARY_OBJECTS) $(BUILD)/link.flags
	$(LINK) -shared -Wl,-soname,$(SONAME) -o $@ $(LIBRARY_OBJECTS) $(LIBRARY_LIBS) $(LDLIBS)

$(BUILD)/libwatch.so $(BUILD)/$(SONAME): $(BUILD)/libwatch.so.$(VERSION)
	ln -sf $(<F) $@

LINK_PROGRAM = $(LINK) -pthread -o $@ $(filter %.o,$^) $(BUILD)/libwatch.a $(LIBRARY_LIBS) $(LDLIBS)

$(BUILD)/watchsat: $(call objects,examples/watchsat/*.c) $(COMMAND_OBJECTS) $(BUILD)/libwatch.a
	$(LINK_PROGRAM) $(call with_libarchive,$(DLOPEN_LIBS))

$(BUILD)/watchmc: $(call objects,examples/watchmc/*.c examples/watchmc/*/*.c) $(COMMAND_OBJECTS) \
  $(BUILD)/libwatch.a
	$(LINK_PROGRAM) $(call with_libarchive,$(DLOPEN_LIBS))

$(EXAMPLES): $(BUILD)/%: $(BUILD)/objects/%.o $(BUILD)/libwatch.a
	@mkdir -p $(@D)
	$(LINK_PROGRAM)

-include $(wildcard $(BUILD)/objects/*/*.d $(BUILD)/objects/*/*/*.d $(BUILD)/objects/*/*/*/*.d)

# ---- Installing ----

# Folders under the prefix are written relative to it, so that pkg-config can relocate them.
relocatable = $(patsubst $(prefix)/%,$${prefix}/%,$(1))

$(BUILD)/libwatch.pc: $(TOP)libwatch.pc.in FORCE
	@mkdir -p $(@D)
	@rm -f $@
	sed -e 's|@prefix@|$(prefix)|' -e 's|@libdir@|$(call relocatable,$(libdir))|' \
	  -e 's|@includedir@|$(call relocatable,$(pkgincludedir))|' \
	  -e 's|@version@|$(VERSION)|' -e 's|@libs@|$(LIBRARY_LIBS)|' $< > $@

install: $(LIBRARIES) $(COMMANDS) $(BUILD)/libwatch.pc
	$(INSTALL) -d "$(DESTDIR)$(bindir)" "$(DESTDIR)$(libdir)" "$(DESTDIR)$(pkgincludedir)" \
	  "$(DESTDIR)$(pkgconfigdir)"
	$(INSTALL) -m 755 $(COMMANDS) "$(DESTDIR)$(bindir)"
	$(INSTALL) -m 644 $(addprefix $(TOP),$(HEADERS)) "$(DESTDIR)$(pkgincludedir)"
	$(INSTALL) -m 644 $(BUILD)/libwatch.pc "$(DESTDIR)$(pkgconfigdir)"
	$(INSTALL) -m 644 $(BUILD)/libwatch.a "$(DESTDIR)$(libdir)"
	$(INSTALL) -m 755 $(BUILD)/libwatch.so.$(VERSION) "$(DESTDIR)$(libdir)"
	ln -sf libwatch.so.$(VERSION) "$(DESTDIR)$(libdir)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(libdir)/libwatch.so"

uninstall:
	rm -f $(foreach name,$(notdir $(COMMANDS)),"$(DESTDIR)$(bindir)/$(name)")
	rm -f $(foreach name,$(notdir $(HEADERS)),"$(DESTDIR)$(pkgincludedir)/$(name)")
	rm -f $(foreach name,$(notdir $(LIBRARIES)) libwatch.so.$(VERSION),"$(DESTDIR)$(libdir)/$(name)")
	rm -f "$(DESTDIR)$(pkgconfigdir)/libwatch.pc"
	rmdir "$(DESTDIR)$(pkgincludedir)" 2>/dev/null || true

clean:
	rm -rf "$(BUILD)"

distclean: clean
	rm -rf config.mk config.log config.status autom4te.cache

-include $(TOP)tests/rules.mk
