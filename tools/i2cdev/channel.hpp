#pragma once

#include <sys/un.h>

#include <span>

#include "tools/i2cdev/protocol.hpp"

/// The client's end of the socket. Functions that return an int fail as system calls do.
namespace ledemu::i2cdev {

/// The socket behind `path`, relative to the directory `directory`, or null if that is not an
/// emulated bus. It leaves errno alone.
const sockaddr_un* find_bus(int directory, const char* path);

/// Whether `path` spells the name of an emulated bus. Unlike `find_bus` it does not look at the
/// file itself, so the functions that do may call it. It leaves errno alone.
bool names_bus(int directory, const char* path);

/// Opens the bus. Of `flags` only O_CLOEXEC counts.
int open_bus(const sockaddr_un& bus, int flags);

/// It leaves errno alone.
bool is_bus(int descriptor);

struct Segment {
    Message message;
    void* bytes = nullptr;
};

int select_address(int descriptor, std::uint8_t address);

/// One transaction, with a repeated start between its segments. Returns 0 or -1.
int transfer(int descriptor, std::span<const Segment> segments);

/// Sets errno and returns -1.
int fail(int error_number);

}  // namespace ledemu::i2cdev
