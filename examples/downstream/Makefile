# make
# For a prefix that pkg-config does not search, set PKG_CONFIG_PATH=PREFIX/lib/pkgconfig.

PKG_CONFIG ?= pkg-config
CPPFLAGS += $(shell $(PKG_CONFIG) --cflags libwatch)
LDLIBS += $(shell $(PKG_CONFIG) --libs libwatch)

client: client.c
