#pragma once

#include <fcntl.h>

#include <bitset>
#include <span>
#include <string>
#include <vector>

#include "emulator/bus_master.hpp"
#include "support/descriptor.hpp"
#include "tools/i2cdev/protocol.hpp"

namespace ledemu {

struct AdapterOptions {
    enum class Kind : std::uint8_t { i2c, smbus, smbus_basic };

    Kind kind = Kind::i2c;
    std::bitset<128> busy_addresses;  ///< Those that a kernel driver holds.
};

/// `i2c`, `smbus` or `smbus-basic`.
AdapterOptions::Kind parse_adapter_kind(std::string_view text);

/// What Linux keeps for each open /dev/i2c-N.
struct OpenBus {
    int access_mode = O_RDWR;
    Byte address = 0;
    Descriptor lock_file;  ///< Opened when it is first asked for.
};

/// Carries out the preloaded library's requests, as Linux's i2c-dev and an adapter's driver would.
class Adapter {
public:
    struct Answer {
        std::vector<Byte> packet;
        int descriptor = -1;  ///< One to send with it, which stays ours.
    };

    /// The file that takes the locks is made in `folder`.
    Adapter(BusMaster& bus, const AdapterOptions& options, const std::string& folder)
        : bus_(&bus), options_(options), lock_path_(folder + "/locks") {}

    Answer answer(OpenBus& file, std::span<const Byte> packet);

    /// A write that bypassed the library, as those of stdio do. Its errors cannot be reported.
    void write(const OpenBus& file, std::span<const Byte> bytes);

    std::int64_t transfers() const { return transfers_; }

private:
    /// These return an error number, or 0.
    int carry_out(OpenBus& file, const i2cdev::Request& request, std::span<const Byte> to_write,
                  std::vector<Byte>& received);
    int transfer(const OpenBus& file, const i2cdev::Request& request,
                 std::span<const Byte> to_write, std::vector<Byte>& received);

    std::uint32_t functions() const;

    BusMaster* bus_;
    AdapterOptions options_;
    std::string lock_path_;
    std::int64_t transfers_ = 0;
};

}  // namespace ledemu
