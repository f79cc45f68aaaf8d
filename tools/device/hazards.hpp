#pragma once

#include "programs/program.hpp"

/// The writes that can hurt eyes or lose data. Each function throws an Error without a location
/// for one that is not permitted.
namespace ledemu::device {

struct Permissions {
    bool flash = false;
    bool eeprom = false;
};

void check_write(const ChipInfo& chip, const RegisterSetting& write, Permissions permitted);
void check_burst(const ChipInfo& chip, Byte first_register, std::span<const Byte> values,
                 Permissions permitted);

/// The writes of a program, and the user's `settings`.
void check_program(const ChipInfo& chip, const Program& program,
                   std::span<const RegisterSetting> settings, Permissions permitted);

/// The EEPROM carries out a command as its bit is cleared, so with a bit that is already set even
/// a harmless value is a hazard. `value` is what the register holds.
void check_no_command_is_pending(const ChipInfo& chip, Byte address, Byte value,
                                 Permissions permitted);

}  // namespace ledemu::device
