# cmake -B build && cmake --build build
# For a prefix that CMake does not search, add -DCMAKE_PREFIX_PATH=PREFIX.

cmake_minimum_required(VERSION 3.13)
project(hosts LANGUAGES C CXX)

find_package(libwatch REQUIRED)

add_executable(cadical_host cadical_host.c)
target_link_libraries(cadical_host PRIVATE libwatch::cadical)

add_executable(minisat_host minisat_host.cpp)
target_link_libraries(minisat_host PRIVATE libwatch::minisat)
