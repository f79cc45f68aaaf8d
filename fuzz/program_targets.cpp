#include "fuzz/program_targets.hpp"

#include <array>

#include "chips/catalogue.hpp"
#include "fuzz/checks.hpp"
#include "programs/reader.hpp"
#include "programs/writer.hpp"

namespace ledemu {
namespace {

void require_reads_back(const Program& program, const ChipInfo& chip, ProgramFormat format) {
    const std::string text = format_program(program, chip, format);
    Program again;
    const bool read = accepts([&] { again = parse_program(text, "written", chip); });
    const bool holds_starts = omissions(program, chip, format).empty();
    require(
        read && again.words == program.words && (!holds_starts || again.starts == program.starts),
        "what is written reads back:\n" + text);
}

/// Writing is much slower than reading, so each input tries one format.
void exercise_writer(const Program& program, const ChipInfo& chip, std::size_t choice) {
    using enum ProgramFormat;
    constexpr std::array formats{source,  ti_hex, he2,           ti_bits,   source, c_array,
                                 listing, source, linux_strings, intel_hex, source};
    const ProgramFormat format = formats[choice % formats.size()];
    if (format == listing || format == linux_strings) {
        accepts([&] { require_printable(format_program(program, chip, format)); });
    } else {
        require_reads_back(program, chip, format);
    }
}

/// Tries the chips in turn, from one that the input's size picks, until one accepts the program.
bool fuzz_program(std::string_view input, const ReadOptions& options) {
    constexpr std::array names{"lp55231", "lp5521", "lm8502", "lp5523", "lp5562", "lp8501"};
    // Three in a row cover the instruction sets. A script's files differ from driver to driver.
    const std::size_t attempts = options.format == ProgramFormat::sysfs_script ? names.size() : 3;
    for (std::size_t attempt = 0; attempt < attempts; ++attempt) {
        const ChipInfo& chip = *find_chip(names[(input.size() + attempt) % names.size()]);
        Program program;
        if (!accepts([&] { program = parse_program(input, "input", chip, options); })) continue;
        for (const Program::Remark& remark : program.remarks) require_printable(remark.message);
        for (const std::string& note : program.notes) require_printable(note);
        require(!program.repeat_from || *program.repeat_from < program.later_writes.size(),
                "a loop goes back to a write");
        if (!only_sets_registers(program)) exercise_writer(program, chip, input.size());
        return true;
    }
    return false;
}

template <ProgramFormat Format>
bool fuzz_format(std::string_view input) {
    return fuzz_program(input, {.format = Format});
}

template <ProgramFormat Format>
bool fuzz_format_with_choice(std::string_view input) {
    return fuzz_format<Format>(input) || fuzz_program(input, {.format = Format, .selection = "on"});
}

bool fuzz_script(std::string_view input) {
    constexpr ProgramFormat format = ProgramFormat::sysfs_script;
    return fuzz_program(input, {.format = format, .skip_opening_sleeps = input.size() % 2 == 0}) ||
           fuzz_program(input, {.format = format, .selection = "1-0032"});
}

bool fuzz_board_file(std::string_view input) {
    return fuzz_format<ProgramFormat::c_array>(input) ||
           fuzz_program(input, {.format = ProgramFormat::c_array, .selection = "2"});
}

bool fuzz_eeprom(std::string_view input) {
    const ChipInfo& chip = *find_chip("lp5520");
    Program program;
    if (!accepts([&] { program = parse_program(input, "input", chip); })) return false;
    const std::string table = format_program(program, chip, ProgramFormat::calibration_table);
    require(parse_program(table, "written", chip).eeprom == program.eeprom, "a table reads back");
    return true;
}

bool fuzz_detection(std::string_view input) {
    return fuzz_program(input, {});
}

}  // namespace

std::vector<FuzzTarget> program_fuzz_targets() {
    return {
        {"source", fuzz_format<ProgramFormat::source>},
        {"hex", fuzz_format<ProgramFormat::ti_hex>},
        {"he2", fuzz_format<ProgramFormat::he2>},
        {"bits", fuzz_format<ProgramFormat::ti_bits>},
        {"raw", fuzz_format<ProgramFormat::raw>},
        {"ihex", fuzz_format<ProgramFormat::intel_hex>},
        {"c", fuzz_format_with_choice<ProgramFormat::c_array>},
        {"linux", fuzz_format<ProgramFormat::linux_strings>},
        {"mce", fuzz_format_with_choice<ProgramFormat::mce>},
        {"list", fuzz_format_with_choice<ProgramFormat::list>},
        {"board", fuzz_board_file},
        {"script", fuzz_script},
        {"eeprom", fuzz_eeprom},
        {"detection", fuzz_detection},
    };
}

}  // namespace ledemu
