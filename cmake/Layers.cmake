# The compiler options of every target. Fused multiply-add is off because it would make traces
# differ between machines.
function(ledemu_set_options target)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -ffp-contract=off
        $<$<BOOL:${LEDEMU_WERROR}>:-Werror>)
    # When it optimises, GCC 12 sees overlapping copies in `"text" + std::string`.
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        target_compile_options(${target} PRIVATE -Wno-restrict)
    endif()
endfunction()

# Lets `target`, and whatever links it, include the current folder by its path from the project's
# root. No other folder comes with it, so an include that points the wrong way fails the build.
function(ledemu_expose_folder target)
    file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
    set(root ${PROJECT_BINARY_DIR}/layers/${target})
    cmake_path(GET folder PARENT_PATH parent)
    file(MAKE_DIRECTORY ${root}/${parent})
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/${folder} SYMBOLIC)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${root}>)
endfunction()

# ledemu_add_layer(NAME [LIBRARY]...) makes the current folder the static library ledemu_NAME.
function(ledemu_add_layer name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    add_library(ledemu_${name} STATIC ${sources})
    target_link_libraries(ledemu_${name} PUBLIC ${ARGN})
    ledemu_set_options(ledemu_${name})
    ledemu_expose_folder(ledemu_${name})
    set_property(GLOBAL APPEND PROPERTY LEDEMU_LAYERS ledemu_${name})
endfunction()
