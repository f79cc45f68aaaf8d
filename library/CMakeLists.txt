# libledemu.so. It holds the layers that it needs and exports only the C API, so they are free to
# change. The number in its name stays 1 for as long as old programs keep working.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(ledemu_library SHARED ${sources})
add_library(ledemu::ledemu ALIAS ledemu_library)
ledemu_set_options(ledemu_library)
set_target_properties(ledemu_library PROPERTIES
    OUTPUT_NAME ledemu
    EXPORT_NAME ledemu
    SOVERSION 1
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
    LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_sources(ledemu_library PUBLIC FILE_SET HEADERS BASE_DIRS include
    FILES include/ledemu/ledemu.h include/ledemu/ledemu.hpp)
target_compile_definitions(ledemu_library PRIVATE LEDEMU_VERSION="${PROJECT_VERSION}")
if(APPLE)
    target_link_options(ledemu_library PRIVATE LINKER:-exported_symbol,_ledemu_*)
else()
    target_link_options(ledemu_library PRIVATE
        LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()

# These are the layers so far. With their symbols hidden, being position-independent does not slow
# the command down.
get_property(layers GLOBAL PROPERTY LEDEMU_LAYERS)
target_link_libraries(ledemu_library PRIVATE ${layers})
set_target_properties(${layers} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
