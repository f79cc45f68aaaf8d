#pragma once

#include "programs/linux_strings.hpp"

namespace ledemu {

/// One pattern of Nokia's `mce.ini`, from the sections for this chip. `selection` is `PATTERN` or
/// `SECTION/PATTERN`, and may be left out if there is only one. `leds` replace the pattern's own.
Program parse_mce_ini(std::string_view content, const std::string& name, const ChipInfo& chip,
                      const std::optional<std::string>& selection,
                      const LinuxStrings::PerEngine& leds);

}  // namespace ledemu
