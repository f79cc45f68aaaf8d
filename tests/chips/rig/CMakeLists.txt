add_library(ledemu_test_rig STATIC change_log.cpp rig.cpp)
target_link_libraries(ledemu_test_rig PUBLIC ledemu_simulation)
ledemu_set_options(ledemu_test_rig)
ledemu_expose_folder(ledemu_test_rig)

# For tests that run on one chip after another.
add_library(ledemu_test_datasheets STATIC datasheets.cpp)
target_link_libraries(ledemu_test_datasheets PUBLIC ledemu_test_rig GTest::gtest)
target_compile_options(ledemu_test_datasheets PRIVATE -O0)
ledemu_set_options(ledemu_test_datasheets)
