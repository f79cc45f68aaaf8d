# The page that --html writes, in Chromium.
find_program(NODE_PROGRAM NAMES node nodejs)
if(NOT LEDEMU_HEAVY_TESTS)
    return()
elseif(NODE_PROGRAM)
    add_test(NAME page COMMAND ${NODE_PROGRAM} ${CMAKE_CURRENT_SOURCE_DIR}/page_test.js)
else()
    add_test(NAME page COMMAND ${CMAKE_COMMAND} -E echo "Skipped: Node.js is not installed")
endif()
set_tests_properties(page PROPERTIES
    ENVIRONMENT LEDEMU=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/ledemu
    SKIP_REGULAR_EXPRESSION "^Skipped: ")
