# Installing and releasing. The Makefile includes this file; doc/packaging.md says more.
#
#   make install       also install-strip and uninstall; they take the usual folders and DESTDIR
#   make man           the manual pages, in $(BUILD)/man
#   make amalgamation  the library as one C file with its headers, in $(BUILD)/amalgamation
#   make dist          a tarball of the sources with ./configure, in $(BUILD)
#   make distcheck     build, test, install and uninstall from that tarball

.PHONY: install install-strip uninstall man amalgamation dist distcheck

AWK ?= awk

# ---- Files that tell other build systems where the library is ----

# Windows looks for a DLL beside the programs.
shareddir = $(if $(IS_WINDOWS),$(bindir),$(libdir))
POINTER_BYTES = \
  $(patsubst bytes=%,%,$(filter bytes=%,$(subst __SIZEOF_POINTER__ ,bytes=,$(PREDEFINED))))
# With only the archive, a client needs what that needs even if it does not ask for --static.
CLIENT_LIBS = $(strip -lwatch $(if $(call with_shared,yes),,$(LIBRARY_LIBS)))

# A template says @NAME@ for each of these variables.
SUBSTITUTED = VERSION CLIENT_LIBS ENABLE_SHARED ENABLE_STATIC LIBRARY_LIBS LINKER_NAME \
  POINTER_BYTES SHARED_FILE SONAME prefix libdir shareddir pkgincludedir cmakedir
FILL = $(foreach name,$(SUBSTITUTED),$(name)=$(call quoted,$($(name)))) \
  $(AWK) -f $(TOP)packaging/fill.awk

# ---- Manual pages ----

COMMAND_PAGES = $(COMMANDS:$(BUILD)/%=$(BUILD)/man/%.1)
LIBRARY_PAGES = $(BUILD)/man/libwatch.3

man: $(COMMAND_PAGES) $(LIBRARY_PAGES)

# So that installing has nothing left to build. A copy of the tree without the manual builds too.
all: $(if $(wildcard $(TOP)doc),man)

# Made from text alone, so that nothing that was cross-compiled has to run.
$(BUILD)/man/%: $(TOP)packaging/man/%.md $(wildcard $(TOP)packaging/man/*.awk $(TOP)doc/*.md) \
  $(addprefix $(TOP),$(HEADERS))
	@mkdir -p $(@D)
	$(AWK) -v top=$(TOP) -f $(TOP)packaging/man/gather.awk $< > $@.md
	$(AWK) -v page=$* -v version=$(VERSION) -f $(TOP)packaging/man/roff.awk $@.md > $@

# ---- Installing ----

include $(TOP)packaging/bindings.mk

# A sed script for the names of the commands and their pages, from --program-prefix and the like.
program_transform_name ?= s,x,x,
renamed = $(shell echo $(notdir $(1)) | sed $(call quoted,$(program_transform_name)))
renamed_page = $(call renamed,$(basename $(1))).1

# Calls $(1) for each file that is installed, except links: with its folder, its mode, its source,
# and its name there if that is another. A source that ends in .in is a template.
define for_installed_files
$(foreach file,$(COMMANDS),$(call $(1),$(bindir),755,$(file),$(call renamed,$(file))))
$(call with_shared,$(call $(1),$(shareddir),755,$(BUILD)/$(SHARED_FILE)))
$(foreach file,$(filter %.a,$(LIBRARIES)),$(call $(1),$(libdir),644,$(file)))
$(foreach file,$(HEADERS),$(call $(1),$(pkgincludedir),644,$(TOP)$(file)))
$(call $(1),$(pkgconfigdir),644,$(TOP)packaging/libwatch.pc.in)
$(call $(1),$(cmakedir),644,$(TOP)packaging/libwatch-config.cmake.in)
$(call $(1),$(cmakedir),644,$(TOP)packaging/libwatch-config-version.cmake.in)
$(foreach file,$(COMMAND_PAGES),$(call $(1),$(mandir)/man1,644,$(file),$(call renamed_page,$(file))))
$(foreach file,$(LIBRARY_PAGES),$(call $(1),$(mandir)/man3,644,$(file)))
$(call for_binding_files,$(1))
endef

destination = "$(DESTDIR)$(1)/$(or $(4),$(notdir $(3:.in=)))"

# Each ends in an empty line, which parts the commands for one file from those for the next.
# A template is filled in only now, since the folders may be new, and not in $(BUILD), which may
# belong to another user.
define install_file
@$(INSTALL) -d "$(DESTDIR)$(1)"
$(INSTALL) -m $(2) $(3) $(destination)
$(if $(filter %.in,$(3)),@$(FILL) $(3) > $(destination))

endef

define remove_file
rm -f $(destination)

endef

install: $(LIBRARIES) $(COMMANDS) man
	$(call for_installed_files,install_file)
	$(call with_stand_ins,$(call for_stand_in_links,install_link))
ifndef IS_WINDOWS
	$(call with_shared,ln -sf $(SHARED_FILE) "$(DESTDIR)$(libdir)/$(SONAME)")
	$(call with_shared,ln -sf $(SONAME) "$(DESTDIR)$(libdir)/$(LINKER_NAME)")
endif

# The libraries keep the symbols that a linker needs.
install-strip: install
	$(if $(COMMANDS),$(STRIP) $(foreach file,$(COMMANDS),"$(DESTDIR)$(bindir)/$(call renamed,$(file))"))
	$(call with_shared,$(STRIP) -S -x "$(DESTDIR)$(shareddir)/$(SHARED_FILE)")
	$(call with_static,$(STRIP) -S "$(DESTDIR)$(libdir)/libwatch.a")
	$(STRIP) -S "$(DESTDIR)$(libdir)/libwatch/libwatch-cadical.a" \
	  $(call with_stand_ins,"$(DESTDIR)$(as_cadical)/lib/libcadical.a")

uninstall:
	$(call for_installed_files,remove_file)
	$(call with_stand_ins,$(call for_stand_in_links,remove_link))
	$(call with_shared,rm -f "$(DESTDIR)$(libdir)/$(SONAME)" "$(DESTDIR)$(libdir)/$(LINKER_NAME)")
	find "$(DESTDIR)$(pkgincludedir)/bindings" "$(DESTDIR)$(libdir)/libwatch" -depth -type d \
	  -exec rmdir {} + 2>/dev/null || true
	rmdir "$(DESTDIR)$(pkgincludedir)" "$(DESTDIR)$(cmakedir)" 2>/dev/null || true

# ---- The amalgamation ----

AMALGAMATION = $(BUILD)/amalgamation

amalgamation:
	@mkdir -p $(AMALGAMATION)
	$(INSTALL) -m 644 $(addprefix $(TOP),$(HEADERS) COPYING) $(AMALGAMATION)
	@AWK='$(AWK)' sh $(TOP)packaging/amalgamate.sh $(LIBRARY_SOURCES) \
	  > $(AMALGAMATION)/watch.c || { rm -f $(AMALGAMATION)/watch.c; exit 1; }

# ---- The tarball ----

RELEASE = libwatch-$(VERSION)

dist:
	@mkdir -p $(BUILD)
	sh $(TOP)packaging/dist.sh $(RELEASE) $(BUILD)

distcheck: dist
	+MAKE='$(MAKE)' sh $(TOP)packaging/distcheck.sh $(BUILD)/$(RELEASE).tar.gz
