#include "programs/writer.hpp"

#include <fmt/format.h>

#include "programs/formats/c_array.hpp"
#include "programs/formats/intel_hex.hpp"
#include "programs/formats/linux_file.hpp"
#include "programs/formats/listing.hpp"
#include "programs/formats/raw_binary.hpp"
#include "programs/formats/source_writer.hpp"
#include "programs/formats/ti_bits.hpp"
#include "programs/formats/ti_hex.hpp"
#include "support/output_file.hpp"

namespace ledemu {

std::string format_program(const Program& program, const ChipInfo& chip, ProgramFormat format,
                           std::string_view path) {
    const InstructionSet& set = instructions_of(chip);
    switch (format) {
        case ProgramFormat::source: return format_source(program, chip);
        case ProgramFormat::ti_hex: return format_ti_hex(program, set);
        case ProgramFormat::he2: return format_he2(program, set);
        case ProgramFormat::ti_bits: return format_ti_bits(program, set);
        case ProgramFormat::raw: return format_raw_binary(program, set);
        case ProgramFormat::intel_hex: return format_intel_hex(program, set);
        case ProgramFormat::c_array: return format_c_array(program, chip, path);
        case ProgramFormat::linux_strings: return format_linux_file(program, chip);
        case ProgramFormat::listing: return format_listing(program, chip);
        case ProgramFormat::mce: break;
    }
    throw Error(fmt::format("ledemu does not write the format {}", name_of(format)));
}

void write_program(const Program& program, const ChipInfo& chip, const std::string& path) {
    const std::string content = format_program(program, chip, format_for_output(path), path);
    OutputFile file(path);
    file.write(content);
    file.commit();
}

std::vector<std::string> omissions(const Program& program, const ChipInfo& chip,
                                   ProgramFormat format) {
    if (format == ProgramFormat::source || format == ProgramFormat::listing ||
        format == ProgramFormat::linux_strings) {
        return {};
    }
    std::vector<std::string> notes;
    if (!program.settings.empty()) {
        std::string options;
        for (const RegisterSetting& setting : program.settings) {
            options += " --set " + format_register_setting(setting, chip);
        }
        notes.push_back(
            fmt::format("the format {} holds no register settings; have the driver make them, or "
                        "run the file with{}",
                        name_of(format), options));
    }
    const bool holds_starts = format == ProgramFormat::ti_hex || format == ProgramFormat::c_array;
    if (!holds_starts && program.starts != default_starts(program, instructions_of(chip))) {
        notes.push_back(
            fmt::format("the format {} holds no start addresses; run the file with --start {}",
                        name_of(format), format_start_addresses(program.starts)));
    }
    if (!program.prelude.empty()) {
        notes.push_back(fmt::format(
            "the format {} does not hold the mapping tables' addresses, which Linux's driver sets "
            "beforehand; a program that opens with mux_map_next needs them",
            name_of(format)));
    }
    return notes;
}

}  // namespace ledemu
