# Firmware for an ATmega328P, and a program that runs it under simavr beside an emulated LP55231:
#   cmake -S . -B build && cmake --build build
#   build/avr_board build/firmware.elf 1 light.vcd
# simavr is under the GPL, and so is a program that links it. Nothing here is installed.
cmake_minimum_required(VERSION 3.25)
project(avr_board LANGUAGES C)

if(NOT TARGET ledemu::ledemu)
    find_package(ledemu 0.1 REQUIRED)
endif()
find_path(SIMAVR_HEADERS sim_avr.h PATH_SUFFIXES simavr REQUIRED)
find_library(SIMAVR_LIBRARY simavr REQUIRED)
find_program(AVR_GCC avr-gcc REQUIRED)

add_executable(avr_board main.c wiring.c)
target_include_directories(avr_board SYSTEM PRIVATE ${SIMAVR_HEADERS})
target_link_libraries(avr_board PRIVATE ledemu::ledemu ${SIMAVR_LIBRARY})

add_custom_command(OUTPUT firmware.elf DEPENDS firmware.c VERBATIM
    COMMAND ${AVR_GCC} -mmcu=atmega328p -DF_CPU=16000000UL -std=c99 -Os -Wall -Wextra
        ${CMAKE_CURRENT_SOURCE_DIR}/firmware.c -o firmware.elf)
add_custom_target(avr_firmware ALL DEPENDS firmware.elf)
