#pragma once

#include <functional>
#include <vector>

#include "programs/register_bus.hpp"
#include "simulation/placement.hpp"
#include "tools/device/hazards.hpp"
#include "tools/device/port.hpp"

namespace ledemu::device {

/// A chip that the user says is on the bus.
struct RealChip {
    explicit RealChip(const ChipPlacement& placement);

    /// `the LP55231 at 0x32`.
    std::string describe() const;

    /// The cause and cure of a missing acknowledge.
    std::string explain_silence() const;

    const ChipInfo* info;
    Byte address;
};

/// What passed over the bus, at some time between `begin` and `end`.
struct Transfer {
    Byte address = 0;
    Byte first_register = 0;
    bool reading = false;
    BusResult result = BusResult::ok;
    std::vector<Byte> bytes;  ///< None if the address was refused; else only the last can be.
    Time begin;
    Time end;
};

/// What the buses to the chips of one board share.
struct Connection {
    Port* port = nullptr;
    Permissions permitted;
    std::function<void(const Transfer&)> on_transfer;  ///< May be empty.
};

/// The way to one real chip. It splits a burst that is too long for the adapter, and throws an
/// Error instead of making a write that is not permitted.
class ChipBus final : public RegisterBus {
public:
    ChipBus(Connection connection, RealChip chip)
        : connection_(std::move(connection)), chip_(chip) {}

    const ChipInfo& chip() const override { return *chip_.info; }
    BusResult write(Byte first_register, std::span<const Byte> values) override;
    BusResult read(Byte first_register, std::span<Byte> values) override;
    Time now() const override { return connection_.port->now(); }
    void wait_until(Time end) override { connection_.port->wait_until(end); }

    /// Throws an Error with the cause and cure unless the result is `ok`.
    void require(BusResult result) const;

    /// Gives the registers their power-on values, which darkens the chip. Throws an Error if the
    /// chip does not follow.
    void reset();

private:
    BusResult transfer_in_pieces(Byte first_register, std::span<Byte> values, bool reading);
    BusResult transfer(Byte first_register, std::span<Byte> values, bool reading);
    void place_refusal(Transfer& transfer) const;
    void write_reset_values();

    Connection connection_;
    RealChip chip_;
};

/// Whether a register is the window onto program memory or SRAM.
bool is_memory(const RegisterInfo& info);

}  // namespace ledemu::device
