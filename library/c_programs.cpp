// The C functions that work on a program without a board.

#include "analysis/phrases.hpp"
#include "analysis/report.hpp"
#include "arguments.hpp"
#include "emulator/names.hpp"
#include "programs/pattern/levels_csv.hpp"
#include "programs/pattern/report.hpp"
#include "programs/writer.hpp"
#include "simulation/checking.hpp"
#include "support/text.hpp"

namespace ledemu::library {
namespace {

struct Result : ledemu_result {
    std::string output;
    std::string message_lines;
    std::string report_json;

    void add_message(const std::string& line) { message_lines += line + '\n'; }
};

/// `work` fills in the output and the messages. Null if there is no memory even for the result.
template <typename Work>
ledemu_result* make_result(Work work) noexcept {
    auto* const result = new (std::nothrow) Result{{LEDEMU_OK, "", 0, "", ""}};
    if (result == nullptr) return nullptr;
    try {
        try {
            work(*result);
        } catch (const Error& error) {
            result->status = LEDEMU_ERROR;
            result->output.clear();
            result->add_message(error.what());
        }
        result->data = result->output.c_str();
        result->size = result->output.size();
        result->messages = result->message_lines.c_str();
        result->json = result->report_json.c_str();
    } catch (...) {
        result->status = LEDEMU_FATAL;
        result->messages = "error: out of memory, or a fault in ledemu itself\n";
    }
    return result;
}

ProgramSetup read_setup(const char* chip, const std::optional<ProgramText>& file,
                        const char* options) {
    const ChipPlacement placement = parse_chip_description(required(chip, "chip"));
    const action::Load load = parse_program_with_options(
        *placement.info, file, optional_text(options).value_or(""), {.skip_opening_sleeps = true});
    return {placement.info, load.program, load.settings, placement.inputs};
}

void write_program_to(Result& result, const Program& program, const ChipInfo& chip,
                      ProgramFormat format) {
    for (const Program::Remark& remark : program.remarks) {
        result.add_message(warning_line(remark.warning, remark.message));
    }
    result.output = format_program(program, chip, format);
    for (const auto& notes : {program.notes, omissions(program, chip, format)}) {
        for (const std::string& note : notes) result.add_message("note: " + printable(note));
    }
}

bool wants_json(OptionalText format) {
    if (!format || same_name(*format, "text")) return false;
    if (same_name(*format, "json")) return true;
    throw Error(fmt::format("unknown report format {}; choose text or json", quote(*format)));
}

CompileOptions parse_compile_options(std::string_view text) {
    CompileOptions options;
    for (const std::string_view option : split_words(text)) {
        const std::size_t equals = option.find('=');
        const std::string_view name = option.substr(0, equals);
        const std::string_view value = equals < option.size() ? option.substr(equals + 1) : "";
        if (same_name(option, "once")) {
            options.once = true;
        } else if (same_name(name, "time-tolerance")) {
            options.tolerances.time = parse_time(value);
        } else if (same_name(name, "value-tolerance")) {
            options.tolerances.value = parse_value_tolerance(value);
        } else {
            throw Error(fmt::format(
                "unknown option {}; choose from once, time-tolerance=TIME, value-tolerance=LEVELS",
                quote(option)));
        }
    }
    return options;
}

}  // namespace
}  // namespace ledemu::library

using namespace ledemu;
using namespace ledemu::library;

ledemu_result* ledemu_assemble(const char* chip, const char* name, const void* content, size_t size,
                               const char* options, const char* format) {
    return make_result([&](Result& result) {
        const ProgramSetup setup = read_setup(chip, optional_program(name, content, size), options);
        write_program_to(result, setup.program, *setup.chip,
                         format != nullptr ? parse_format(format, FormatUse::write)
                                           : output_format_for("", *setup.chip));
    });
}

ledemu_result* ledemu_disassemble(const char* chip, const char* name, const void* content,
                                  size_t size, const char* options) {
    return ledemu_assemble(chip, name, content, size, options, "source");
}

ledemu_result* ledemu_check(const char* chip, const char* name, const void* content, size_t size,
                            const char* options, const char* format, int64_t budget) {
    return make_result([&](Result& result) {
        const bool json = wants_json(optional_text(format));
        if (budget != 0 && (budget < smallest_budget || budget > largest_budget)) {
            throw Error(fmt::format("the budget must be {} to {} steps, or 0 for the usual",
                                    smallest_budget, largest_budget));
        }
        const ProgramSetup setup = read_setup(chip, optional_program(name, content, size), options);
        const CheckReport report = check_program(setup, budget != 0 ? budget : usual_budget);
        result.output = json ? check_as_json(report, setup.program)
                             : check_as_text(report, *setup.chip, setup.program);
        for (const std::string& note : setup.program.notes) {
            result.add_message("note: " + printable(note));
        }
    });
}

ledemu_result* ledemu_compile(const char* chip, const char* name, const void* content, size_t size,
                              const char* options, const char* format) {
    return make_result([&](Result& result) {
        const ChipInfo& info = *parse_chip_description(required(chip, "chip")).info;
        const ProgramFormat output =
            parse_format(optional_text(format).value_or("source"), FormatUse::write);
        CompileOptions settings = parse_compile_options(optional_text(options).value_or(""));
        settings.for_linux = output == ProgramFormat::linux_strings;
        const ProgramText file =
            file_in_memory(name, content, size, patterns::levels_csv_size_limit);

        const Compilation compilation = compile_pattern(file.content, file.name, info, settings);
        result.output = format_compiled_program(compilation, output);
        result.message_lines = format_compile_report(compilation);
        for (const std::string& note : omissions(compilation.program, info, output)) {
            result.add_message("note: " + note);
        }
        result.report_json = format_compile_json(compilation);
    });
}

void ledemu_free_result(ledemu_result* result) {
    delete static_cast<Result*>(result);
}
