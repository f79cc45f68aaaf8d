#include "tools/device/chip_bus.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/error.hpp"

namespace ledemu::device {
namespace {

Byte strapped_address(const ChipPlacement& placement) {
    Board board;
    place_chip(board, placement);
    return board.chip(0).i2c_address();
}

// The datasheets give none. Palm's driver waits the first, and Linux's the second.
Time pause_after_reset(const ChipInfo& chip) {
    return milliseconds(chip.name == "lm8502" ? 50 : 10);
}

}  // namespace

RealChip::RealChip(const ChipPlacement& placement)
    : info(placement.info), address(strapped_address(placement)) {}

std::string RealChip::describe() const {
    return fmt::format("the {} at 0x{:02X}", info->part_number(), address);
}

std::string RealChip::explain_silence() const {
    return fmt::format(
        "{} does not acknowledge; check its supply, that {}, and SDA, SCL and their pull-ups. "
        "If it has another address, give --chip {}@ADDRESS",
        describe(), info->find_input("EN") ? "EN is high" : "NRST is high and IFSEL low",
        info->name);
}

bool is_memory(const RegisterInfo& info) {
    return !info.fields.empty() && info.fields.front().mask == 0xFF &&
           (info.name.starts_with("PROG_MEM") || info.name.starts_with("SRAM"));
}

BusResult ChipBus::write(Byte first_register, std::span<const Byte> values) {
    check_burst(chip(), first_register, values, connection_.permitted);
    std::vector<Byte> copy(values.begin(), values.end());
    return transfer_in_pieces(first_register, copy, false);
}

BusResult ChipBus::read(Byte first_register, std::span<Byte> values) {
    return transfer_in_pieces(first_register, values, true);
}

BusResult ChipBus::transfer_in_pieces(Byte first_register, std::span<Byte> values, bool reading) {
    const std::size_t longest = connection_.port->longest_transfer();
    BusResult result = BusResult::ok;
    for (std::size_t done = 0; done < values.size() && result == BusResult::ok; done += longest) {
        result = transfer(first_register + done,
                          values.subspan(done, std::min(longest, values.size() - done)), reading);
    }
    return result;
}

BusResult ChipBus::transfer(Byte first_register, std::span<Byte> values, bool reading) {
    Port& port = *connection_.port;
    Transfer done{chip_.address, first_register, reading};
    done.begin = port.now();
    const bool acknowledged = reading ? port.read(chip_.address, first_register, values)
                                      : port.write(chip_.address, first_register, values);
    done.end = port.now();
    done.bytes.assign(values.begin(), values.end());
    if (!acknowledged) place_refusal(done);
    if (connection_.on_transfer) connection_.on_transfer(done);
    return done.result;
}

// Linux does not say which byte was refused. The only data that these chips refuse is a reset.
void ChipBus::place_refusal(Transfer& transfer) const {
    const int reset = chip().reset_register ? *chip().reset_register - transfer.first_register : -1;
    const bool resets = !transfer.reading && reset >= 0 && reset < std::ssize(transfer.bytes) &&
                        transfer.bytes[reset] == 0xFF;
    transfer.result = resets ? BusResult::data_refused : BusResult::address_refused;
    transfer.bytes.resize(resets ? reset + 1 : 0);
}

void ChipBus::require(BusResult result) const {
    if (result == BusResult::address_refused) throw Error(chip_.explain_silence());
    if (result == BusResult::data_refused) {
        throw Error("a reset ends a transfer, so put what follows it in another");
    }
}

void ChipBus::reset() {
    if (const std::optional<Byte> address = chip().reset_register) {
        write_field({*address, 0xFF}, 0xFF);  // Some chips do not acknowledge it.
    } else {
        write_reset_values();
    }
    wait(pause_after_reset(chip()));

    const RegisterInfo& first = chip().registers[0];
    Byte value = 0;
    require(read(first.address, std::span(&value, 1)));
    if (value == first.reset) return;
    throw Error(fmt::format("{} does not reset: {} then reads 0x{:02X}, not 0x{:02X}; check --chip",
                            chip_.describe(), first.name, value, first.reset));
}

// Standby comes first, so that nothing lights up on the way.
void ChipBus::write_reset_values() {
    for (const StartupSetting& setting : chip().startup) require(write_field(setting.field, 0));
    for (const RegisterInfo& info : chip().registers.all()) {
        const Byte writable = info.mask(Access::read_write);
        if (writable == 0 || is_memory(info)) continue;
        require(write_field({info.address, 0xFF}, info.reset & writable));
    }
}

}  // namespace ledemu::device
