# clang-tidy spends some ten seconds on the system's headers in every translation unit, so for it
# the targets are joined into a few large units. A target that is not joined is linted by itself.

# ledemu_join_for_lint(NAME FOLDER...) lists the folders' C++ as one unit in compile_commands.json.
function(ledemu_join_for_lint name)
    set(unit lint_${name})
    add_library(${unit} OBJECT EXCLUDE_FROM_ALL)
    ledemu_set_options(${unit})
    set_target_properties(${unit} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    foreach(folder IN LISTS ARGN)
        get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
        foreach(target IN LISTS targets)
            get_target_property(sources ${target} SOURCES)
            list(FILTER sources INCLUDE REGEX "\\.cpp$")
            if(NOT sources)
                continue()
            endif()
            foreach(source IN LISTS sources)
                cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR}/${folder})
                target_sources(${unit} PRIVATE ${source})
            endforeach()
            foreach(property INCLUDE_DIRECTORIES COMPILE_DEFINITIONS)
                set_property(TARGET ${unit} APPEND
                    PROPERTY ${property} $<TARGET_PROPERTY:${target},${property}>)
            endforeach()
            set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
        endforeach()
    endforeach()
endfunction()

ledemu_join_for_lint(machine emulator chips)
ledemu_join_for_lint(files support traces)
ledemu_join_for_lint(programs programs analysis)
ledemu_join_for_lint(drivers simulation tools/replay library fuzz)
ledemu_join_for_lint(interactive tools/play tools/debugger tools/host tools/sketch
    tools/device)
ledemu_join_for_lint(arduino library/arduino)
ledemu_join_for_lint(chip_tests
    tests/chips/rig tests/chips/engines tests/chips/pwm_chips tests/chips/lm8502 tests/chips/lp5520)
ledemu_join_for_lint(tool_tests tests/analysis tests/programs tests/tools/cli tests/tools/host
    tests/tools/play tests/tools/replay tests/tools/sketch)
ledemu_join_for_lint(other_tests tests/helpers tests/corpus tests/docs tests/drivers tests/emulator
    tests/fuzz tests/golden tests/properties tests/simulation tests/support tests/traces)
ledemu_join_for_lint(api_tests tests/library tests/released)
