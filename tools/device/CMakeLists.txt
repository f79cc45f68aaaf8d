ledemu_add_layer(device ledemu_replay)
target_compile_definitions(ledemu_device PRIVATE LEDEMU_VERSION="${PROJECT_VERSION}")

# The command finds the experiments from its own path, in a build folder as when it is installed.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/ledemu)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/experiments ${PROJECT_BINARY_DIR}/share/ledemu/experiments
    SYMBOLIC)
