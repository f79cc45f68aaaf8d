#include "programs/writer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "programs/eeprom_image.hpp"
#include "programs/formats/c_array.hpp"
#include "programs/formats/intel_hex.hpp"
#include "programs/formats/linux_file.hpp"
#include "programs/formats/listing.hpp"
#include "programs/formats/raw_binary.hpp"
#include "programs/formats/source_writer.hpp"
#include "programs/formats/ti_bits.hpp"
#include "programs/formats/ti_hex.hpp"
#include "support/output_file.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

std::string as_set_options(std::span<const RegisterSetting> settings, const ChipInfo& chip) {
    std::string options;
    for (const RegisterSetting& setting : settings) {
        // Only a program's own settings can leave an idle engine in direct mode.
        if (setting.field.address == EngineRegisters::mode) continue;
        options += " --set " + format_register_setting(setting, chip);
    }
    return options;
}

// The register's value after the program's settings.
Byte value_after_settings(const Program& program, const RegisterInfo& info) {
    Byte value = info.reset;
    for (const RegisterSetting& setting : program.settings) {
        if (setting.field.address == info.address)
            value = setting.field.insert(value, setting.value);
    }
    return value;
}

void add_linux_omissions(std::vector<std::string>& notes, const Program& program,
                         const ChipInfo& chip) {
    std::vector<RegisterSetting> lost = program.settings;
    for (const RegisterSetting& order : rgb_order_settings(chip)) {
        std::erase_if(lost, [&](const RegisterSetting& setting) {
            return setting.field.address == order.field.address;
        });
        const Byte own_order = value_after_settings(program, chip.registers[order.field.address]);
        if (own_order == order.value) continue;
        notes.push_back(fmt::format(
            "under Linux engine 1 is red, 2 green and 3 blue (LED_MAP=0x{:02X}), but this program "
            "has LED_MAP=0x{:02X}, so its colours will differ; move the code to those engines",
            order.value, own_order));
    }
    if (!lost.empty()) {
        notes.push_back("Linux's strings hold no register settings; run the file with" +
                        as_set_options(lost, chip));
    }
}

}  // namespace

std::string format_program(const Program& program, const ChipInfo& chip, ProgramFormat format,
                           std::string_view path) {
    if (takes_eeprom_image(chip)) return format_eeprom(program, format);
    const InstructionSet& set = instructions_of(chip);
    if (only_sets_registers(program)) {
        throw Error({program.name},
                    "the script starts no engine at first, so there is no program to write; "
                    "`ledemu run` plays it");
    }
    switch (format) {
        case ProgramFormat::source: return format_source(program, chip);
        case ProgramFormat::ti_hex: return format_ti_hex(program, set);
        case ProgramFormat::he2: return format_he2(program, set);
        case ProgramFormat::ti_bits: return format_ti_bits(program, set);
        case ProgramFormat::raw: return format_raw_binary(program, set);
        case ProgramFormat::intel_hex: return format_intel_hex(memory_bytes(program, set));
        case ProgramFormat::c_array: return format_c_array(program, chip, path);
        case ProgramFormat::linux_strings: return format_linux_file(program, chip);
        case ProgramFormat::listing: return format_listing(program, chip);
        case ProgramFormat::calibration_table:
            throw Error("a calibration table is for the LP5520; choose another format");
        case ProgramFormat::list:
        case ProgramFormat::sysfs_script:
        case ProgramFormat::pattern:
        case ProgramFormat::mce: break;
    }
    throw Error(fmt::format("ledemu does not write the format {}", name_of(format)));
}

ProgramFormat output_format_for(std::string_view path, const ChipInfo& chip) {
    if (!takes_eeprom_image(chip)) return format_for_output(path);
    const bool is_table = lower_case(path).ends_with(".csv");
    return format_for_output(path,
                             is_table ? ProgramFormat::calibration_table : ProgramFormat::raw);
}

void write_program(const Program& program, const ChipInfo& chip, const std::string& path) {
    const std::string content = format_program(program, chip, output_format_for(path, chip), path);
    OutputFile file(path);
    file.write(content);
    file.commit();
}

std::vector<std::string> omissions(const Program& program, const ChipInfo& chip,
                                   ProgramFormat format) {
    std::vector<std::string> notes;
    if (takes_eeprom_image(chip)) return notes;
    if (!program.later_writes.empty()) {
        notes.push_back(
            fmt::format("this is only the program that the script starts first; no format holds "
                        "its later writes, from line {} on",
                        program.later_writes.front().line));
    }
    if (format == ProgramFormat::source || format == ProgramFormat::listing) return notes;
    if (format == ProgramFormat::linux_strings) {
        add_linux_omissions(notes, program, chip);
        return notes;
    }

    if (!program.settings.empty()) {
        notes.push_back(
            fmt::format("the format {} holds no register settings; have the driver make them, or "
                        "run the file with{}",
                        name_of(format), as_set_options(program.settings, chip)));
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
