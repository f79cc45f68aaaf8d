#pragma once

#include <functional>
#include <optional>
#include <utility>

#include "emulator/registers.hpp"

namespace ledemu {

/// One data byte on the bus, or an I2C address that no chip acknowledged.
struct BusAccess {
    enum class Kind { write, read, unanswered };

    Kind kind = Kind::write;
    int chip = 0;
    Byte address = 0;  ///< The register; if unanswered, the I2C address.
    Byte value = 0;
};

/// Turns the bytes on a board's bus into register accesses.
class BusMonitor {
public:
    using Handler = std::function<void(const BusAccess&)>;

    void on_access(Handler handler) { handler_ = std::move(handler); }

    /// The chip that the present message is for, if anybody wants to know.
    std::optional<int> chip() const { return handler_ ? chip_ : std::nullopt; }

    void select(std::optional<int> chip) {
        chip_ = chip;
        has_register_ = false;
    }

    void note_unanswered(Byte address) const {
        report({.kind = BusAccess::Kind::unanswered, .address = address});
    }

    /// `pointer` is the chip's register pointer before the byte.
    void note_i2c_write(int chip, Byte pointer, Byte value) {
        if (!std::exchange(has_register_, true)) return;
        report({BusAccess::Kind::write, chip, pointer, value});
    }
    void note_i2c_read(int chip, Byte pointer, Byte value) const {
        report({BusAccess::Kind::read, chip, pointer, value});
    }

    /// The first byte of a cycle holds seven bits of address, and then 1 for a write.
    void note_spi(int chip, Byte sent, Byte received) {
        constexpr Byte writing = 1;
        if (!std::exchange(has_register_, true)) {
            spi_header_ = sent;
            return;
        }
        const auto address = static_cast<Byte>(spi_header_ >> 1);
        report((spi_header_ & writing) != 0
                   ? BusAccess{BusAccess::Kind::write, chip, address, sent}
                   : BusAccess{BusAccess::Kind::read, chip, address, received});
        spi_header_ += 2;
    }

private:
    void report(const BusAccess& access) const {
        if (handler_) handler_(access);
    }

    Handler handler_;
    std::optional<int> chip_;
    bool has_register_ = false;
    Byte spi_header_ = 0;
};

}  // namespace ledemu
