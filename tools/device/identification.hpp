#pragma once

#include "tools/device/chip_bus.hpp"

namespace ledemu::device {

enum class Identity { checked, trusted };

/// Only reads. Throws an Error if the chip does not answer, if any write would set off an EEPROM
/// command, or, unless it is `trusted`, if its registers show it to be something else.
void identify(Port& port, const RealChip& chip, Identity identity, Permissions permitted);

}  // namespace ledemu::device
