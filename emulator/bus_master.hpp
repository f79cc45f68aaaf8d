#pragma once

#include "emulator/board.hpp"

namespace ledemu {

/// How an I2C transfer went.
enum class BusResult { ok, address_refused, data_refused };

/// The host's end of the bus, and the one place that knows its timing. The board runs on while a
/// transfer is under way, and a written byte lands after its eighth bit.
class BusMaster {
public:
    static constexpr Frequency default_speed = hertz(400'000);

    explicit BusMaster(Board& board) : board_(&board) {}

    void set_speed(Frequency speed) { bit_time_ = period_of(speed); }
    void set_bit_time(Time bit_time) { bit_time_ = bit_time; }
    Time bit_time() const { return bit_time_; }

    /// Called instead of running the board, so that a caller can pause during a transfer, even
    /// within a byte. It may start to listen to the bus there.
    using Pacer = std::function<void(Time end)>;
    void set_pacer(Pacer pacer) { pacer_ = std::move(pacer); }

    /// Lets the board run on.
    void wait_until(Time end);
    void wait(Time duration) { wait_until(board_->now() + duration); }

    /// A whole transaction: the register, then the bytes.
    BusResult write(Byte address, Byte first_register, std::span<const Byte> values);
    BusResult write(Byte address, Byte target_register, Byte value) {
        return write(address, target_register, std::span(&value, 1));
    }

    /// A whole transaction: the register, a repeated start, then the bytes.
    BusResult read(Byte address, Byte first_register, std::span<Byte> values);

    /// One message after a start or a repeated start. `stop` ends the transaction.
    BusResult send(Byte address, std::span<const Byte> values);
    BusResult receive(Byte address, std::span<Byte> values);
    void stop();

    /// The parts of a message. The first two return whether a chip acknowledges.
    bool start(Byte address, bool reading);
    bool send_byte(Byte value);
    Byte receive_byte(bool acknowledge);

    /// How long `write` takes for that many values.
    Time write_time(int values) const;

    /// One SPI cycle with a chip: seven address bits, the direction, then the bytes. Both return
    /// false if the chip does not listen to SPI.
    bool spi_write(int chip, Byte first_register, std::span<const Byte> values);
    bool spi_read(int chip, Byte first_register, std::span<Byte> values);

private:
    void check_speed(int chip, std::string_view bus, Frequency fastest);
    BusResult send_bytes(std::span<const Byte> values);
    void clock_out(int value, int count);
    void clock_high_with(bool sda);
    Byte spi_exchange(int chip, Byte value);

    Board* board_;
    Pacer pacer_;
    Time bit_time_ = period_of(default_speed);
    bool in_transaction_ = false;
};

}  // namespace ledemu
