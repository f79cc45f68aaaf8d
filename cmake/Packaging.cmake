# What `cmake --install` and CPack deliver. No installed file names the prefix, so the tree may move.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/ledemu)
set(made ${PROJECT_BINARY_DIR}/to-install)

# Always bin/, lib/ledemu/ and share/ledemu/, because the command finds these from its own path.
if(LEDEMU_HOST)
    install(TARGETS ledemu_i2cdev LIBRARY DESTINATION lib/ledemu)
    install(DIRECTORY experiments DESTINATION share/ledemu)
endif()
set_target_properties(ledemu PROPERTIES EXPORT_NAME command)
install(TARGETS ledemu ledemu_library EXPORT ledemu RUNTIME DESTINATION bin FILE_SET HEADERS)

install(EXPORT ledemu NAMESPACE ledemu:: FILE ledemu-targets.cmake DESTINATION ${package_folder})
file(CONFIGURE OUTPUT ${made}/ledemu-config.cmake @ONLY
    CONTENT "include(\"\${CMAKE_CURRENT_LIST_DIR}/ledemu-targets.cmake\")\n")
write_basic_package_version_file(${made}/ledemu-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${made}/ledemu-config.cmake ${made}/ledemu-config-version.cmake
    DESTINATION ${package_folder})

cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
    OUTPUT_VARIABLE prefix_from_pkgconfig)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX}
    OUTPUT_VARIABLE include_from_prefix)
configure_file(cmake/ledemu.pc.in ${made}/ledemu.pc @ONLY)
install(FILES ${made}/ledemu.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# The command writes its own man page, so one built for another machine goes without.
if(NOT CMAKE_CROSSCOMPILING)
    add_custom_command(OUTPUT ${made}/ledemu.1
        COMMAND ledemu --manual > ${made}/ledemu.1 DEPENDS ledemu VERBATIM)
    add_custom_target(ledemu_manual ALL DEPENDS ${made}/ledemu.1)
    install(FILES ${made}/ledemu.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

# Not with the documents, which slim container images leave out.
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/ledemu PATTERN "build*" EXCLUDE
    PATTERN __pycache__ EXCLUDE PATTERN .pytest_cache EXCLUDE)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md LICENSE TYPE DOC)

if(NOT PROJECT_IS_TOP_LEVEL)
    return()
endif()
set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_CONTACT "The ledemu project")
set(CPACK_PACKAGE_DESCRIPTION
    "Runs lighting programs and drivers without a board, and writes their waveforms.
Holds the command, and a library with C and C++ headers.")
string(TOLOWER "ledemu-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}"
    CPACK_PACKAGE_FILE_NAME)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
include(CPack)
