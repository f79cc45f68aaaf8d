# Python cannot load a library that was built with sanitizers.
if(LEDEMU_SANITIZE)
    return()
endif()
include(Pytest.cmake)

ledemu_add_pytest(python ${CMAKE_CURRENT_SOURCE_DIR}
    LEDEMU=$<TARGET_FILE:ledemu> LEDEMU_HOST=$<BOOL:${LEDEMU_HOST}>)

if(LEDEMU_HEAVY_TESTS AND LEDEMU_PYTHON)
    foreach(source wheel git)
        add_test(NAME python_install_${source} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install.sh
            ${source} ${LEDEMU_PYTHON} $<TARGET_FILE:ledemu_library>)
        set_tests_properties(python_install_${source} PROPERTIES SKIP_RETURN_CODE 77)
    endforeach()
    set_tests_properties(python_install_git PROPERTIES COST 2)  # It compiles, so it starts first.
endif()
