find_package(GTest REQUIRED)

# ledemu_add_tests(NAME [LIBRARY]...) makes the current folder one test program. Tests themselves
# are not optimised: it would take longer than running them.
function(ledemu_add_tests name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    add_executable(${name}_tests ${sources})
    target_link_libraries(${name}_tests PRIVATE ${ARGN} GTest::gmock_main)
    ledemu_set_options(${name}_tests)
    target_compile_options(${name}_tests PRIVATE -O0)
    add_test(NAME ${name} COMMAND ${name}_tests)
endfunction()

# Every folder here that has a CMakeLists.txt, one or two levels down.
file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt chips/*/CMakeLists.txt tools/*/CMakeLists.txt)
foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()
