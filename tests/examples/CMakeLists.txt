# Python cannot load a library that was built with sanitizers, and simavr does not free its memory.
if(LEDEMU_SANITIZE)
    return()
endif()
include(../library/python/Pytest.cmake)

ledemu_add_pytest(python_example ${PROJECT_SOURCE_DIR}/examples/python)

find_path(SIMAVR_HEADERS sim_avr.h PATH_SUFFIXES simavr)
find_program(AVR_GCC avr-gcc)
if(SIMAVR_HEADERS AND AVR_GCC)
    add_subdirectory(${PROJECT_SOURCE_DIR}/examples/simavr simavr)
    ledemu_set_options(avr_board)
    ledemu_add_pytest(simavr_example ${CMAKE_CURRENT_SOURCE_DIR}/simavr_test.py
        AVR_BOARD=$<TARGET_FILE:avr_board> AVR_GCC=${AVR_GCC}
        AVR_FIRMWARE=${CMAKE_CURRENT_BINARY_DIR}/simavr/firmware.elf)
else()
    ledemu_add_skipped_test(simavr_example "it needs libsimavr-dev, gcc-avr and avr-libc")
endif()
