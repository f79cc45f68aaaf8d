#pragma once

#include <string>
#include <string_view>

namespace ledemu {

/// The forms that a program takes in a file. docs/formats.md describes them.
enum class ProgramFormat {
    source,
    ti_hex,
    he2,
    ti_bits,  ///< The `.bin` of the LP5562's compiler, which is text.
    raw,
    intel_hex,
    c_array,
    linux_strings,
    list,          ///< In Python, Rust, JavaScript or JSON. Only read.
    sysfs_script,  ///< Only read.
    calibration_table,
    mce,      ///< Only read.
    pattern,  ///< Only read, by compiling it.
    listing,  ///< Only written.
};

enum class FormatUse { read, write };

/// The name that users give it, such as `hex`.
std::string_view name_of(ProgramFormat format);

/// `source, hex, ...`, for help and messages.
std::string format_names(FormatUse use);

/// Throws an Error that lists the names.
ProgramFormat parse_format(std::string_view name, FormatUse use);

/// What to write to a file of this name, by its extension, or else `usual`.
ProgramFormat format_for_output(std::string_view path, ProgramFormat usual = ProgramFormat::ti_hex);

}  // namespace ledemu
