// From the text of a source that fills the largest memory to a program, with the format detected.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "chips/catalogue.hpp"
#include "programs/reader.hpp"
#include "programs/writer.hpp"

namespace ledemu {
namespace {

/// Three engines of 32 words, with labels, rows, times and a comment on every line.
std::string full_size_source() {
    std::string source;
    const auto add = [&](const std::string& statement) {
        source += fmt::format("{:<40}; What the author had to say about this line.\n", statement);
    };
    for (int engine = 1; engine <= max_engines; ++engine) {
        add(fmt::format(".segment program{}", engine));
        add(fmt::format("mux_map_start first{}", engine));
        add(fmt::format("mux_ld_end first{} + 2", engine));
        for (int part = 0; part < 3; ++part) {
            add(fmt::format("loop{}_{}: ramp 0.5, 255", engine, part));
            add("wait 250ms");
            add("add ra, 3");
            add(fmt::format("jge ra, rb, skip{}_{}", engine, part));
            add("trigger w{2|e}s{1|3}");
            add(fmt::format("skip{}_{}: ramp rb, pre=0, -ra", engine, part));
            add("mux_map_next");
            add(fmt::format("branch 5, loop{}_{}", engine, part));
        }
        add("set_pwm 0");
        add("int");
        add("end i, r");
        add(fmt::format("first{}: dw 0000000000000001b", engine));
        add("dw 0000000000000010b");
        add("dw 0000000000000100b");
    }
    return source;
}

void assemble_full_memory(benchmark::State& state) {
    const ChipInfo& chip = *find_chip("lp55231");
    const std::string source = full_size_source();
    for ([[maybe_unused]] auto iteration : state) {
        const Program program = parse_program(source, "full.src", chip);
        if (program.words.size() != max_memory_words) state.SkipWithError("memory is not full");
    }
}
BENCHMARK(assemble_full_memory)->Unit(benchmark::kMicrosecond);

void disassemble_full_memory(benchmark::State& state) {
    const ChipInfo& chip = *find_chip("lp55231");
    const Program program = parse_program(full_size_source(), "full.src", chip);
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(format_program(program, chip, ProgramFormat::source));
    }
}
BENCHMARK(disassemble_full_memory)->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace ledemu
