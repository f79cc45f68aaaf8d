file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(ledemu)
if(LEDEMU_HOST)
    target_compile_definitions(ledemu PRIVATE LEDEMU_HOST)
else()
    list(FILTER sources EXCLUDE REGEX "/(host|sketch|device)\\.cpp$")
endif()
target_sources(ledemu PRIVATE ${sources})
ledemu_set_options(ledemu)
ledemu_expose_folder(ledemu)

find_package(CLI11 2.1 REQUIRED)
get_property(layers GLOBAL PROPERTY LEDEMU_LAYERS)
target_link_libraries(ledemu PRIVATE ${layers} CLI11::CLI11 ${CMAKE_DL_LIBS})

# Optimising CLI11 any harder would take longer than building the whole core.
set_source_files_properties(command_line.cpp PROPERTIES
    COMPILE_DEFINITIONS LEDEMU_VERSION="${PROJECT_VERSION}"
    COMPILE_OPTIONS -Og
    SKIP_UNITY_BUILD_INCLUSION ON)
