# Unit tests for a C driver, against an emulated chip:
#   cmake -S . -B build && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.25)
project(status_led LANGUAGES C CXX)

# It is there already if a project above has fetched it.
if(NOT TARGET ledemu::ledemu)
    find_package(ledemu 0.1 REQUIRED)
endif()
find_package(GTest REQUIRED)

add_executable(status_led_tests status_led.c status_led_test.cpp)
target_compile_features(status_led_tests PRIVATE cxx_std_14)
target_link_libraries(status_led_tests PRIVATE ledemu::ledemu GTest::gtest_main)

enable_testing()
add_test(NAME status_led COMMAND status_led_tests)
