#pragma once

#include "programs/format.hpp"
#include "programs/program.hpp"

/// The LP5520 has no engines, and its EEPROM image takes the place of a program.
namespace ledemu {

inline constexpr std::size_t eeprom_image_size = 128;

inline bool takes_eeprom_image(const ChipInfo& chip) {
    return chip.instructions == nullptr;
}

/// An image, its calibration table, or neither if `content` is text in another format.
std::optional<ProgramFormat> detect_eeprom_format(std::string_view content,
                                                  const std::string& name);

/// A program that lights the chip from `image`, in automatic mode and at full brightness. Throws an
/// Error unless the image has the EEPROM's size.
Program program_from_eeprom(std::vector<Byte> image, const std::string& name, const ChipInfo& chip);

/// As raw bytes, as a calibration table (which is also its `source`), as hex or as Intel HEX.
std::string format_eeprom(const Program& program, ProgramFormat format);

}  // namespace ledemu
