cmake_minimum_required(VERSION 3.25)
project(ledemu VERSION 0.1.0 LANGUAGES C CXX
    DESCRIPTION "Cycle-accurate emulator of TI's LED lighting chips")

option(LEDEMU_TESTS "Build the tests" OFF)
option(LEDEMU_BENCHMARKS "Build the benchmarks" OFF)
option(LEDEMU_WERROR "Treat warnings as errors" OFF)
option(LEDEMU_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(LEDEMU_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
    add_link_options(-fsanitize=address,undefined)
endif()

find_package(fmt 9 REQUIRED)
include(cmake/Layers.cmake)

add_subdirectory(emulator)
add_subdirectory(chips)
add_subdirectory(support)
add_subdirectory(traces)
add_subdirectory(tools/program)
add_subdirectory(tools/scenario)
add_subdirectory(tools/capture)
add_subdirectory(tools/play)
add_subdirectory(tools/i2cdev)
add_subdirectory(tools/host)
add_subdirectory(tools/cli)  # Last, because it links every layer.

if(LEDEMU_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(LEDEMU_BENCHMARKS)
    add_subdirectory(bench)
endif()
