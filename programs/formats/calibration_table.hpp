#pragma once

#include "programs/program.hpp"

/// The LP5520's EEPROM as a table of comma-separated values, for editing in a spreadsheet.
namespace ledemu {

inline constexpr std::string_view calibration_assumption =
    "the format of the coefficients is assumed, as are those of the sensor's K and B and of the "
    "self-heating; the datasheet gives only their places";

/// Whether `content` has the table's header.
bool looks_like_calibration_table(std::string_view content, const std::string& name);

/// Every value must be there once, in any order. The user's bytes are 0 unless they are given.
std::vector<Byte> parse_calibration_table(std::string_view content, const std::string& name);

/// A table that gives the same 128 bytes, whatever they are.
std::string format_calibration_table(std::span<const Byte> eeprom);

}  // namespace ledemu
