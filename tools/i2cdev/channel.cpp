#include "tools/i2cdev/channel.hpp"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdlib>
#include <cstring>

namespace ledemu::i2cdev {
namespace {

constexpr unsigned i2c_major = 89;

struct Bus {
    long number = -1;
    sockaddr_un address{AF_UNIX, {}};
};

/// More than one comes from `ledemu host` running inside itself.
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
        std::strncpy(found[count].address.sun_path, end + 1, sizeof(sockaddr_un::sun_path) - 1);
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

/// The bus whose real device `path` leads to; -1 for none.
long real_bus_number(int directory, const char* path) {
    struct stat file {};
    const bool is_real_bus = fstatat(directory, path, &file, 0) == 0 && S_ISCHR(file.st_mode) &&
                             major(file.st_rdev) == i2c_major;
    return is_real_bus ? static_cast<long>(minor(file.st_rdev)) : -1;
}

const sockaddr_un* socket_of(long number) {
    for (const Bus& bus : buses()) {
        if (number >= 0 && bus.number == number) return &bus.address;
    }
    return nullptr;
}

using Parts = std::array<iovec, most_messages + 1>;

/// `head`, then the buffers of the segments that go in that direction.
msghdr gather(Parts& parts, iovec head, std::span<const Segment> segments, bool reading) {
    msghdr packet{};
    packet.msg_iov = parts.data();
    parts[packet.msg_iovlen++] = head;
    for (const Segment& segment : segments) {
        if ((segment.message.reading != 0) != reading) continue;
        parts[packet.msg_iovlen++] = {segment.bytes, segment.message.length};
    }
    return packet;
}

/// Returns an error number, or 0.
int send_request(int descriptor, Request& request, std::span<const Segment> segments,
                 int reply_to) {
    Parts parts{};
    msghdr packet = gather(parts, {&request, sizeof request}, segments, false);
    alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof reply_to)> control{};
    packet.msg_control = control.data();
    packet.msg_controllen = control.size();
    cmsghdr* const rights = CMSG_FIRSTHDR(&packet);
    *rights = {CMSG_LEN(sizeof reply_to), SOL_SOCKET, SCM_RIGHTS};
    std::memcpy(CMSG_DATA(rights), &reply_to, sizeof reply_to);

    while (sendmsg(descriptor, &packet, MSG_NOSIGNAL) < 0) {
        if (errno != EINTR) return errno == EFAULT ? EFAULT : ENODEV;
    }
    return 0;
}

int receive_reply(int descriptor, std::span<const Segment> segments) {
    Reply reply{ENODEV};
    Parts parts{};
    msghdr packet = gather(parts, {&reply, sizeof reply}, segments, true);
    while (recvmsg(descriptor, &packet, 0) < 0) {
        if (errno != EINTR) return errno == EFAULT ? EFAULT : ENODEV;
    }
    return reply.error_number;
}

int exchange(int descriptor, Request& request, std::span<const Segment> segments) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) != 0) return -1;
    int error_number = send_request(descriptor, request, segments, ends[1]);
    close(ends[1]);
    if (error_number == 0) error_number = receive_reply(ends[0], segments);
    close(ends[0]);
    return error_number == 0 ? 0 : fail(error_number);
}

}  // namespace

int fail(int error_number) {
    errno = error_number;
    return -1;
}

const sockaddr_un* find_bus(int directory, const char* path) {
    if (path == nullptr) return nullptr;
    const SavedErrno saved;
    const long spelt = spelt_bus_number(directory, path);
    return socket_of(spelt >= 0 ? spelt : real_bus_number(directory, path));
}

bool names_bus(int directory, const char* path) {
    const SavedErrno saved;
    return path != nullptr && socket_of(spelt_bus_number(directory, path)) != nullptr;
}

int open_bus(const sockaddr_un& bus, int flags) {
    const int descriptor =
        socket(AF_UNIX, SOCK_SEQPACKET | ((flags & O_CLOEXEC) != 0 ? SOCK_CLOEXEC : 0), 0);
    if (descriptor < 0) return -1;
    while (connect(descriptor, reinterpret_cast<const sockaddr*>(&bus), sizeof bus) != 0) {
        if (errno == EINTR) continue;
        const int error_number = errno == EACCES ? EACCES : ENODEV;
        close(descriptor);
        return fail(error_number);
    }
    return descriptor;
}

// The kernel is asked every time, as a program can close a descriptor without our knowing.
bool is_bus(int descriptor) {
    const SavedErrno saved;
    sockaddr_un peer{};
    socklen_t size = sizeof peer - 1;
    return getpeername(descriptor, reinterpret_cast<sockaddr*>(&peer), &size) == 0 &&
           peer.sun_family == AF_UNIX && std::string_view(peer.sun_path).ends_with(socket_name);
}

int select_address(int descriptor, std::uint8_t address) {
    Request request{.new_address = address};
    return exchange(descriptor, request, {});
}

int transfer(int descriptor, std::span<const Segment> segments) {
    Request request;
    int length = 0;
    for (const Segment& segment : segments) {
        request.messages[request.message_count++] = segment.message;
        length += segment.message.length;
    }
    return length > longest_transfer ? fail(EOPNOTSUPP) : exchange(descriptor, request, segments);
}

}  // namespace ledemu::i2cdev
