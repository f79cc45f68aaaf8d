// `ledemu compile` on the gallery, on inputs that are hard for it, and on the recorded light of
// other people's programs.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <filesystem>
#include <random>

#include "chips/catalogue.hpp"
#include "programs/disassembler.hpp"
#include "programs/pattern/compiler.hpp"
#include "programs/reader.hpp"
#include "simulation/checking.hpp"
#include "simulation/simulation.hpp"
#include "support/input_file.hpp"
#include "support/line_reader.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

/// Reports the words used, or 0 for light that does not fit.
void time_compilation(benchmark::State& state, const char* chip, const std::string& text) {
    int words = 0;
    while (state.KeepRunning()) {
        try {
            words = compile_pattern(text, "bench", *find_chip(chip)).words_used();
        } catch (const Error& error) {
            const std::string& message = error.message();
            state.SetLabel(message.substr(0, message.find('\n')).substr(message.find(';') + 2));
        }
    }
    state.counters["words"] = words;
}

void compile_gallery(benchmark::State& state, const char* chip, const char* name) {
    const std::string path = fmt::format(LEDEMU_SOURCE_DIR "/examples/patterns/{}.pattern", name);
    time_compilation(state, chip, InputFile::open(path, program_size_limit).read_all());
}

/// Nine outputs, each with fades of its own to random levels.
void compile_noise(benchmark::State& state) {
    std::mt19937 random(1);
    std::string text;
    for (int output = 1; output <= 9; ++output) {
        text += fmt::format("track D{}\n", output);
        for (int fade = 0; fade < state.range(); ++fade) {
            const auto level = random() % 256;
            text += fmt::format("fade {} {}ms ease\n", level, 100 + random() % 900);
        }
    }
    time_compilation(state, "lp55231", text);
}

/// Nearly as many changes of level as a pattern may have.
void compile_longest(benchmark::State& state) {
    time_compilation(state, "lp55231", "track D1\nrepeat 960\nbreathe 255 2s\nend\nhold 1s\n");
}

// ---- The corpus ----

/// Writes the outputs' levels as a table that begins at time 0.
class LevelTable final : public Listener {
public:
    LevelTable(const Board& board, const ChipInfo& chip) : start_(board.now()) {
        for (const std::string_view output : patterns::driven_outputs(chip)) {
            signals_.push_back(*board.find_signal(0, fmt::format("{}.level", output)));
            text += fmt::format(",{}.level", output);
        }
    }

    std::vector<SignalId> wanted() const override { return signals_; }
    void begin(Time time, std::span<const Value> values) override {
        for (const SignalId signal : signals_) add_row({time, signal, values[signal]});
    }
    void receive(std::span<const Change> changes) override {
        for (const Change& change : changes) add_row(change);
    }
    void end(Time time) override { text += fmt::format("\n{}\n", to_seconds(time - start_)); }

    std::string text = "time_s";

private:
    // An empty cell keeps its level.
    void add_row(const Change& change) {
        const auto column = std::find(signals_.begin(), signals_.end(), change.signal);
        if (column == signals_.end()) return;
        text += fmt::format("\n{}{}{}", to_seconds(change.time - start_),
                            std::string(column - signals_.begin() + 1, ','), change.value);
    }

    Time start_;
    std::vector<SignalId> signals_;
};

struct RecordedLight {
    std::string name;
    const ChipInfo* chip = nullptr;
    int authors_words = 0;
    bool once = false;
    std::string table;
};

/// Without the rows that Linux's driver supplies.
int authors_words(const Program& program, const ChipInfo& chip) {
    const std::vector<DisassembledWord> words = disassemble(program, chip);
    return static_cast<int>(std::count_if(words.begin(), words.end(), [&](const auto& word) {
        return !word.is_unused && (!word.is_row || program.prelude.empty());
    }));
}

/// The whole of a program that ends, or one period after its lead-in. Nothing for any other.
std::optional<RecordedLight> record_light(const ProgramSetup& setup, std::string name) {
    const ProgramResult result = check_program(setup).result;
    const bool once = result.outcome == Outcome::ends;
    if (!once && (result.outcome != Outcome::repeats || result.period > 13 * ticks_per_second)) {
        return std::nullopt;
    }
    Simulation simulation(plan_for(setup));
    Board& board = simulation.board();
    board.run_until(once ? Time() : nominal_time(result.lead_in));
    LevelTable table(board, *setup.chip);
    board.add_listener(table);
    board.run_for(
        nominal_time(once ? result.lead_in : Ticks(static_cast<std::int64_t>(result.period))));
    board.remove_listener(table);
    return RecordedLight{std::move(name), setup.chip, authors_words(setup.program, *setup.chip),
                         once, std::move(table.text)};
}

void record_phone_patterns(std::vector<RecordedLight>& all, const std::string& path) {
    const std::string text = InputFile::open(path, program_size_limit).read_all();
    LineReader lines(path, text);
    std::string section;
    while (const std::optional<std::string_view> line = lines.next()) {
        if (line->starts_with('[')) section = line->substr(1, line->find(']') - 1);
        if (!line->starts_with("Pattern")) continue;
        const ChipInfo* chip =
            find_chip(section.starts_with("LEDPatternLysti") ? "lp5523" : "lp5521");
        const std::string name = fmt::format("{}/{}", section, line->substr(0, line->find('=')));
        const Program program = parse_program(text, path, *chip, {.selection = name});
        if (auto light = record_light({chip, program}, name)) all.push_back(std::move(*light));
    }
}

std::vector<RecordedLight> record_corpus(const std::filesystem::path& folder) {
    std::vector<RecordedLight> all;
    for (const auto& file : std::filesystem::recursive_directory_iterator(folder)) {
        const std::filesystem::path& path = file.path();
        if (path.extension() == ".ini") record_phone_patterns(all, path);
        const ChipInfo* chip = find_chip(path.parent_path().filename().string());
        if (chip == nullptr || path.extension() != ".hex") continue;
        auto light = record_light({chip, read_program(path, *chip)}, path.stem());
        if (light) all.push_back(std::move(*light));
    }
    std::sort(all.begin(), all.end(), [](const auto& a, const auto& b) { return a.name < b.name; });
    return all;
}

/// Prints a line for each program. One that does not fit fails the benchmark.
void compile_corpus(benchmark::State& state) {
    const std::filesystem::path folder = LEDEMU_SOURCE_DIR "/../shared/corpus";
    if (!std::filesystem::is_directory(folder)) {
        state.SkipWithError("skipped: there is no corpus in ../shared/corpus");
        return;
    }
    const std::vector<RecordedLight> corpus = record_corpus(folder);
    fmt::print(stderr, "{:<60} {:<8} author compiled     ms\n", "program", "chip");
    while (state.KeepRunning()) {
        for (const RecordedLight& light : corpus) {
            const std::clock_t start = std::clock();
            int words = 0;
            try {
                words = compile_pattern(light.table, light.name, *light.chip, {light.once})
                            .words_used();
            } catch (const Error& error) {
                state.SkipWithError(error.what());
                return;
            }
            const double ms = 1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
            fmt::print(stderr, "{:<60} {:<8} {:6} {:8} {:6.1f}\n", light.name, light.chip->name,
                       light.authors_words, words, ms);
            state.counters["programs"] += 1;
            state.counters["authors_words"] += light.authors_words;
            state.counters["words"] += words;
            state.counters["slowest_ms"] = std::max(state.counters["slowest_ms"].value, ms);
        }
    }
}

BENCHMARK_CAPTURE(compile_gallery, battery, "lp5521", "battery")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(compile_gallery, breath, "lp55231", "breath")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(compile_gallery, chase, "lp55231", "chase")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(compile_gallery, heartbeat, "lp5562", "heartbeat")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(compile_gallery, rainbow, "lp5562", "rainbow")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(compile_gallery, sos, "lp55231", "sos")->Unit(benchmark::kMillisecond);
BENCHMARK(compile_noise)->Arg(2)->Arg(20)->Arg(500)->Unit(benchmark::kMillisecond);
BENCHMARK(compile_longest)->Unit(benchmark::kMillisecond);
BENCHMARK(compile_corpus)->Iterations(1)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace ledemu
