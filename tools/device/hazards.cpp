#include "tools/device/hazards.hpp"

#include <fmt/format.h>

#include "support/error.hpp"

namespace ledemu::device {
namespace {

struct Hazard {
    std::string_view chip;
    std::string_view field;  ///< It is dangerous with all of its bits set.
    std::string_view effect;
    bool Permissions::*permission;
};

constexpr std::array<Hazard, 4> hazards{{
    {"lm8502", "TORCH_BRIGHTNESS.EN", "fire the flash", &Permissions::flash},
    {"lm8502", "FLASH_BRIGHTNESS.EN", "fire the flash", &Permissions::flash},
    {"lp5520", "EEPROM_CONTROL.EE_ERASE", "erase a page of the EEPROM", &Permissions::eeprom},
    {"lp5520", "EEPROM_CONTROL.EE_PROG", "program the EEPROM", &Permissions::eeprom},
}};

const Hazard* forbidden_hazard(const ChipInfo& chip, Byte address, Byte set_bits,
                               Permissions permitted) {
    for (const Hazard& hazard : hazards) {
        if (hazard.chip != chip.name || permitted.*hazard.permission) continue;
        const Field field = parse_field(hazard.field, chip);
        if (field.address == address && (set_bits & field.mask) == field.mask) return &hazard;
    }
    return nullptr;
}

std::string_view flag_for(const Hazard& hazard) {
    return hazard.permission == &Permissions::flash ? "--fire-flash" : "--write-eeprom";
}

}  // namespace

void check_write(const ChipInfo& chip, const RegisterSetting& write, Permissions permitted) {
    const Hazard* const hazard =
        forbidden_hazard(chip, write.field.address, write.field.insert(0, write.value), permitted);
    if (hazard == nullptr) return;
    throw Error(fmt::format("the write to {} would {}; give {} if you mean that", hazard->field,
                            hazard->effect, flag_for(*hazard)));
}

void check_burst(const ChipInfo& chip, Byte first_register, std::span<const Byte> values,
                 Permissions permitted) {
    Byte address = first_register;
    for (const Byte value : values) check_write(chip, {{address++, 0xFF}, value}, permitted);
}

void check_program(const ChipInfo& chip, const Program& program,
                   std::span<const RegisterSetting> settings, Permissions permitted) {
    for (const RegisterSetting& write : program.settings) check_write(chip, write, permitted);
    for (const RegisterSetting& write : settings) check_write(chip, write, permitted);
    for (const Program::LaterWrite& later : program.later_writes) {
        check_write(chip, later.setting, permitted);
    }
}

void check_no_command_is_pending(const ChipInfo& chip, Byte address, Byte value,
                                 Permissions permitted) {
    permitted.flash = true;
    const Hazard* const hazard = forbidden_hazard(chip, address, value, permitted);
    if (hazard == nullptr) return;
    throw Error(fmt::format("{} is set, and clearing it would {}; pull NRST low, or give {}",
                            hazard->field, hazard->effect, flag_for(*hazard)));
}

}  // namespace ledemu::device
