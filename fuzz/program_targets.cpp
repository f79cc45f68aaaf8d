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
    constexpr std::size_t families = 3;
    for (std::size_t attempt = 0; attempt < families; ++attempt) {
        const ChipInfo& chip = *find_chip(names[(input.size() + attempt) % names.size()]);
        Program program;
        if (!accepts([&] { program = parse_program(input, "input", chip, options); })) continue;
        for (const Program::Remark& remark : program.remarks) require_printable(remark.message);
        exercise_writer(program, chip, input.size());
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
        {"detection", fuzz_detection},
    };
}

}  // namespace ledemu
