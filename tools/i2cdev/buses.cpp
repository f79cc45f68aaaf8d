#include "tools/i2cdev/buses.hpp"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <cstring>
#include <string_view>

#include "tools/i2cdev/protocol.hpp"

namespace ledemu::i2cdev {
namespace {

/// There are several when `ledemu host` runs inside itself.
using Buses = std::array<Bus, 16>;

Buses buses_in_environment() {
    Buses found;
    std::size_t count = 0;
    for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
        if (!std::string_view(*entry).starts_with(variable_prefix)) continue;
        char* end = nullptr;
        const long number = std::strtol(*entry + variable_prefix.size(), &end, 10);
        if (*end != '=' || count == found.size()) continue;
        found[count].number = number;
        std::strncpy(found[count].socket.sun_path, end + 1, sizeof(sockaddr_un::sun_path) - 1);
        ++count;
    }
    return found;
}

const Buses& buses() {
    static const Buses from_start = buses_in_environment();
    return from_start;
}

// Before the program can start a thread or clear its environment.
[[gnu::constructor]] void read_environment() {
    buses();
}

class SavedErrno {
public:
    ~SavedErrno() { errno = value_; }

private:
    int value_ = errno;
};

/// The number in `text` if that is all of it, or -1.
long whole_number(const char* text) {
    char* end = nullptr;
    const long number = std::strtol(text, &end, 10);
    return *text >= '0' && *text <= '9' && *end == '\0' ? number : -1;
}

/// Whether the first `length` characters of `path` name /dev.
bool is_dev(int directory, const char* path, std::size_t length) {
    std::array<char, PATH_MAX> folder{};
    if (length + 2 > folder.size()) return false;
    std::memcpy(folder.data(), path, length);
    folder[length] = '.';
    struct stat named {};
    struct stat dev {};
    return fstatat(directory, folder.data(), &named, 0) == 0 &&
           fstatat(AT_FDCWD, "/dev", &dev, 0) == 0 && named.st_dev == dev.st_dev &&
           named.st_ino == dev.st_ino;
}

/// The bus that `path` names by its spelling; -1 for none.
long spelt_bus_number(int directory, const char* path) {
    const std::string_view text(path);
    const std::size_t name = text.rfind('/') + 1;
    if (std::string_view(path + name).starts_with("i2c-") && is_dev(directory, path, name)) {
        return whole_number(path + name + 4);
    }
    return text.starts_with("/dev/i2c/") ? whole_number(path + 9) : -1;
}

const Bus* bus_numbered(long number) {
    for (const Bus& bus : buses()) {
        if (number >= 0 && bus.number == number) return &bus;
    }
    return nullptr;
}

/// Follows a chain of symbolic links by hand, since the kernel fails if its end does not exist.
/// It is not inlined, so that only a link costs the caller's stack these buffers.
[[gnu::noinline]] const Bus* bus_at_end_of_link(int directory, const char* link) {
    constexpr int most_links = 40;
    std::array<char, PATH_MAX> path{};
    std::array<char, PATH_MAX> target{};
    std::strncpy(path.data(), link, path.size() - 1);
    for (int followed = 0; followed < most_links; ++followed) {
        const ssize_t size = readlinkat(directory, path.data(), target.data(), target.size());
        if (size <= 0) break;
        const std::size_t kept =
            target[0] == '/' ? 0 : std::string_view(path.data()).rfind('/') + 1;
        if (kept + size >= path.size()) break;
        std::memcpy(&path[kept], target.data(), size);
        path[kept + size] = '\0';
        if (const Bus* bus = bus_numbered(spelt_bus_number(directory, path.data()))) return bus;
    }
    return nullptr;
}

/// The address of the socket at the other end. Its path is empty if there is none.
sockaddr_un peer_of(int descriptor) {
    const SavedErrno saved;
    sockaddr_un peer{};
    socklen_t size = sizeof peer - 1;
    const bool connected = getpeername(descriptor, reinterpret_cast<sockaddr*>(&peer), &size) == 0;
    return connected && peer.sun_family == AF_UNIX ? peer : sockaddr_un{};
}

}  // namespace

const Bus* bus_at(int directory, const char* path, bool follow_links) {
    if (path == nullptr || *path == '\0') return nullptr;
    const SavedErrno saved;
    if (const Bus* bus = bus_numbered(spelt_bus_number(directory, path))) return bus;
    char first = 0;
    if (!follow_links || readlinkat(directory, path, &first, 1) < 0) return nullptr;
    return bus_at_end_of_link(directory, path);
}

const Bus* bus_to_open(int directory, const char* path, bool follow_links) {
    if (path == nullptr) return nullptr;
    if (const Bus* bus = bus_at(directory, path, follow_links)) return bus;
    const SavedErrno saved;
    struct stat file {};
    const bool is_real_bus =
        fstatat(directory, path, &file, follow_links ? 0 : AT_SYMLINK_NOFOLLOW) == 0 &&
        S_ISCHR(file.st_mode) && major(file.st_rdev) == i2c_major;
    return is_real_bus ? bus_numbered(minor(file.st_rdev)) : nullptr;
}

// The kernel is asked every time, as a program can close a descriptor without our knowing.
bool is_bus(int descriptor) {
    return std::string_view(peer_of(descriptor).sun_path).ends_with(socket_name);
}

const Bus* bus_behind(int descriptor) {
    const sockaddr_un peer = peer_of(descriptor);
    for (const Bus& bus : buses()) {
        if (bus.number >= 0 && std::strcmp(bus.socket.sun_path, peer.sun_path) == 0) return &bus;
    }
    return nullptr;
}

}  // namespace ledemu::i2cdev
