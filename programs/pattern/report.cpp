#include "programs/pattern/report.hpp"

#include "programs/writer.hpp"
#include "support/json.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

std::vector<std::string_view> outputs_of(const Compilation::EngineUse& use, const ChipInfo& chip) {
    const std::vector<std::string_view> all = patterns::driven_outputs(chip);
    std::vector<std::string_view> names;
    for_each_bit(use.outputs, [&](int output) { names.push_back(all[output]); });
    return names;
}

/// `status=D7,D1,D2`, as `--rgb` takes it.
std::string led_option(const patterns::Led& led, const ChipInfo& chip) {
    const std::vector<std::string_view> names = patterns::driven_outputs(chip);
    return fmt::format("{}={},{},{}", led.name, names[led.outputs[0]], names[led.outputs[1]],
                       names[led.outputs[2]]);
}

}  // namespace

std::string format_compile_report(const Compilation& compilation) {
    const ChipInfo& chip = *compilation.chip;
    const patterns::Measurement& measured = compilation.measured;
    std::string text = fmt::format("{}: {} words used, {} free\n", chip.part_number(),
                                   compilation.words_used(), compilation.words_free());
    for (const Compilation::EngineUse& use : compilation.engines) {
        text += fmt::format("  Engine {}: {} words, for {}\n", use.engine + 1, use.words,
                            join(outputs_of(use, chip), " "));
    }
    for (const RegisterSetting& setting : compilation.program.settings) {
        text += fmt::format("  Needs {}\n", format_register_setting(setting, chip));
    }
    text +=
        fmt::format("  Period: {}; the pattern lasts {}\n",
                    compilation.period ? format_time(*compilation.period) : "none, it plays once",
                    format_time(compilation.length));
    text += fmt::format("  Worst errors: {} in time, of {} allowed; {} in level, of {} allowed\n",
                        format_time(measured.time_error), format_time(compilation.tolerances.time),
                        measured.value_error, compilation.tolerances.value);
    return text + fmt::format("  Mean current: {:.3f} mA in the LEDs, {:.3f} mA from the supply\n",
                              measured.mean_led_ma, measured.mean_supply_ma);
}

std::string format_compile_json(const Compilation& compilation) {
    const ChipInfo& chip = *compilation.chip;
    const patterns::Measurement& measured = compilation.measured;
    JsonItems engines;
    for (const Compilation::EngineUse& use : compilation.engines) {
        JsonItems engine;
        engine.add("engine", use.engine + 1);
        engine.add("start_address", *compilation.program.starts[use.engine]);
        engine.add("words", use.words);
        engine.add("outputs", json_array(outputs_of(use, chip), json_text));
        engines.add(engine.object());
    }
    JsonItems report;
    report.add("chip", json_text(chip.name));
    report.add("words_used", compilation.words_used());
    report.add("words_free", compilation.words_free());
    report.add("engines", engines.array());
    for (const RegisterSetting& setting : compilation.program.settings) {
        report.add(lower_case(chip.registers[setting.field.address].name), setting.value);
    }
    report.add("repeats", compilation.period.has_value());
    report.add("length_s", to_seconds(compilation.length));
    if (compilation.period) {
        report.add("period_ticks", nominal_ticks(*compilation.period).count());
        report.add("period_s", to_seconds(*compilation.period));
    }
    report.add("time_tolerance_s", to_seconds(compilation.tolerances.time));
    report.add("value_tolerance", compilation.tolerances.value);
    report.add("worst_time_error_s", to_seconds(measured.time_error));
    report.add("worst_value_error", measured.value_error);
    report.add("mean_led_current_ma", fmt::format("{:.4f}", measured.mean_led_ma));
    report.add("mean_supply_current_ma", fmt::format("{:.4f}", measured.mean_supply_ma));
    report.add("leds", json_array(compilation.leds, [&](const patterns::Led& led) {
                   return json_text(led_option(led, chip));
               }));
    report.add("source_lines", json_array(compilation.program.source, [](const auto& line) {
                   return std::to_string(line.number);
               }));
    return report.document();
}

std::string format_compiled_program(const Compilation& compilation, ProgramFormat format,
                                    std::string_view path) {
    if (format == ProgramFormat::source) return compilation.source;
    return format_program(compilation.program, *compilation.chip, format, path);
}

}  // namespace ledemu
