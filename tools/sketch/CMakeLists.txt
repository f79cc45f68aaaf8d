ledemu_add_layer(sketch ledemu_simulation ledemu_host)

# It reads the core's journal, and needs the core itself only when it runs.
target_include_directories(ledemu_sketch PRIVATE
    $<TARGET_PROPERTY:ledemu_arduino,INTERFACE_INCLUDE_DIRECTORIES>)
add_dependencies(ledemu_sketch ledemu_arduino)

# A sketch must be linked with the sanitizers that the core was built with.
target_compile_definitions(ledemu_sketch PRIVATE
    LEDEMU_CORE_LINK_FLAGS="$<$<BOOL:${LEDEMU_SANITIZE}>:-fsanitize=address -fsanitize=undefined>")
