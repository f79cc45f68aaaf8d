# Every source here is part of one Google Benchmark program, which may use every layer.
find_package(benchmark REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
if(NOT sources)
    return()
endif()

get_property(layers GLOBAL PROPERTY LEDEMU_LAYERS)
add_executable(ledemu_bench ${sources})
target_link_libraries(ledemu_bench PRIVATE ${layers} benchmark::benchmark_main)
target_compile_definitions(ledemu_bench PRIVATE LEDEMU_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
ledemu_set_options(ledemu_bench)
