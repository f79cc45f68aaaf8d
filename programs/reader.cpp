#include "programs/reader.hpp"

#include <fmt/format.h>

#include "programs/assembler.hpp"
#include "programs/eeprom_image.hpp"
#include "programs/formats/c_array.hpp"
#include "programs/formats/calibration_table.hpp"
#include "programs/formats/detection.hpp"
#include "programs/formats/intel_hex.hpp"
#include "programs/formats/linux_file.hpp"
#include "programs/formats/list_reader.hpp"
#include "programs/formats/mce_ini.hpp"
#include "programs/formats/raw_binary.hpp"
#include "programs/formats/sysfs_script.hpp"
#include "programs/formats/ti_bits.hpp"
#include "programs/formats/ti_hex.hpp"
#include "programs/pattern/compiler.hpp"
#include "support/input_file.hpp"
#include "support/numbers.hpp"

namespace ledemu {
namespace {

bool holds_arrays(ProgramFormat format) {
    return format == ProgramFormat::c_array || format == ProgramFormat::list;
}

ProgramFormat format_to_read(std::string_view content, const std::string& name,
                             const ReadOptions& options) {
    ProgramFormat format = options.format ? *options.format : detect_format(content, name);
    const bool has_leds = LinuxStrings::any_given(options.leds);
    // Linux takes spaces between the bytes too, and then only the LEDs tell its string from a .hex.
    if (has_leds && !options.format && format == ProgramFormat::ti_hex) {
        format = ProgramFormat::linux_strings;
    }

    if (has_leds && format != ProgramFormat::linux_strings && format != ProgramFormat::mce &&
        !holds_arrays(format)) {
        throw Error({name}, fmt::format("--leds goes with Linux's strings, but this file has the "
                                        "format {}; map the LEDs in the program",
                                        name_of(format)));
    }
    if (options.selection && !holds_arrays(format) && format != ProgramFormat::mce &&
        format != ProgramFormat::sysfs_script) {
        throw Error({name}, fmt::format("there is nothing to select: a file of the format {} holds "
                                        "one program",
                                        name_of(format)));
    }
    return format;
}

Program parse_as(ProgramFormat format, std::string_view content, const std::string& name,
                 const ChipInfo& chip, const ReadOptions& options) {
    switch (format) {
        case ProgramFormat::source: return assemble(content, name, chip);
        case ProgramFormat::ti_hex: return parse_ti_hex(content, name);
        case ProgramFormat::he2: return parse_he2(content, name);
        case ProgramFormat::ti_bits: return parse_ti_bits(content, name);
        case ProgramFormat::raw: return parse_raw_binary(content, name);
        case ProgramFormat::intel_hex: return parse_intel_hex(content, name);
        case ProgramFormat::c_array: return parse_c_array(content, name, chip, options.selection);
        case ProgramFormat::list: return parse_list(content, name, chip, options.selection);
        case ProgramFormat::sysfs_script: return parse_sysfs_script(content, name, chip, options);
        case ProgramFormat::calibration_table:
            throw Error({name}, "a calibration table is for the LP5520; check the chip");
        case ProgramFormat::linux_strings:
            return parse_linux_file(content, name, chip, options.leds);
        case ProgramFormat::mce:
            return parse_mce_ini(content, name, chip, options.selection, options.leds);
        case ProgramFormat::pattern: return program_from_pattern(content, name, chip);
        case ProgramFormat::listing: break;
    }
    throw Error({name}, "ledemu does not read listings; give the source or the .hex");
}

Program parse_for_engines(ProgramFormat format, std::string_view content, const std::string& name,
                          const ChipInfo& chip, const ReadOptions& options) {
    Program program = parse_as(format, content, name, chip, options);
    if (holds_arrays(format) && LinuxStrings::any_given(options.leds))
        add_linux_leds(program, options.leds, chip);
    if (options.starts) program.starts = *options.starts;
    // A script may leave every engine off, and must not be given the usual start addresses.
    if (format != ProgramFormat::sysfs_script) fit_to_chip(program, chip);
    return program;
}

// An image may also be in any of the formats that hold plain bytes.
Program parse_for_eeprom(std::string_view content, const std::string& name, const ChipInfo& chip,
                         ReadOptions options) {
    using enum ProgramFormat;
    if (LinuxStrings::any_given(options.leds) || options.starts) instructions_of(chip);
    if (!options.format) options.format = detect_eeprom_format(content, name);
    const ProgramFormat format = format_to_read(content, name, options);
    if (format == raw) return program_from_eeprom({content.begin(), content.end()}, name, chip);
    if (format == calibration_table)
        return program_from_eeprom(parse_calibration_table(content, name), name, chip);
    if (format != ti_hex && format != he2 && format != intel_hex && !holds_arrays(format)) {
        throw Error(
            {name},
            fmt::format("the {} has no engines, and this is neither an EEPROM image of {} bytes "
                        "nor its table; give one, or a scenario: ledemu run FILE.scenario",
                        chip.part_number(), eeprom_image_size));
    }
    return program_from_eeprom(
        bytes_from_words(parse_as(format, content, name, chip, options).words), name, chip);
}

Program parse_content(std::string_view content, const std::string& name, const ChipInfo& chip,
                      const ReadOptions& options) {
    try {
        if (takes_eeprom_image(chip)) return parse_for_eeprom(content, name, chip, options);
        return parse_for_engines(format_to_read(content, name, options), content, name, chip,
                                 options);
    } catch (const Error& error) {
        if (options.format || !could_be_raw_binary(content) || is_raw_binary(content)) throw;
        throw Error(
            error.location(),
            error.message() +
                "\nnote: the file was taken for text; if it is raw binary, give --format raw");
    }
}

}  // namespace

Program parse_program(std::string_view content, const std::string& name, const ChipInfo& chip,
                      const ReadOptions& options) {
    if (content.empty()) throw Error({name}, "the file is empty; it should hold a program");
    if (content.size() > program_size_limit) {
        throw Error({name}, "a program may have at most " + format_size(program_size_limit));
    }
    return parse_content(content, name, chip, options);
}

Program read_program(const std::string& path, const ChipInfo& chip, const ReadOptions& options) {
    InputFile file = InputFile::open(path, program_size_limit);
    return parse_program(file.read_all(), file.name(), chip, options);
}

}  // namespace ledemu
