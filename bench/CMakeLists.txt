# Every source here is part of one Google Benchmark program, which may use every layer.
find_package(benchmark REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
get_property(layers GLOBAL PROPERTY LEDEMU_LAYERS)
add_executable(ledemu_bench ${sources})
target_link_libraries(ledemu_bench PRIVATE ${layers} benchmark::benchmark_main)
target_compile_definitions(ledemu_bench PRIVATE
    LEDEMU_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    LEDEMU_BINARY_DIR="${PROJECT_BINARY_DIR}")
add_dependencies(ledemu_bench ledemu)
ledemu_set_options(ledemu_bench)
