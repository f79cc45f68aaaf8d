#pragma once

#include <span>

#include "tools/i2cdev/buses.hpp"
#include "tools/i2cdev/protocol.hpp"

/// The client's end of the socket. Functions that return an int fail as system calls do.
namespace ledemu::i2cdev {

/// Takes the flags of `open`, and returns a descriptor.
int open_bus(const Bus& bus, int flags);

struct Segment {
    Message message;
    void* bytes = nullptr;
};

/// Makes a request and waits for its reply. The segments, if any, are one transaction with a
/// repeated start between them. Returns 0 or -1.
int request(int descriptor, Operation operation, std::uint32_t argument,
            std::span<const Segment> segments = {});

/// Asks for the connection's access mode and the adapter's functions. Returns 0 or -1.
int describe(int descriptor, Reply& reply);

/// Returns a descriptor to put the connection's locks on. The server keeps a copy, so they last
/// until the connection is closed, and the caller closes this one at once.
int open_lock_file(int descriptor);

/// Sets errno and returns -1.
int fail(int error_number);

}  // namespace ledemu::i2cdev
