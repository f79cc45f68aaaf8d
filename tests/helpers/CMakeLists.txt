# What the test programs share. `ledemu_test_command` also builds the command for them to run.
add_library(ledemu_test_helpers STATIC files.cpp process.cpp)
target_link_libraries(ledemu_test_helpers PUBLIC GTest::gmock)
target_compile_definitions(ledemu_test_helpers PRIVATE
    LEDEMU_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    LEDEMU_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
target_compile_options(ledemu_test_helpers PRIVATE -O0)
ledemu_set_options(ledemu_test_helpers)
ledemu_expose_folder(ledemu_test_helpers)

add_library(ledemu_test_command INTERFACE)
target_link_libraries(ledemu_test_command INTERFACE ledemu_test_helpers)
add_dependencies(ledemu_test_command ledemu)
