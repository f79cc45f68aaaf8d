#include "programs/pattern/compiler.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "programs/assembler.hpp"
#include "programs/pattern/language/line_scanner.hpp"
#include "programs/pattern/language/parser.hpp"
#include "programs/pattern/language/renderer.hpp"
#include "programs/pattern/levels_csv.hpp"
#include "programs/pattern/misfit.hpp"
#include "programs/pattern/routing.hpp"
#include "programs/pattern/source_text.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace patterns {
namespace {

// The second lets the value tolerance make an output glow where it should be dark.
constexpr Effort usual_effort{.beam_width = 16, .allowance = 2'000'000, .limit = 44'000'000};
constexpr Effort lenient_effort{
    .beam_width = 16, .allowance = 2'000'000, .limit = 14'000'000, .keeps_dark = false};
constexpr Effort last_effort{
    .beam_width = 48, .allowance = 8'000'000, .limit = 32'000'000, .keeps_dark = false};

/// Past this much work, no further attempt is begun.
constexpr std::int64_t work_for_the_last_effort = 50'000'000;
constexpr std::int64_t work_for_advice = 130'000'000;

Pattern read_pattern(std::string_view text, const std::string& name, const ChipInfo& chip,
                     const InputOptions& options) {
    if (!begins_as_pattern(text, name) && is_levels_csv(text, name)) {
        return read_levels_csv(text, name, chip, options);
    }
    return render_pattern(parse_pattern(text, name, chip), name, chip, options);
}

void check_tolerances(Tolerances tolerances) {
    if (tolerances.time < Time() || tolerances.time > widest_time_tolerance) {
        throw Error("the time tolerance must be from 0 to " + format_time(widest_time_tolerance));
    }
    if (tolerances.value < 0 || tolerances.value > full_level) {
        throw Error("the value tolerance must be from 0 to 255");
    }
}

Program assemble_source(const SourceText& source, const Pattern& pattern, const ChipInfo& chip) {
    Program program = assemble(source.text, pattern.name, chip);
    fit_to_chip(program, chip);
    for (Program::SourceLine& line : program.source) {
        if (line.number != 0) line.number = source.pattern_lines[line.number - 1];
    }
    return program;
}

/// One period, or a time by which every engine has ended.
Time running_time(const Plan& plan) {
    if (plan.period != 0) return cycle_time * plan.period;
    CycleCount longest = 0;
    for (const EnginePlan& part : plan.engines) longest = std::max(longest, duration_of(part.code));
    return cycle_time * (longest + 2);
}

Compilation finish(Plan plan, const Pattern& pattern, const ChipInfo& chip, Tolerances tolerances,
                   EngineLimits limits) {
    const std::optional<RegisterSetting> led_map = assign_engines(plan, chip, limits);
    SourceText source = write_source(plan, led_map, pattern, chip, tolerances);
    Compilation result{.chip = &chip,
                       .program = assemble_source(source, pattern, chip),
                       .source = std::move(source.text),
                       .leds = pattern.leds,
                       .tolerances = tolerances,
                       .length = pattern.length};
    const std::optional<Measurement> measured =
        prove(result.program, running_time(plan), pattern, chip, tolerances);
    if (!measured) {
        throw Error({pattern.name},
                    "the compiled program failed its proof on the emulator, which is a bug in "
                    "ledemu; other tolerances may avoid it");
    }
    result.measured = *measured;
    if (!pattern.once) result.period = running_time(plan);
    for (const EnginePlan& part : plan.engines) {
        result.engines.push_back({part.engine, part.words, part.outputs});
    }
    return result;
}

Compilation compile(std::string_view text, const std::string& name, const ChipInfo& chip,
                    const CompileOptions& options) {
    const InstructionSet& set = instructions_of(chip);
    const Tolerances tolerances = options.tolerances;
    check_tolerances(tolerances);
    const Pattern pattern = read_pattern(text, name, chip, {options.once, tolerances.value == 0});
    const EngineLimits limits = engine_limits(pattern, chip, options.for_linux);
    std::int64_t work = 0;
    const auto attempt = [&](const Pattern& wanted, Tolerances within, const Effort& effort) {
        Attempt result = plan_program(wanted, set, within, limits, effort);
        work += result.work;
        return std::move(result.plan);
    };
    std::optional<Plan> plan = attempt(pattern, tolerances, usual_effort);
    if (!plan) plan = attempt(pattern, tolerances, lenient_effort);
    // A window as wide as the pattern leaves the search nothing to follow.
    if (!plan && tolerances.time > pattern.length / 2 && work < work_for_the_last_effort) {
        plan = attempt(pattern, {pattern.length / 8, tolerances.value}, lenient_effort);
    }
    if (!plan && work < work_for_the_last_effort) plan = attempt(pattern, tolerances, last_effort);
    if (plan) return finish(std::move(*plan), pattern, chip, tolerances, limits);

    // The advice holds because a compilation that follows it makes the very same attempt.
    std::optional<Pattern> unrounded;
    if (tolerances.value == 0) unrounded = read_pattern(text, name, chip, {options.once});
    throw misfit_error(pattern, chip, options.for_linux, tolerances, [&](Tolerances wider) {
        const Pattern& wanted = unrounded && wider.value > 0 ? *unrounded : pattern;
        return work < work_for_advice && attempt(wanted, wider, lenient_effort).has_value();
    });
}

}  // namespace
}  // namespace patterns

int parse_value_tolerance(std::string_view text) {
    return static_cast<int>(parse_integer(text, "value tolerance", 0, patterns::full_level));
}

int Compilation::words_used() const {
    int words = 0;
    for (const EngineUse& use : engines) words += use.words;
    return words;
}

int Compilation::words_free() const {
    return chip->instructions->memory_words - words_used();
}

Compilation compile_pattern(std::string_view text, const std::string& name, const ChipInfo& chip,
                            const CompileOptions& options) {
    return patterns::compile(text, name, chip, options);
}

Program program_from_pattern(std::string_view text, const std::string& name, const ChipInfo& chip) {
    try {
        return compile_pattern(text, name, chip).program;
    } catch (const patterns::Misfit& misfit) {
        throw Error(misfit.location(),
                    misfit.message() + "\nnote: `ledemu compile` takes these options");
    }
}

// `led = [...]` is Python, and `fade:` is a label.
bool begins_as_pattern(std::string_view text, const std::string& name) {
    constexpr std::array<std::string_view, 9> openings{"led",   "track",   "once",  "hold",  "fade",
                                                       "blink", "breathe", "linux", "repeat"};
    LineReader lines(name, text);
    while (const std::optional<std::string_view> line = lines.next()) {
        const std::string code = lower_case(patterns::without_pattern_comment(*line));
        std::string_view rest = code;
        const std::string_view word = take_word(rest);
        if (word.empty()) continue;
        const bool has_operand = trim(rest).find_first_of(":=([") != 0;
        return has_operand && std::count(openings.begin(), openings.end(), word) != 0;
    }
    return false;
}

}  // namespace ledemu
