#include "emulator/bus_master.hpp"

#include <algorithm>

namespace ledemu {

void BusMaster::wait_until(Time end) {
    if (pacer_) {
        pacer_(end);
    } else {
        board_->run_until(end);
    }
}

// Takes one bit time, from SCL's fall to the end of its high phase. At 400 kHz SCL is low for the
// 1.3 us that the datasheets ask for, and SDA moves 0.25 us into that.
void BusMaster::clock_high_with(bool sda) {
    const Time begin = board_->now();
    board_->set_scl(false);
    wait_until(begin + bit_time_ / 10);
    board_->set_sda(sda);
    wait_until(begin + bit_time_ * 13 / 25);
    board_->set_scl(true);
    wait_until(begin + bit_time_);
}

void BusMaster::clock_out(int value, int count) {
    if (!board_->traces_bus() && !pacer_) {
        wait(bit_time_ * count);
        return;
    }
    for (int position = count - 1; position >= 0; --position) {
        clock_high_with(((value >> position) & 1) != 0);
    }
}

bool BusMaster::start(Byte address, bool reading) {
    if (in_transaction_) {
        clock_high_with(true);
    } else {
        wait(bit_time_ / 2);
    }
    in_transaction_ = true;
    board_->set_sda(false);
    wait(bit_time_ / 2);

    clock_out(address << 1 | (reading ? 1 : 0), 8);
    const bool acknowledged = board_->i2c_start(address, reading);
    for (int chip = 0; acknowledged && chip < board_->chip_count(); ++chip) {
        if (board_->chip(chip).i2c_address() != address) continue;
        check_speed(chip, "I2C", board_->chip(chip).info().fastest_i2c);
    }
    clock_out(acknowledged ? 0 : 1, 1);
    return acknowledged;
}

// The bit time may have been measured in a capture, so it may be 5 % short.
void BusMaster::check_speed(int chip, std::string_view bus, Frequency fastest) {
    constexpr int place = -2;  // Apart from the places of the chip's own inputs.
    if (fastest == Frequency() || bit_time_ >= period_of(fastest) * 19 / 20) return;
    Diagnostics& diagnostics = board_->diagnostics();
    if (!diagnostics.is_new(Warning::input_out_of_range, chip, place)) return;
    const auto kilohertz = [](Time period) {
        return std::to_string((milliseconds(1) + period / 2) / std::max(period, instant)) + " kHz";
    };
    diagnostics.report({Warning::input_out_of_range, Grade::major, board_->now(), chip,
                        "the " + std::string(bus) + " bus runs at " + kilohertz(bit_time_) +
                            ", where a real " + board_->chip(chip).info().part_number() +
                            " may miss bits; keep it to " + kilohertz(period_of(fastest))});
}

void BusMaster::stop() {
    clock_high_with(false);
    board_->set_sda(true);
    board_->i2c_stop();
    in_transaction_ = false;
    wait(bit_time_ / 2);
}

Time BusMaster::write_time(int values) const {
    return bit_time_ / 2 * 3 + bit_time_ * (9 * (2 + values) + 1);
}

bool BusMaster::send_byte(Byte value) {
    clock_out(value, 8);
    const bool acknowledged = board_->i2c_write(value);
    clock_out(acknowledged ? 0 : 1, 1);
    return acknowledged;
}

Byte BusMaster::receive_byte(bool acknowledge) {
    const Byte value = board_->i2c_read();
    clock_out(value << 1 | (acknowledge ? 0 : 1), 9);
    return value;
}

BusResult BusMaster::send_bytes(std::span<const Byte> values) {
    for (const Byte value : values) {
        if (!send_byte(value)) return BusResult::data_refused;
    }
    return BusResult::ok;
}

BusResult BusMaster::send(Byte address, std::span<const Byte> values) {
    return start(address, false) ? send_bytes(values) : BusResult::address_refused;
}

BusResult BusMaster::receive(Byte address, std::span<Byte> values) {
    if (!start(address, true)) return BusResult::address_refused;
    for (Byte& value : values) value = receive_byte(&value != &values.back());
    return BusResult::ok;
}

BusResult BusMaster::write(Byte address, Byte first_register, std::span<const Byte> values) {
    BusResult result = send(address, std::span(&first_register, 1));
    if (result == BusResult::ok) result = send_bytes(values);
    stop();
    return result;
}

BusResult BusMaster::read(Byte address, Byte first_register, std::span<Byte> values) {
    BusResult result = send(address, std::span(&first_register, 1));
    if (result == BusResult::ok) result = receive(address, values);
    stop();
    return result;
}

Byte BusMaster::spi_exchange(int chip, Byte value) {
    wait(bit_time_ * 8);
    return board_->spi_exchange(chip, value);
}

bool BusMaster::spi_write(int chip, Byte first_register, std::span<const Byte> values) {
    if (!board_->spi_select(chip)) return false;
    check_speed(chip, "SPI", board_->chip(chip).info().fastest_spi);
    spi_exchange(chip, first_register << 1 | 1);
    for (const Byte value : values) spi_exchange(chip, value);
    wait(bit_time_);
    return true;
}

bool BusMaster::spi_read(int chip, Byte first_register, std::span<Byte> values) {
    if (!board_->spi_select(chip)) return false;
    check_speed(chip, "SPI", board_->chip(chip).info().fastest_spi);
    spi_exchange(chip, first_register << 1);
    for (Byte& value : values) value = spi_exchange(chip, 0);
    wait(bit_time_);
    return true;
}

}  // namespace ledemu
