find_package(GTest REQUIRED)

# Parsing GoogleTest is a third of the work of compiling a test program, so it is done once.
add_library(ledemu_test_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/headers.cpp)
file(CONFIGURE OUTPUT headers.cpp CONTENT "")
target_link_libraries(ledemu_test_headers PRIVATE GTest::gmock)
ledemu_set_options(ledemu_test_headers)
target_compile_options(ledemu_test_headers PRIVATE -O0)
target_precompile_headers(ledemu_test_headers PRIVATE
    <gmock/gmock.h> <filesystem> <fstream> <functional> <span>)
set_target_properties(ledemu_test_headers PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

# ledemu_add_tests(NAME [LIBRARY]...) makes the current folder one test program. Tests themselves
# are not optimised: it would take longer than running them.
function(ledemu_add_tests name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    add_executable(${name}_tests ${sources})
    target_link_libraries(${name}_tests PRIVATE ${ARGN} GTest::gmock_main)
    ledemu_set_options(${name}_tests)
    target_compile_options(${name}_tests PRIVATE -O0)
    target_precompile_headers(${name}_tests REUSE_FROM ledemu_test_headers)
    add_test(NAME ${name} COMMAND ${name}_tests)
endfunction()

# Every folder here that has a CMakeLists.txt, one or two levels down.
file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt chips/*/CMakeLists.txt tools/*/CMakeLists.txt)
if(NOT LEDEMU_HOST)
    list(FILTER lists EXCLUDE REGEX "/tools/(host|sketch|device)/|/package/")
endif()
foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()
