# The Arduino core that `ledemu sketch` links sketches with. The command finds it, and the headers in
# core/, at ../lib/ledemu/ from itself. It has no SONAME, so a sketch names it by its whole path.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(ledemu_arduino MODULE ${sources})
ledemu_set_options(ledemu_arduino)
ledemu_expose_folder(ledemu_arduino)
target_include_directories(ledemu_arduino PRIVATE core)
target_link_libraries(ledemu_arduino PRIVATE ledemu::ledemu)
set_target_properties(ledemu_arduino PROPERTIES
    OUTPUT_NAME ledemu-arduino
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/ledemu)

# A sketch polls millions of times, so calls within the core skip the dynamic linker's table.
target_compile_options(ledemu_arduino PRIVATE -fno-semantic-interposition)
target_link_options(ledemu_arduino PRIVATE LINKER:-Bsymbolic-functions)

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/lib/ledemu)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/core ${PROJECT_BINARY_DIR}/lib/ledemu/arduino SYMBOLIC)

if(LEDEMU_INSTALL)
    include(GNUInstallDirs)
    cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LIBDIR
        BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX}/lib/ledemu OUTPUT_VARIABLE libraries_from_core)
    set_target_properties(ledemu_arduino PROPERTIES INSTALL_RPATH $ORIGIN/${libraries_from_core})
    install(TARGETS ledemu_arduino LIBRARY DESTINATION lib/ledemu)
    install(DIRECTORY core/ DESTINATION lib/ledemu/arduino PATTERN .clang-tidy EXCLUDE)
endif()
