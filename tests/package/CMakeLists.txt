if(NOT (LEDEMU_HEAVY_TESTS AND LEDEMU_INSTALL))
    return()
endif()
foreach(check installed debian fetched)
    add_test(NAME package_${check}
        COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${check} ${PROJECT_BINARY_DIR})
    set_tests_properties(package_${check} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()
set_tests_properties(package_installed package_debian PROPERTIES RESOURCE_LOCK install_manifest)
set_tests_properties(package_fetched PROPERTIES COST 2)  # The slowest, so it starts first.
