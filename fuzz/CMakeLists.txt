# The targets are a library, so that the tests can replay the kept inputs with any compiler.
add_library(ledemu_fuzz_targets STATIC checks.cpp targets.cpp
    capture_targets.cpp pattern_targets.cpp program_targets.cpp scenario_targets.cpp)
target_link_libraries(ledemu_fuzz_targets PUBLIC ledemu_replay ledemu_simulation ledemu_traces)
ledemu_set_options(ledemu_fuzz_targets)
ledemu_expose_folder(ledemu_fuzz_targets)

# Without libFuzzer this has no `main`, but it is still compiled and linted.
if(LEDEMU_FUZZ)
    add_executable(ledemu_fuzz libfuzzer_entry.cpp)
    target_link_options(ledemu_fuzz PRIVATE -fsanitize=fuzzer)
else()
    add_library(ledemu_fuzz OBJECT libfuzzer_entry.cpp)
endif()
target_link_libraries(ledemu_fuzz PRIVATE ledemu_fuzz_targets)
ledemu_set_options(ledemu_fuzz)
