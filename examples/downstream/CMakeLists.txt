# cmake -B build && cmake --build build
# For a prefix that CMake does not search, add -DCMAKE_PREFIX_PATH=PREFIX.

cmake_minimum_required(VERSION 3.13)
project(client LANGUAGES C)

find_package(libwatch 0.1 REQUIRED)

add_executable(client client.c)
target_link_libraries(client PRIVATE libwatch::libwatch)

add_executable(static_client client.c)
target_link_libraries(static_client PRIVATE libwatch::static)
