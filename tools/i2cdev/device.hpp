#pragma once

#include <sys/types.h>
#include <sys/uio.h>

#include <cstddef>
#include <span>

/// What Linux's i2c-dev driver does with the calls on an open bus. They fail as system calls do.
namespace ledemu::i2cdev {

ssize_t read_bus(int descriptor, void* bytes, std::size_t count);
ssize_t write_bus(int descriptor, const void* bytes, std::size_t count);

/// `readv` or `writev`: each part is a transfer of its own.
ssize_t vectored_transfer(int descriptor, bool reading, std::span<const iovec> parts);

/// Adds the bus's access mode to what F_GETFL says of the socket.
int status_flags(int descriptor, int socket_flags);

/// Whether `request` is one of the driver's, and not one that any descriptor answers.
bool is_bus_control(unsigned long request);
int control_bus(int descriptor, unsigned long request, void* argument);

}  // namespace ledemu::i2cdev
