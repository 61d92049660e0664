# meson setup build && meson compile -C build
# For a prefix that pkg-config does not search, add -Dpkg_config_path=PREFIX/lib/pkgconfig.

project('client', 'c')

executable('client', 'client.c', dependencies: dependency('libwatch', version: '>=0.1'))
