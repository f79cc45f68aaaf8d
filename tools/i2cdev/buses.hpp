#pragma once

#include <sys/socket.h>
#include <sys/un.h>

/// Which paths and descriptors are emulated buses. Every function leaves errno alone.
namespace ledemu::i2cdev {

/// The major number of Linux's I2C devices. The minor is the bus's.
inline constexpr unsigned i2c_major = 89;

struct Bus {
    long number = -1;
    sockaddr_un socket{AF_UNIX, {}};
};

/// The bus that `path` names, or null. A relative path starts at `directory`. With `follow_links`
/// it may be a symbolic link to the bus, even if the machine has no such device.
const Bus* bus_at(int directory, const char* path, bool follow_links);

/// The same, but any other name for the real device of that number counts too, so that it is never
/// opened.
const Bus* bus_to_open(int directory, const char* path, bool follow_links);

bool is_bus(int descriptor);

/// The bus that `descriptor` has open, or null.
const Bus* bus_behind(int descriptor);

}  // namespace ledemu::i2cdev
