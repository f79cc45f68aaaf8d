// The guarantee holds for random patterns on every chip. The light that each one means is worked
// out here from its commands, and compared by brute force, with none of the compiler's code.

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <random>
#include <utility>

#include "playback.hpp"
#include "programs/pattern/report.hpp"
#include "simulation/checking.hpp"

namespace ledemu::test {
namespace {

/// The wanted light is kept by quarters of a millisecond, and the commands take whole ones.
constexpr int cells_per_ms = 4;

/// The level as a cell begins and as it ends.
struct WantedCell {
    double first = 0;
    double last = 0;
};
using WantedCells = std::vector<WantedCell>;

struct SampleEasing {
    std::string name;
    std::array<double, 4> points;

    double operator()(double share) const {
        const auto curve = [](double a, double b, double u) {
            return 3 * a * u * (1 - u) * (1 - u) + 3 * b * u * u * (1 - u) + u * u * u;
        };
        if (name.empty()) return share;
        double u = 0.5;
        for (int bit = 2; bit < 24; ++bit) {
            u += std::ldexp(curve(points[0], points[2], u) < share ? 1 : -1, -bit);
        }
        return curve(points[1], points[3], u);
    }
};

/// A fade, or without a target a hold.
struct SampleMove {
    std::optional<std::array<int, 3>> target;
    int ms = 0;
    SampleEasing easing;
};

struct SampleTrack {
    std::vector<std::vector<std::string>> targets;
    int stagger_ms = 0;
    std::vector<SampleMove> moves;
};

class RandomPattern {
public:
    RandomPattern(unsigned seed, std::vector<std::string> outputs) : random_(seed) {
        once = below(4) == 0;
        if (once) text += "once\n";
        if (outputs.size() > 4 && below(4) == 0) add_wave(outputs);
        for (int tracks = 1 + below(2); tracks > 0 && !outputs.empty(); --tracks) {
            add_track(outputs);
        }
        for (const SampleTrack& track : tracks_) {
            int ms = once ? track.stagger_ms * static_cast<int>(track.targets.size() - 1) : 0;
            for (const SampleMove& move : track.moves) ms += move.ms;
            length_ms = std::max(length_ms, ms);
        }
        for (const SampleTrack& track : tracks_) render(track);
    }

    std::string text;
    bool once = false;
    int length_ms = 0;
    std::map<std::string, WantedCells> wanted;  ///< Played once, it has a last cell for the end.

private:
    int below(int limit) { return static_cast<int>(random_() % limit); }

    void add_wave(std::vector<std::string>& free) {
        free.resize(4 + below(static_cast<int>(free.size()) - 3));
        const int beat = 40 + below(200);
        const int peak = below(2) == 0 ? 255 : 30 + below(200);
        const int rise = beat * (1 + below(4));
        const int fall = beat * (1 + below(4));
        const int rest = beat * below(2) * below(8);
        SampleTrack& track = tracks_.emplace_back();
        track.stagger_ms = beat * (1 + below(2));
        track.moves = {{std::array{peak, peak, peak}, rise},
                       {std::array{0, 0, 0}, fall},
                       {std::nullopt, rest}};
        text += fmt::format("track {} stagger {}ms\nfade {} {}ms\nfade off {}ms\nhold {}ms\n",
                            fmt::join(free, ","), track.stagger_ms, peak, rise, fall, rest);
        for (const std::string& output : std::exchange(free, {})) track.targets.push_back({output});
    }

    void add_track(std::vector<std::string>& free) {
        SampleTrack& track = tracks_.emplace_back();
        const auto take_output = [&] {
            std::swap(free[below(static_cast<int>(free.size()))], free.back());
            std::string output = free.back();
            free.pop_back();
            return output;
        };
        is_led_ = free.size() >= 3 && below(3) == 0;
        if (is_led_) {
            track.targets.push_back({take_output(), take_output(), take_output()});
            text += fmt::format("led l{0} = {1}\ntrack l{0}\n", tracks_.size(),
                                fmt::join(track.targets[0], ","));
        } else {
            std::vector<std::string> names;
            for (int count = 1 + below(2) * below(4); count > 0 && !free.empty(); --count) {
                track.targets.push_back({names.emplace_back(take_output())});
            }
            track.stagger_ms = below(2) * below(400);
            text += fmt::format("track {} stagger {}ms\n", fmt::join(names, ","), track.stagger_ms);
        }
        for (int lines = 1 + below(3); lines > 0; --lines) add_command(track.moves, true);
        const int rest = 1 + below(200);
        text += fmt::format("hold {}ms\n", rest);
        track.moves.push_back({std::nullopt, rest});
    }

    void add_command(std::vector<SampleMove>& moves, bool may_repeat) {
        static const std::vector<SampleEasing> easings = {
            {},
            {},
            {"ease", {0.25, 0.1, 0.25, 1}},
            {"ease-in", {0.42, 0, 1, 1}},
            {"cubic-bezier(0.3,-0.4,0.6,1.5)", {0.3, -0.4, 0.6, 1.5}}};
        const auto level = [&] { return below(3) == 0 ? 255 * below(2) : below(256); };
        const auto time = [&] { return 1 + below(below(4) == 0 ? 30 : 600); };
        std::array<int, 3> value{level(), level(), level()};
        if (!is_led_) value.fill(value[0]);
        const std::string word =
            is_led_ ? fmt::format("#{:02x}", fmt::join(value, "")) : std::to_string(value[0]);
        const std::array<int, 3> off{};
        const SampleEasing& easing = easings[below(5)];
        const int first = time();
        const int second = time();
        switch (below(may_repeat ? 5 : 4)) {
            case 0:
                text += fmt::format("set {}\nhold {}ms\n", word, first);
                moves.insert(moves.end(), {{value}, {std::nullopt, first}});
                break;
            case 1:
                text += fmt::format("fade {} {}ms {}\n", word, first, easing.name);
                moves.push_back({value, first, easing});
                break;
            case 2:
                text += fmt::format("blink {} {}ms {}ms\n", word, first, second);
                moves.insert(moves.end(),
                             {{value}, {std::nullopt, first}, {off}, {std::nullopt, second}});
                break;
            case 3:
                text += fmt::format("breathe {} {}ms {}\n", word, 2 * first, easing.name);
                moves.insert(moves.end(), {{off}, {value, first, easing}, {off, first, easing}});
                break;
            default: add_repeat(moves);
        }
    }

    void add_repeat(std::vector<SampleMove>& moves) {
        const int count = 2 + below(4);
        text += fmt::format("repeat {}\n", count);
        std::vector<SampleMove> body;
        add_command(body, false);
        text += "end\n";
        for (int pass = 0; pass < count; ++pass)
            moves.insert(moves.end(), body.begin(), body.end());
    }

    WantedCells cells_of(const SampleTrack& track, std::size_t component, int delay_ms) const {
        double level = 0;
        for (const SampleMove& move : track.moves) {
            if (move.target && !once) level = (*move.target)[component];
        }
        WantedCells cells(once ? delay_ms * cells_per_ms : 0);
        for (const SampleMove& move : track.moves) {
            const double target = move.target ? (*move.target)[component] : level;
            const int count = move.ms * cells_per_ms;
            double before = level;
            for (int cell = 1; cell <= count; ++cell) {
                const double after = level + (target - level) * move.easing(1.0 * cell / count);
                cells.push_back({before, std::clamp(after, 0.0, 255.0)});
                before = cells.back().last;
            }
            level = target;
        }
        cells.resize(length_ms * cells_per_ms + (once ? 1 : 0), {level, level});
        if (!once)
            std::rotate(cells.begin(), cells.end() - delay_ms % length_ms * cells_per_ms,
                        cells.end());
        return cells;
    }

    void render(const SampleTrack& track) {
        int delay_ms = 0;
        for (const std::vector<std::string>& target : track.targets) {
            for (std::size_t component = 0; component < target.size(); ++component) {
                wanted[target[component]] = cells_of(track, component, delay_ms);
            }
            delay_ms += track.stagger_ms;
        }
    }

    std::mt19937 random_;
    std::vector<SampleTrack> tracks_;
    bool is_led_ = false;
};

/// Whether `level` is within `slack` of the range of `cell_at` from `cell - reach` to `cell +
/// reach`.
template <typename CellAt>
bool is_near_some(double level, double slack, int cell, int reach, CellAt cell_at) {
    bool has_higher = false;
    bool has_lower = false;
    for (int distance = 0; distance <= reach && !(has_higher && has_lower); ++distance) {
        for (const WantedCell other : {cell_at(cell - distance), cell_at(cell + distance)}) {
            has_higher = has_higher || std::max(other.first, other.last) >= level - slack;
            has_lower = has_lower || std::min(other.first, other.last) <= level + slack;
        }
    }
    return has_higher && has_lower;
}

/// Compares one period, which begins at `start_s`, in both directions. The grid adds a cell to the
/// time tolerance.
void expect_guarantee(const RandomPattern& pattern, const Compilation& result,
                      const Playback& playback, const std::string& output, double start_s) {
    const WantedCells& cells = pattern.wanted.at(output);
    const auto size = static_cast<int>(cells.size());
    const auto wanted = [&](int cell) {
        if (cell < 0 && start_s == 0) return WantedCell();
        return cells[pattern.once ? std::min(cell, size - 1) : (cell % size + size) % size];
    };
    const auto played = [&](int cell) {
        const auto at = [&](double when) {
            return 1.0 * playback.level(output, start_s + when / cells_per_ms / 1000);
        };
        return WantedCell{at(cell + 1e-6), at(cell + 1 - 1e-6)};
    };
    const auto reach =
        static_cast<int>(result.tolerances.time / microseconds(1000 / cells_per_ms)) + 1;
    const double slack = result.tolerances.value + 0.05;
    const int played_cells =
        result.period ? static_cast<int>(to_seconds(*result.period) * 1000 * cells_per_ms)
                      : size + 500 * cells_per_ms;
    for (int cell = 0; cell < played_cells; ++cell) {
        ASSERT_TRUE(is_near_some(played(cell).first, slack, cell, reach, wanted))
            << output << " is wrong at cell " << cell << " after " << start_s << " s";
    }
    for (int cell = 0; cell < size; ++cell) {
        ASSERT_TRUE(is_near_some(wanted(cell).first, slack, cell, reach, played))
            << output << " misses the level at cell " << cell << " after " << start_s << " s";
    }
}

// Bright light on many outputs is the pattern's own wish.
void expect_no_findings(const Program& program, const ChipInfo& chip) {
    EXPECT_THAT(program.remarks, testing::IsEmpty());
    for (const Finding& finding : check_program({&chip, program}).findings) {
        EXPECT_EQ(finding.warning.code, Warning::charge_pump_overload) << finding.message;
    }
}

/// What is judged is the file, read as any other.
void expect_guarantee(const RandomPattern& pattern, const Compilation& result,
                      ProgramFormat format) {
    const double length_s = pattern.length_ms / 1000.0;
    const double tolerance_s = to_seconds(result.tolerances.time);
    const double period_s = to_seconds(result.period.value_or(Time()));
    ASSERT_EQ(result.period.has_value(), !pattern.once);
    ASSERT_NEAR(result.period ? period_s : length_s, length_s, tolerance_s + 1e-9);

    const Program program =
        parse_program(format_compiled_program(result, format), "compiled", *result.chip);
    expect_no_findings(program, *result.chip);
    const Playback playback(program, *result.chip, 4 * period_s + length_s + 2 * tolerance_s + 0.6);
    EXPECT_THAT(playback.warnings(), testing::IsEmpty());
    for (const auto& [output, levels] : playback.levels()) {
        if (!pattern.wanted.contains(output)) {
            EXPECT_EQ(*std::max_element(levels.begin(), levels.end()), 0) << output;
            continue;
        }
        expect_guarantee(pattern, result, playback, output, 0);
        if (pattern.once) continue;
        expect_guarantee(pattern, result, playback, output, period_s);
        // Engines that drifted apart by a single cycle would make the fourth period differ.
        const auto period = levels.begin() + std::lround(period_s * 2048);
        EXPECT_TRUE(std::equal(period, period + (period - levels.begin()),
                               levels.begin() + 3 * (period - levels.begin())));
    }
}

class PatternGuarantee : public testing::TestWithParam<std::string> {};

// $LEDEMU_PATTERN_SEEDS asks for more patterns than the few that keep the suite quick.
TEST_P(PatternGuarantee, HoldsForRandomPatterns) {
    const ChipInfo& chip = chip_info(GetParam());
    std::vector<std::string> outputs = chip.outputs;
    outputs.resize(std::min<std::size_t>(outputs.size(), 10));
    const char* const asked = std::getenv("LEDEMU_PATTERN_SEEDS");
    const auto seeds = static_cast<unsigned>(asked != nullptr ? std::stoi(asked) : 6);
    unsigned first_seed = 0;
    for (const char letter : chip.name) first_seed = first_seed * 131 + letter;

    unsigned fitted = 0;
    for (unsigned seed = first_seed; seed != first_seed + seeds; ++seed) {
        const RandomPattern pattern(seed, outputs);
        SCOPED_TRACE(fmt::format("seed {}:\n{}", seed, pattern.text));
        CompileOptions options;
        if (seed % 3 == 1) options.tolerances = {milliseconds(25), 10};
        if (seed % 6 == 2) options.tolerances = {milliseconds(4), 2};
        // Linux has no driver for the LM8502, and cannot give the LP5562's W an engine of its own.
        options.for_linux = seed % 6 == 4 && chip.name != "lm8502" && !pattern.wanted.contains("W");
        const ProgramFormat format =
            options.for_linux ? ProgramFormat::linux_strings : ProgramFormat::source;
        try {
            expect_guarantee(pattern, compile_pattern(pattern.text, "p", chip, options), format);
            ++fitted;
        } catch (const Error& error) {
            const std::string& message = error.message();
            const std::size_t advice = message.find("--time-tolerance ");
            ASSERT_NE(advice, std::string::npos) << message;
            options.tolerances = {
                milliseconds(std::stoi(message.substr(advice + 17))),
                std::stoi(message.substr(message.find("--value-tolerance ") + 18))};
            expect_guarantee(pattern, compile_pattern(pattern.text, "p", chip, options), format);
        }
    }
    EXPECT_GE(fitted, seeds / 3);
}

INSTANTIATE_TEST_SUITE_P(EveryChip, PatternGuarantee,
                         testing::Values("lp55231", "lp5523", "lp8501", "lm8502", "lp5562",
                                         "lp5521"),
                         [](const auto& chip) { return chip.param; });

}  // namespace
}  // namespace ledemu::test
