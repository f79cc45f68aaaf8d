#pragma once

#include <array>
#include <chrono>
#include <csignal>
#include <optional>

#include "support/descriptor.hpp"
#include "tools/device/port.hpp"

namespace ledemu::device {

/// A bus through Linux's i2c-dev. While it lives, Ctrl-C, SIGTERM and SIGHUP do not end the
/// process, but make its next call throw Interrupted.
class LinuxPort final : public Port {
public:
    /// Sends nothing. Throws an Error if the device will not do, or a kernel driver holds one of
    /// the addresses.
    LinuxPort(std::string path, std::span<const Byte> addresses);
    LinuxPort(const LinuxPort&) = delete;
    LinuxPort& operator=(const LinuxPort&) = delete;
    ~LinuxPort() override;

    std::string name() const override { return path_; }
    int longest_transfer() const override;
    bool write(Byte address, Byte first_register, std::span<const Byte> values) override;
    bool read(Byte address, Byte first_register, std::span<Byte> values) override;
    Time now() const override;
    void wait_until(Time end) override;

private:
    static constexpr std::array ending_signals{SIGINT, SIGTERM, SIGHUP};

    bool can(unsigned long functions) const { return (functions_ & functions) == functions; }
    void select(Byte address);
    bool transfer(Byte address, Byte first_register, std::span<Byte> values, bool reading);
    bool i2c_transfer(Byte address, Byte first_register, std::span<Byte> values, bool reading);
    bool smbus_transfer(Byte first_register, std::span<Byte> values, bool reading);
    bool acknowledged(int result) const;

    std::string path_;
    Descriptor file_;
    unsigned long functions_ = 0;
    std::optional<Byte> selected_;
    std::chrono::steady_clock::time_point opened_ = std::chrono::steady_clock::now();
    std::array<struct sigaction, ending_signals.size()> old_handlers_{};
};

/// Why a bus's device could not be opened, and what to do about it.
std::string explain_failure_to_open(int error_number);

}  // namespace ledemu::device
