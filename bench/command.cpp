// How fast `ledemu run` is as a whole process, with its summary. Rates are by the process's CPU
// time.

#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <stdexcept>

#include "baseline.hpp"
#include "programs/writer.hpp"
#include "support/line_reader.hpp"
#include "workloads.hpp"

namespace ledemu {
namespace {

using CommandLine = std::vector<std::string>;
using Workload = ProgramSetup (*)();

std::string built_path(std::string_view name) {
    return LEDEMU_BINARY_DIR "/" + std::string(name);
}

/// Runs it with its standard output thrown away, and returns its CPU time in seconds.
double time_process(CommandLine command) {
    std::vector<char*> words;
    for (std::string& word : command) words.push_back(word.data());
    words.push_back(nullptr);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child = 0;
    const int error = posix_spawnp(&child, words.front(), &actions, nullptr, words.data(), environ);
    posix_spawn_file_actions_destroy(&actions);

    int status = 0;
    rusage usage{};
    if (error != 0 || wait4(child, &status, 0, &usage) != child || status != 0) {
        throw std::runtime_error(command.front() + " failed");
    }
    return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

CommandLine run_command(Workload workload, int length_s, const CommandLine& options) {
    const ProgramSetup setup = workload();
    const std::string path = built_path("bench/workload.hex");
    write_program(setup.program, *setup.chip, path);
    CommandLine command{built_path("bin/ledemu"),      "run", "--chip", "lp55231", path, "--time",
                        std::to_string(length_s) + 's'};
    command.insert(command.end(), options.begin(), options.end());
    return command;
}

/// `amount` of something is done in each run. Returns how much in a second.
double rate_of(benchmark::State& state, const CommandLine& command, double amount) {
    double total = 0;
    while (state.KeepRunning()) {
        const double time = time_process(command);
        state.SetIterationTime(time);
        total += time;
    }
    return amount * static_cast<double>(state.iterations()) / total;
}

void run(benchmark::State& state, Workload workload, int length_s,
         const CommandLine& options = {}) {
    // A shared machine's speed drifts, so the baseline is taken on both sides of the work.
    const double baseline_before = baseline_ticks_per_second();
    const double rate = rate_of(state, run_command(workload, length_s, options),
                                double{ticks_per_second} * length_s);
    state.counters["ticks/s"] = rate;
    state.counters["x_baseline"] = 2 * rate / (baseline_before + baseline_ticks_per_second());
}

void by_process_time(benchmark::internal::Benchmark* benchmark) {
    benchmark->UseManualTime()->Unit(benchmark::kMillisecond)->MinTime(1.5);
}

BENCHMARK_CAPTURE(run, blinking, workloads::blinking, 360'000)->Apply(by_process_time);
BENCHMARK_CAPTURE(run, ramps, workloads::ramps, 18'000)->Apply(by_process_time);
BENCHMARK_CAPTURE(run, ramps_a_tenth_as_long, workloads::ramps, 1800)->Apply(by_process_time);
BENCHMARK_CAPTURE(run, arithmetic, workloads::arithmetic, 3600)->Apply(by_process_time);
BENCHMARK_CAPTURE(run, ramps_by_tick, workloads::ramps, 3600, {"--stepping", "tick"})
    ->Apply(by_process_time);
BENCHMARK_CAPTURE(run, ramps_to_vcd, workloads::ramps, 3600,
                  {"--signals", "*.level", "--vcd", "/dev/null"})
    ->Apply(by_process_time);

/// By the wall clock, from the start of the process to its end.
void run_one_second(benchmark::State& state) {
    const CommandLine command = run_command(workloads::ramps, 1, {});
    while (state.KeepRunning()) time_process(command);
}
BENCHMARK(run_one_second)->UseRealTime()->Unit(benchmark::kMillisecond);

using EdgeWriter = CommandLine (*)(int length_s, const std::string& path);

CommandLine edges_by_ledemu(int length_s, const std::string& path) {
    return run_command(workloads::ramps, length_s, {"--signals", "*.pwm", "--vcd", path});
}

CommandLine edges_by_verilator(int length_s, const std::string& path) {
    return {built_path("verilator/pwm"), std::to_string(length_s), path};
}

/// The changes are counted in a shorter trace.
void pwm_edges(benchmark::State& state, EdgeWriter writer) {
    constexpr int counted_s = 20;
    constexpr int timed_s = 2000;
    const std::string path = built_path("bench/edges.vcd");
    if (access(writer(counted_s, path).front().c_str(), X_OK) != 0) {
        state.SkipWithError("`tools/dev bench` builds the model that this needs");
        return;
    }
    time_process(writer(counted_s, path));
    LineReader lines(InputFile::open(path, InputFile::unlimited));
    double changes = 0;
    while (const std::optional<std::string_view> line = lines.next()) {
        if (line->starts_with('0') || line->starts_with('1')) ++changes;
    }
    state.counters["changes/s"] =
        rate_of(state, writer(timed_s, "/dev/null"), changes * timed_s / counted_s);
}
BENCHMARK_CAPTURE(pwm_edges, ledemu, edges_by_ledemu)->Apply(by_process_time);
BENCHMARK_CAPTURE(pwm_edges, verilator, edges_by_verilator)->Apply(by_process_time);

}  // namespace
}  // namespace ledemu
