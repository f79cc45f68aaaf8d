# The first python3 on the PATH may not be the one that the system's pytest was installed for.
function(ledemu_has_pytest result candidate)
    execute_process(COMMAND ${candidate} -c "import pytest, sys; assert sys.version_info >= (3, 10)"
        RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
    if(NOT status EQUAL 0)
        set(${result} FALSE PARENT_SCOPE)
    endif()
endfunction()
find_program(LEDEMU_PYTHON python3 HINTS /usr/bin VALIDATOR ledemu_has_pytest)

function(ledemu_add_skipped_test name reason)
    add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E echo "Skipped: ${reason}")
    set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "^Skipped: ")
endfunction()

# ledemu_add_pytest(NAME PATH [VARIABLE=VALUE]...) runs pytest with the checkout's package and this
# build's library. It writes nothing into the checkout.
function(ledemu_add_pytest name path)
    if(NOT LEDEMU_PYTHON)
        ledemu_add_skipped_test(${name} "it needs Python 3.10 and pytest")
        return()
    endif()
    add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E env ${ARGN}
        PYTHONPATH=${PROJECT_SOURCE_DIR}/library/python PYTHONDONTWRITEBYTECODE=1
        LEDEMU_LIBRARY=$<TARGET_FILE:ledemu_library>
        ${LEDEMU_PYTHON} -m pytest -q -rs -p no:cacheprovider ${path})
endfunction()
