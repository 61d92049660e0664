# Builds and installs CaDiCaL's and MiniSat's interfaces, and installs the back end for Mallob.
# rules.mk includes this file.
#
# The C++ is all in headers, so a C compiler is enough. The functions of ccadical.h are in a small
# archive, which a host links as it would inline code, beside either kind of library.
#
# A stand-in is a folder that looks like the other solver's, both as installed and as built in its
# source tree, for hosts that take a path and not flags. It needs the archive and symbolic links.

CADICAL_OBJECTS := $(call objects,bindings/cadical/*.c)
CADICAL_HEADERS := $(filter-out %/state.h,$(call files,bindings/cadical/*.h bindings/cadical/*.hpp))
MINISAT_HEADERS := $(call files,bindings/minisat/minisat/*/*.h)
MALLOB_HEADERS := $(call files,bindings/mallob/*.hpp)
EXCEPTION_HEADER = bindings/watch_exception.hpp

with_stand_ins = $(if $(IS_WINDOWS),,$(call with_static,$(1)))
BINDING_LIBRARIES = $(BUILD)/libwatch-cadical.a $(call with_stand_ins,$(BUILD)/stand-in/libcadical.a)

all install: $(if $(CADICAL_OBJECTS),$(BINDING_LIBRARIES))

$(BUILD)/objects/bindings/cadical/%.o: PART_FLAGS = $(PUBLIC_INCLUDES) -fPIC

# Hosts name one file, so the stand-in has the whole library too.
$(BUILD)/stand-in/libcadical.a: $(LIBRARY_OBJECTS)
$(BUILD)/libwatch-cadical.a $(BUILD)/stand-in/libcadical.a: $(CADICAL_OBJECTS) $(BUILD)/link.flags
	@mkdir -p $(@D)
	@rm -f $@
	$(AR) qcs $@ $(filter %.o,$^)

# ---- Installing ----

as_cadical = $(libdir)/libwatch/cadical
as_minisat = $(libdir)/libwatch/minisat

# Calls $(1) for each of the files $(3), which go below the folder $(2) by their path after $(4).
for_tree = $(foreach file,$(3), \
  $(call $(1),$(2)$(patsubst %/,%,$(dir $(file:$(4)%=/%))),644,$(TOP)$(file)))
for_flat = $(foreach file,$(3),$(call $(1),$(2),644,$(TOP)$(file)))

# Like for_installed_files. In a stand-in, libwatch's own headers lie beside those that include them.
define for_binding_files
$(call for_tree,$(1),$(pkgincludedir),$(CADICAL_HEADERS) $(MINISAT_HEADERS) $(EXCEPTION_HEADER),)
$(call for_tree,$(1),$(pkgincludedir),$(MALLOB_HEADERS),)
$(call $(1),$(libdir)/libwatch,644,$(BUILD)/libwatch-cadical.a)
$(call for_flat,$(1),$(pkgconfigdir),packaging/libwatch-cadical.pc.in packaging/libwatch-minisat.pc.in)
$(call with_stand_ins,$(call for_stand_in_files,$(1)))
endef

define for_stand_in_files
$(call for_flat,$(1),$(as_cadical)/include,$(CADICAL_HEADERS) $(EXCEPTION_HEADER) $(HEADERS))
$(call $(1),$(as_cadical)/lib,644,$(BUILD)/stand-in/libcadical.a)
$(call for_tree,$(1),$(as_minisat)/include,$(MINISAT_HEADERS),bindings/minisat/)
$(call for_flat,$(1),$(as_minisat)/include/minisat/mtl,$(EXCEPTION_HEADER) $(HEADERS))
endef

# Calls $(1) for each link, with its folder, its name and what it points to.
define for_stand_in_links
$(call $(1),$(as_cadical),src,include)
$(call $(1),$(as_cadical),build,lib)
$(call $(1),$(as_minisat),minisat,include/minisat)
$(call $(1),$(as_minisat)/lib,libminisat.a,../../../libwatch.a)
$(call $(1),$(as_minisat)/build/release,lib,../../lib)
$(call with_shared,$(call $(1),$(as_minisat)/build/dynamic/lib,libminisat.so,../../../../../$(SONAME)))
endef

define remove_link
rm -f "$(DESTDIR)$(1)/$(2)"

endef

define install_link
@$(INSTALL) -d "$(DESTDIR)$(1)"
@$(remove_link)ln -s $(3) "$(DESTDIR)$(1)/$(2)"

endef
