# Installing and releasing. The Makefile includes this file; doc/packaging.md says more.
#
#   make install       also uninstall; takes prefix, the other usual folders, and DESTDIR
#   make man           the manual pages, in $(BUILD)/man
#   make amalgamation  the library as one C file with its headers, in $(BUILD)/amalgamation
#   make dist          a tarball of the sources with ./configure, in $(BUILD)
#   make distcheck     build, test, install and uninstall from that tarball

.PHONY: install uninstall man amalgamation dist distcheck

AWK ?= awk

# ---- Files that tell other build systems where the library is ----

CMAKE_FILES = $(BUILD)/libwatch-config.cmake $(BUILD)/libwatch-config-version.cmake
# Windows looks for a DLL beside the programs.
shareddir = $(if $(IS_WINDOWS),$(bindir),$(libdir))

# Folders under the prefix are written relative to it, so that pkg-config can relocate them.
relocatable = $(patsubst $(prefix)/%,$${prefix}/%,$(1))
pc_libdir = $(call relocatable,$(libdir))
pc_includedir = $(call relocatable,$(pkgincludedir))

# A template says @NAME@ for each of these variables.
SUBSTITUTED = VERSION LIBRARY_LIBS SHARED_FILE LINKER_NAME prefix libdir shareddir pkgincludedir \
  cmakedir pc_libdir pc_includedir

$(BUILD)/libwatch.pc $(CMAKE_FILES): $(BUILD)/%: $(TOP)packaging/%.in FORCE
	@mkdir -p $(@D)
	@rm -f $@
	@sed $(foreach name,$(SUBSTITUTED),-e 's|@$(name)@|$($(name))|g') $< > $@

# ---- Manual pages ----

COMMAND_PAGES = $(COMMANDS:$(BUILD)/%=$(BUILD)/man/%.1)
LIBRARY_PAGES = $(BUILD)/man/libwatch.3

man: $(COMMAND_PAGES) $(LIBRARY_PAGES)

# Made from text alone, so that nothing that was cross-compiled has to run.
$(BUILD)/man/%: $(TOP)packaging/man/%.md $(wildcard $(TOP)packaging/man/*.awk $(TOP)doc/*.md) \
  $(addprefix $(TOP),$(HEADERS))
	@mkdir -p $(@D)
	$(AWK) -v top=$(TOP) -f $(TOP)packaging/man/gather.awk $< > $@.md
	$(AWK) -v page=$* -v version=$(VERSION) -f $(TOP)packaging/man/roff.awk $@.md > $@

# ---- Installing ----

# Calls $(1) with a folder, a mode and the files, for all that is installed except links.
define for_installed_files
$(call $(1),$(bindir),755,$(COMMANDS))
$(call $(1),$(shareddir),755,$(BUILD)/$(SHARED_FILE))
$(call $(1),$(libdir),644,$(filter %.a,$(LIBRARIES)))
$(call $(1),$(pkgincludedir),644,$(addprefix $(TOP),$(HEADERS)))
$(call $(1),$(pkgconfigdir),644,$(BUILD)/libwatch.pc)
$(call $(1),$(cmakedir),644,$(CMAKE_FILES))
$(call $(1),$(mandir)/man1,644,$(COMMAND_PAGES))
$(call $(1),$(mandir)/man3,644,$(LIBRARY_PAGES))
endef

copy_files = $(if $(3),$(INSTALL) -d "$(DESTDIR)$(1)" && $(INSTALL) -m $(2) $(3) "$(DESTDIR)$(1)")
remove_files = $(if $(3),rm -f $(foreach name,$(notdir $(3)),"$(DESTDIR)$(1)/$(name)"))

install: $(LIBRARIES) $(COMMANDS) $(BUILD)/libwatch.pc $(CMAKE_FILES) man
	$(call for_installed_files,copy_files)
ifndef IS_WINDOWS
	ln -sf $(SHARED_FILE) "$(DESTDIR)$(libdir)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(libdir)/$(LINKER_NAME)"
endif

uninstall:
	$(call for_installed_files,remove_files)
	rm -f "$(DESTDIR)$(libdir)/$(SONAME)" "$(DESTDIR)$(libdir)/$(LINKER_NAME)"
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
