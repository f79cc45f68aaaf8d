# Linux's own drivers, unmodified. They are under the GPL, so they are unpacked from Debian's archive
# into a build folder. Without them the tests report themselves skipped.
option(LEDEMU_LINUX_DRIVERS "Test the chips with Linux's drivers" OFF)
set(LEDEMU_LINUX_ARCHIVE /usr/src/linux-source-6.1.tar.xz CACHE FILEPATH "Linux 6.1's sources")
if(NOT LEDEMU_LINUX_FOLDER)
    set(LEDEMU_LINUX_FOLDER ${PROJECT_BINARY_DIR}/linux)  # Where they are unpacked.
endif()

ledemu_add_tests(linux ledemu::ledemu ledemu_test_helpers)
set_tests_properties(linux PROPERTIES SKIP_REGULAR_EXPRESSION "configure with -DLEDEMU_LINUX_DRIVERS")
if(NOT LEDEMU_LINUX_DRIVERS)
    return()
endif()

if(NOT EXISTS ${LEDEMU_LINUX_ARCHIVE})
    message(FATAL_ERROR "${LEDEMU_LINUX_ARCHIVE} is missing. Install linux-source-6.1, "
        "set LEDEMU_LINUX_ARCHIVE, or turn LEDEMU_LINUX_DRIVERS off.")
endif()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${LEDEMU_LINUX_ARCHIVE})

set(drivers leds-lp55xx-common.c leds-lp5521.c leds-lp5523.c leds-lp5562.c leds-lp8501.c)
list(TRANSFORM drivers PREPEND drivers/leds/)
set(files ${drivers} drivers/leds/leds-lp55xx-common.h include/linux/platform_data/leds-lp55xx.h)

# Once for each archive, however many builds share the folder.
file(TIMESTAMP ${LEDEMU_LINUX_ARCHIVE} stamp %s)
set(linux ${LEDEMU_LINUX_FOLDER}/${stamp})
if(NOT EXISTS ${linux}/unpacked)
    message(NOTICE "Unpacking the lp55xx drivers from ${LEDEMU_LINUX_ARCHIVE}")
    list(TRANSFORM files PREPEND */ OUTPUT_VARIABLE patterns)
    file(MAKE_DIRECTORY ${linux})
    execute_process(COMMAND tar --extract --file ${LEDEMU_LINUX_ARCHIVE} --directory ${linux}
        --strip-components=1 --occurrence --wildcards --no-wildcards-match-slash ${patterns}
        COMMAND_ERROR_IS_FATAL ANY)

    # Every other kernel header that they include is empty, and stand_in.h stands in for them all.
    foreach(file IN LISTS files)
        file(STRINGS ${linux}/${file} headers REGEX "^#include <linux/")
        list(TRANSFORM headers REPLACE "^#include <(.*)>.*" "${linux}/include/\\1")
        foreach(header IN LISTS headers)
            if(NOT EXISTS ${header})
                file(WRITE ${header} "")
            endif()
        endforeach()
    endforeach()
    file(TOUCH ${linux}/unpacked)
endif()

list(TRANSFORM drivers PREPEND ${linux}/)
add_library(linux_drivers OBJECT ${drivers} board_file.c)
set_target_properties(linux_drivers PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
target_include_directories(linux_drivers PRIVATE ${linux}/include)
target_compile_options(linux_drivers PRIVATE -std=gnu11 -O0 -Werror=implicit-function-declaration
    -include ${CMAKE_CURRENT_SOURCE_DIR}/stand_in.h)
target_link_libraries(linux_tests PRIVATE linux_drivers)
