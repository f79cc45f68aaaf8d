#include "programs/eeprom_image.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "programs/formats/calibration_table.hpp"
#include "programs/formats/intel_hex.hpp"
#include "programs/formats/raw_binary.hpp"
#include "programs/formats/ti_hex.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledemu {

std::optional<ProgramFormat> detect_eeprom_format(std::string_view content,
                                                  const std::string& name) {
    // An image may well look like UTF-16, or have few odd bytes, but it is not plain ASCII.
    const bool is_ascii = std::all_of(content.begin(), content.end(),
                                      [](char c) { return (c >= ' ' && c <= '~') || is_space(c); });
    if ((content.size() == eeprom_image_size && !is_ascii) || is_raw_binary(content))
        return ProgramFormat::raw;
    if (looks_like_calibration_table(content, name)) return ProgramFormat::calibration_table;
    return std::nullopt;
}

Program program_from_eeprom(std::vector<Byte> image, const std::string& name,
                            const ChipInfo& chip) {
    if (image.size() != eeprom_image_size) {
        throw Error(
            {name},
            fmt::format("this is {} bytes, but an image of the {}'s EEPROM has {}; the chip has no "
                        "engines, so give a whole image, or a scenario: ledemu run FILE.scenario",
                        image.size(), chip.part_number(), eeprom_image_size));
    }
    Program program{.name = name, .eeprom = std::move(image)};
    for (const std::string_view setting :
         {"PWM_BRIGHTNESS.BRC_OFF=1", "PWM_BRIGHTNESS.BRI=7", "RGB_CONTROL=0x1F"}) {
        program.settings.push_back(parse_register_setting(setting, chip));
    }
    program.notes.emplace_back(calibration_assumption);
    return program;
}

std::string format_eeprom(const Program& program, ProgramFormat format) {
    switch (format) {
        case ProgramFormat::source:
        case ProgramFormat::calibration_table: return format_calibration_table(program.eeprom);
        case ProgramFormat::raw: return {program.eeprom.begin(), program.eeprom.end()};
        case ProgramFormat::ti_hex: return format_hex_rows(program.eeprom, 16, "\n");
        case ProgramFormat::intel_hex: return format_intel_hex(program.eeprom);
        default:
            throw Error(fmt::format(
                "an EEPROM image cannot take the format {}; choose from raw, table, hex, ihex",
                name_of(format)));
    }
}

}  // namespace ledemu
