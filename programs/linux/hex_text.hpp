#pragma once

#include "programs/linux/variant.hpp"

namespace ledemu {

/// What Linux's drivers make of the text of a program.
struct LinuxHexText {
    std::vector<Byte> bytes;  ///< At most one engine's.
    bool truncated = false;   ///< More digits follow, and not all of them are 0.
    std::string refusal;      ///< Why the driver loads nothing; empty if it does load.
};

/// As written to `engineN_load`, with the newline if there is one.
LinuxHexText read_linux_hex(std::string_view text);

/// Why the driver does not even look at a firmware file of this size. Empty if it does.
std::string firmware_size_refusal(std::size_t size, const LinuxVariant& variant);

}  // namespace ledemu
