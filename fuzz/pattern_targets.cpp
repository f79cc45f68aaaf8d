#include "fuzz/pattern_targets.hpp"

#include <algorithm>

#include "chips/catalogue.hpp"
#include "fuzz/checks.hpp"
#include "programs/pattern/compiler.hpp"
#include "programs/pattern/language/parser.hpp"
#include "programs/pattern/language/renderer.hpp"
#include "programs/pattern/levels_csv.hpp"
#include "programs/pattern/misfit.hpp"

namespace ledemu {
namespace {

using LightReader = patterns::Pattern (*)(std::string_view text, const std::string& name,
                                          const ChipInfo& chip, const patterns::InputOptions&);

void require_sound_waveform(const patterns::Waveform& levels, Time length) {
    const auto is_disordered = [](const patterns::LevelStep& a, const patterns::LevelStep& b) {
        return a.time >= b.time;
    };
    const auto is_a_level = [](const patterns::LevelStep& step) {
        return step.halves >= 0 && step.halves <= 2 * patterns::full_level;
    };
    require(!levels.empty() && levels.front().time == Time() && levels.back().time <= length &&
                std::adjacent_find(levels.begin(), levels.end(), is_disordered) == levels.end(),
            "a waveform's times rise from 0 to the length");
    require(std::all_of(levels.begin(), levels.end(), is_a_level), "levels are from 0 to 255");
}

/// Light that was read may only fail to fit. Any other Error, such as a failed proof, is a fault.
void exercise_compiler(std::string_view input, const std::string& name, const ChipInfo& chip,
                       const CompileOptions& options) {
    try {
        require_printable(compile_pattern(input, name, chip, options).source);
    } catch (const patterns::Misfit& misfit) {
        require_printable(misfit.what());
    }
}

/// The input's size picks the options. Only simple light is compiled, since the search is slow.
bool fuzz_light(std::string_view input, const std::string& name, LightReader read) {
    constexpr std::size_t few_steps = 40;
    constexpr std::array<patterns::Tolerances, 3> tolerances{
        {{}, {Time(), 0}, {milliseconds(200), 40}}};
    const CompileOptions options{input.size() % 2 == 0, tolerances[input.size() % 3]};
    const patterns::InputOptions reading{options.once, options.tolerances.value == 0};
    for (const char* chip_name : {"lp5562", "lp55231", "lm8502"}) {
        const ChipInfo& chip = *find_chip(chip_name);
        patterns::Pattern light;
        if (!accepts([&] { light = read(input, name, chip, reading); })) continue;
        require(light.length <= patterns::longest_pattern, "the length is within its limit");
        std::size_t steps = 0;
        for (const patterns::Pattern::Output& output : light.outputs) {
            require_sound_waveform(output.levels, light.length);
            steps += output.levels.size();
        }
        if (steps <= few_steps) exercise_compiler(input, name, chip, options);
        return true;
    }
    return false;
}

bool fuzz_pattern(std::string_view input) {
    return fuzz_light(input, "input", [](auto text, auto& name, auto& chip, auto& options) {
        return patterns::render_pattern(patterns::parse_pattern(text, name, chip), name, chip,
                                        options);
    });
}

bool fuzz_levels(std::string_view input) {
    return fuzz_light(input, "input.csv", patterns::read_levels_csv);
}

}  // namespace

std::vector<FuzzTarget> pattern_fuzz_targets() {
    return {{"pattern", fuzz_pattern}, {"levels", fuzz_levels}};
}

}  // namespace ledemu
