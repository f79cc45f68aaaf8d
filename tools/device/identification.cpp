// These chips have no ID register, and may be in any state. What tells them apart is which bits
// they lack, and that most registers of a chip keep their reset values.

#include "tools/device/identification.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "chips/catalogue.hpp"
#include "support/error.hpp"

namespace ledemu::device {
namespace {

/// Values by address.
using Readings = std::map<Byte, Byte>;

// A chip has been reported to miss its first address after power-up, so there is a second try.
Readings read_plain_registers(ChipBus& bus) {
    Readings readings;
    for (const RegisterInfo& info : bus.chip().registers.all()) {
        if (!info.exists() || is_memory(info) || info.mask(Access::clear_on_read) != 0) continue;
        const std::span value(&readings[info.address], 1);
        if (bus.read(info.address, value) == BusResult::ok) continue;
        bus.wait(milliseconds(2));
        bus.require(bus.read(info.address, value));
    }
    return readings;
}

/// The first register that reads with a bit that this kind of chip does not have.
std::optional<Byte> impossible_register(const Readings& readings, const ChipInfo& kind) {
    for (const auto& [address, value] : readings) {
        const RegisterInfo& info = kind.registers[address];
        const Byte possible = info.mask(Access::read_write) | info.mask(Access::read_only) |
                              info.mask(Access::clear_on_read);
        if ((value & ~possible) != 0) return address;
    }
    return std::nullopt;
}

/// How many registers are not as after a reset. A null `kind` is a device that resets to all 0.
std::ptrdiff_t changed_registers(const Readings& readings, const ChipInfo* kind) {
    return std::count_if(readings.begin(), readings.end(), [&](const auto& reading) {
        return reading.second != (kind != nullptr ? kind->registers[reading.first].reset : 0);
    });
}

bool can_have_address(const ChipInfo& kind, Byte address) {
    return address >= kind.base_address &&
           address < kind.base_address + (1 << kind.address_pins.size());
}

std::optional<std::string> doubt_about(const Readings& readings, const RealChip& chip) {
    const std::ptrdiff_t changed = changed_registers(readings, chip.info);
    const auto fits_far_better = [&](const ChipInfo* other) {
        return 2 * changed_registers(readings, other) + 2 <= changed;
    };
    const ChipInfo* likelier = nullptr;
    for (const ChipInfo* other : all_chips()) {
        if (!can_have_address(*other, chip.address) || impossible_register(readings, *other) ||
            !fits_far_better(other)) {
            continue;
        }
        if (likelier == nullptr ||
            changed_registers(readings, other) < changed_registers(readings, likelier)) {
            likelier = other;
        }
    }
    if (likelier != nullptr && changed_registers(readings, nullptr) > 0) {
        return "its registers look like those of an " + likelier->part_number();
    }
    if (const std::optional<Byte> address = impossible_register(readings, *chip.info)) {
        return fmt::format("{} reads 0x{:02X}, with bits that the chip does not have",
                           chip.info->registers.describe(*address), readings.at(*address));
    }
    if (fits_far_better(nullptr)) return "too many of its registers read 0";
    return std::nullopt;
}

}  // namespace

void identify(Port& port, const RealChip& chip, Identity identity, Permissions permitted) {
    ChipBus bus({&port}, chip);
    const Readings readings = read_plain_registers(bus);
    const std::optional<std::string> doubt = doubt_about(readings, chip);
    if (doubt && identity == Identity::checked) {
        throw Error(
            fmt::format("the device at 0x{:02X} does not seem to be an {}: {}. Nothing was "
                        "written; check --chip and --bus, or give --trust-chip if you are sure",
                        chip.address, chip.info->part_number(), *doubt));
    }
    for (const auto& [address, value] : readings) {
        check_no_command_is_pending(*chip.info, address, value, permitted);
    }
}

}  // namespace ledemu::device
