ledemu_add_layer(host ledemu_simulation)

# It speaks the preloaded library's protocol, and needs the library itself only when it runs.
target_include_directories(ledemu_host PUBLIC
    $<TARGET_PROPERTY:ledemu_i2cdev,INTERFACE_INCLUDE_DIRECTORIES>)
add_dependencies(ledemu_host ledemu_i2cdev)
