#pragma once

#include <exception>
#include <span>
#include <string>

#include "emulator/registers.hpp"
#include "emulator/time.hpp"

namespace ledemu::device {

/// An I2C adapter and the wall clock. Any function but `now` may throw Interrupted.
class Port {
public:
    virtual ~Port() = default;

    /// For messages.
    virtual std::string name() const = 0;

    /// How many data bytes fit into one transfer.
    virtual int longest_transfer() const = 0;

    /// One transfer each. They return whether it was acknowledged, and throw an Error for any other
    /// failure.
    virtual bool write(Byte address, Byte first_register, std::span<const Byte> values) = 0;
    virtual bool read(Byte address, Byte first_register, std::span<Byte> values) = 0;

    virtual Time now() const = 0;
    virtual void wait_until(Time end) = 0;
};

/// A signal has asked the process to end.
struct Interrupted : std::exception {
    explicit Interrupted(int number) : signal(number) {}

    int signal;
};

}  // namespace ledemu::device
