# The library that `ledemu host` preloads. It goes into other people's processes, so it uses neither
# the C++ run time nor the sanitizers. The command finds it at ../lib/ledemu/ from itself.
add_library(ledemu_i2cdev MODULE buses.cpp channel.cpp device.cpp interpose.cpp locks.cpp)
ledemu_set_options(ledemu_i2cdev)
ledemu_expose_folder(ledemu_i2cdev)
set_target_properties(ledemu_i2cdev PROPERTIES
    OUTPUT_NAME ledemu-i2cdev
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/ledemu
    CXX_VISIBILITY_PRESET hidden)
target_compile_options(ledemu_i2cdev PRIVATE
    -fno-exceptions -fno-threadsafe-statics -fno-sanitize=all -U_GLIBCXX_ASSERTIONS)
target_link_options(ledemu_i2cdev PRIVATE -fno-sanitize=all LINKER:--as-needed)
target_link_libraries(ledemu_i2cdev PRIVATE ${CMAKE_DL_LIBS})
