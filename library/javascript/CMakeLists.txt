# ledemu.wasm: the C API and the command in one module, for the npm package and the playground.
# This is a project of its own around the native one; configure it with `emcmake cmake`.
cmake_minimum_required(VERSION 3.25)
project(ledemu_wasm LANGUAGES C CXX)
if(NOT EMSCRIPTEN)
    message(FATAL_ERROR "This folder needs Emscripten; run `tools/dev web`")
endif()
cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)

# Lets find_package(NAME) give the target NAME::NAME for a library that is all headers. Only the
# library's own folder is exposed, since the system's other headers are for another processor.
function(use_system_headers name header)
    find_path(${name}_FOLDER ${header} PATHS /usr/include /usr/local/include /opt/homebrew/include
        NO_CMAKE_FIND_ROOT_PATH REQUIRED)
    cmake_path(GET header PARENT_PATH folder)
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
    file(CREATE_LINK ${${name}_FOLDER}/${folder} ${PROJECT_BINARY_DIR}/include/${folder} SYMBOLIC)
    add_library(${name}::${name} INTERFACE IMPORTED GLOBAL)
    target_include_directories(${name}::${name} INTERFACE ${PROJECT_BINARY_DIR}/include)
    string(TOLOWER ${name} package)
    file(WRITE ${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/${package}-config.cmake "")
    file(WRITE ${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/${package}-config-version.cmake
        "set(PACKAGE_VERSION_COMPATIBLE TRUE)\n")
endfunction()

use_system_headers(fmt fmt/format.h)
use_system_headers(CLI11 CLI/CLI.hpp)
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)

# Few large units keep the build short, and so does optimising fully only where the time goes. The
# link is not optimised, because that alone would take a minute.
set(CMAKE_BUILD_TYPE Release)
set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG")
set(CMAKE_EXE_LINKER_FLAGS_RELEASE "")
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
add_compile_options(-fwasm-exceptions)
add_compile_definitions(_GNU_SOURCE)

set(LEDEMU_COMMAND ON)
add_subdirectory(${root} native)
get_property(layers GLOBAL PROPERTY LEDEMU_LAYERS)
set_target_properties(${layers} ledemu_library PROPERTIES POSITION_INDEPENDENT_CODE OFF)
foreach(layer IN ITEMS emulator chips traces programs analysis)
    target_compile_options(ledemu_${layer} PRIVATE -O2)
endforeach()
set_source_files_properties(${root}/tools/cli/command_line.cpp TARGET_DIRECTORY ledemu
    PROPERTIES COMPILE_OPTIONS "")  # Emscripten has no -Og.

file(GLOB sources CONFIGURE_DEPENDS wasm/*.cpp)
add_library(ledemu_bridge OBJECT ${sources})
target_link_libraries(ledemu_bridge PUBLIC ledemu_library ledemu_simulation)
target_compile_features(ledemu_bridge PRIVATE cxx_std_20)
ledemu_set_options(ledemu_bridge)

# The module exports every function of the C API, and those that wasm/ marks.
set(header ${root}/library/include/ledemu/ledemu.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
file(READ ${header} declarations)
string(REGEX MATCHALL " ledemu_[a-z0-9_]+\\(" exports "${declarations}")
list(TRANSFORM exports REPLACE " (.*)\\(" "_\\1")
list(JOIN exports "," exports)

# Emscripten takes the module's imports for undefined symbols. A symbol that really is undefined
# stops pack.js, which loads the module.
target_link_libraries(ledemu PRIVATE ledemu_bridge)
target_compile_definitions(ledemu PRIVATE main=command_main)
target_link_options(ledemu PRIVATE -fwasm-exceptions --no-entry -sSTANDALONE_WASM -sWASM_BIGINT
    -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0
    -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=4MB -sINITIAL_MEMORY=8MB
    -sEXPORTED_FUNCTIONS=_malloc,_free,${exports} LINKER:--stack-first LINKER:--strip-all)
set_target_properties(ledemu PROPERTIES SUFFIX .wasm RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
