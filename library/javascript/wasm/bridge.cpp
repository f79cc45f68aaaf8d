// What JavaScript needs beside the C API: the command, callbacks, and readers of times and files.

#include <algorithm>

#include "chips/catalogue.hpp"
#include "ledemu/ledemu.h"
#include "linkage.hpp"
#include "programs/disassembler.hpp"
#include "programs/formats/detection.hpp"
#include "simulation/scenario/load_line.hpp"
#include "simulation/scenario/parser.hpp"
#include "support/json.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"

/// The command's `main`, which the build renames.
int command_main(int argc, char** argv);

LEDEMU_IMPORT("callbacks", "event") void relay_event(void* context, const void* event);
LEDEMU_IMPORT("callbacks", "change")
void relay_change(void* context, const char* signal, std::int64_t time_ns, double value);

namespace {

/// Keeps a result until the next, so that JavaScript has nothing to free.
const char* kept_for_javascript(std::string text) {
    static std::string latest;
    latest = std::move(text);
    return latest.c_str();
}

}  // namespace

LEDEMU_EXPORT("run_command") int run_command(int argc, char** argv) {
    return command_main(argc, argv);
}

/// JavaScript cannot make a function pointer. This one serves for lines, warnings and accesses.
LEDEMU_EXPORT("event_callback") void* event_callback() {
    return reinterpret_cast<void*>(relay_event);
}

LEDEMU_EXPORT("change_callback") ledemu_signal_callback change_callback() {
    return relay_change;
}

/// A time such as `1.5ms`, or -1 if the text is none.
LEDEMU_EXPORT("time_in_ns") std::int64_t time_in_ns(const char* text) {
    try {
        return ledemu::parse_time(text) / ledemu::nanoseconds(1);
    } catch (const ledemu::Error&) {
        return -1;
    }
}

/// `scenario`, or the name of a program format. Null if the file is in none.
LEDEMU_EXPORT("file_format")
const char* file_format(const char* name, const char* content, std::size_t size) {
    using namespace ledemu;
    try {
        if (has_scenario_extension(name) || looks_like_scenario({content, size})) return "scenario";
        return kept_for_javascript(std::string(name_of(detect_format({content, size}, name))));
    } catch (const Error&) {
        return nullptr;
    }
}

/// The file as UTF-8 with LF, whatever its encoding. Null if it is not text.
LEDEMU_EXPORT("file_text") const char* file_text(const char* content, std::size_t size) {
    try {
        std::string text;
        ledemu::LineReader lines("", {content, size});
        while (const std::optional<std::string_view> line = lines.next()) {
            text.append(*line).append(lines.terminated() ? "\n" : "");
        }
        return kept_for_javascript(std::move(text));
    } catch (const ledemu::Error&) {
        return nullptr;
    }
}

/// `Layout` of ../src/programs.js, as JSON. Null unless it is a program for that chip's engines.
LEDEMU_EXPORT("program_layout")
const char* program_layout(const char* chip_name, const char* name, const char* content,
                           std::size_t size, const char* options) {
    using namespace ledemu;
    const ChipInfo* const chip = find_chip(chip_name);
    if (chip == nullptr || chip->instructions == nullptr) return nullptr;
    try {
        WordReader words(options, {});
        const Program program =
            parse_load_options(words, *chip, ProgramText{name, {content, size}}).program;
        const std::vector<DisassembledWord> memory = disassemble(program, *chip);
        JsonItems json;
        json.add("wordsUsed", std::count_if(memory.begin(), memory.end(),
                                            [](const auto& word) { return !word.is_unused; }));
        json.add("sourceLines", json_array(program.source, [](const Program::SourceLine& line) {
                     return std::to_string(line.number);
                 }));
        return kept_for_javascript(json.object());
    } catch (const Error&) {
        return nullptr;
    }
}
