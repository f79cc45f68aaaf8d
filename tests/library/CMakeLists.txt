find_package(Threads REQUIRED)
ledemu_add_tests(library ledemu::ledemu ledemu_test_command Threads::Threads)

add_subdirectory(${PROJECT_SOURCE_DIR}/examples/driver_test driver_test)
ledemu_set_options(status_led_tests)
target_compile_options(status_led_tests PRIVATE -O0)

add_subdirectory(python)
