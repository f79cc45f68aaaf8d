// The C library's functions that this library stands in front of. Each passes on what does not
// concern an emulated bus. They get their real names from assembler labels, because the system's
// headers declare those names in ways that vary with the compiler's options.

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <cerrno>
#include <cstdarg>
#include <cstdio>
#include <cstring>

#include "tools/i2cdev/channel.hpp"
#include "tools/i2cdev/device.hpp"
#include "tools/i2cdev/locks.hpp"

/// Defines `symbol`. Within its body `next_SYMBOL()` is the function that it hides.
#define INTERPOSE(Result, symbol, ...)                                                       \
    extern "C" [[gnu::visibility("default")]] Result our_##symbol(__VA_ARGS__) asm(#symbol); \
    static auto next_##symbol() {                                                            \
        static const auto next =                                                             \
            reinterpret_cast<decltype(&our_##symbol)>(dlsym(RTLD_NEXT, #symbol));            \
        return next;                                                                         \
    }                                                                                        \
    Result our_##symbol(__VA_ARGS__)

#define INTERPOSE_OPEN(symbol)                                                                 \
    INTERPOSE(int, symbol, const char* path, int flags, ...) {                                 \
        if (const auto* bus = opened_bus(AT_FDCWD, path, flags)) return open_bus(*bus, flags); \
        va_list rest;                                                                          \
        va_start(rest, flags);                                                                 \
        const mode_t mode = takes_mode(flags) ? va_arg(rest, mode_t) : 0;                      \
        va_end(rest);                                                                          \
        return next_##symbol()(path, flags, mode);                                             \
    }

#define INTERPOSE_OPENAT(symbol)                                                                \
    INTERPOSE(int, symbol, int directory, const char* path, int flags, ...) {                   \
        if (const auto* bus = opened_bus(directory, path, flags)) return open_bus(*bus, flags); \
        va_list rest;                                                                           \
        va_start(rest, flags);                                                                  \
        const mode_t mode = takes_mode(flags) ? va_arg(rest, mode_t) : 0;                       \
        va_end(rest);                                                                           \
        return next_##symbol()(directory, path, flags, mode);                                   \
    }

/// For functions of a path and one number: the fortified `open`s, and `creat`.
#define INTERPOSE_SHORT_OPEN(symbol, flags)                                                    \
    INTERPOSE(int, symbol, const char* path, int number) {                                     \
        if (const auto* bus = opened_bus(AT_FDCWD, path, flags)) return open_bus(*bus, flags); \
        return next_##symbol()(path, number);                                                  \
    }

#define INTERPOSE_SHORT_OPENAT(symbol)                                                          \
    INTERPOSE(int, symbol, int directory, const char* path, int flags) {                        \
        if (const auto* bus = opened_bus(directory, path, flags)) return open_bus(*bus, flags); \
        return next_##symbol()(directory, path, flags);                                         \
    }

#define INTERPOSE_FOPEN(symbol)                                                              \
    INTERPOSE(std::FILE*, symbol, const char* path, const char* mode) {                      \
        if (const auto* bus = opened_bus(AT_FDCWD, path, 0)) return open_stream(*bus, mode); \
        return next_##symbol()(path, mode);                                                  \
    }

/// The C library would open the real device itself, so this is refused.
#define INTERPOSE_FREOPEN(symbol)                                                                 \
    INTERPOSE(std::FILE*, symbol, const char* path, const char* mode, std::FILE* stream) {        \
        if (opened_bus(AT_FDCWD, path, 0) == nullptr) return next_##symbol()(path, mode, stream); \
        errno = EOPNOTSUPP;                                                                       \
        return nullptr;                                                                           \
    }

#define INTERPOSE_ACCESS(symbol)                                          \
    INTERPOSE(int, symbol, const char* path, int mode) {                  \
        return next_##symbol()(path_to_examine(AT_FDCWD, path, 0), mode); \
    }

#define INTERPOSE_ATTRIBUTE(symbol, flags)                                                     \
    INTERPOSE(ssize_t, symbol, const char* path, const char* name, void* value, size_t size) { \
        return next_##symbol()(path_to_examine(AT_FDCWD, path, flags), name, value, size);     \
    }

/// `stat`, `lstat`, `fstat` and `fstatat`. `bits` is empty or 64.
#define INTERPOSE_STATUS(bits)                                                                 \
    INTERPOSE(int, fstatat##bits, int directory, const char* path, struct stat##bits* status,  \
              int flags) {                                                                     \
        return get_status(directory, path, flags, status, [&](const char* name) {              \
            return next_fstatat##bits()(directory, name, status, flags);                       \
        });                                                                                    \
    }                                                                                          \
    INTERPOSE(int, stat##bits, const char* path, struct stat##bits* status) {                  \
        return get_status(AT_FDCWD, path, 0, status,                                           \
                          [&](const char* name) { return next_stat##bits()(name, status); });  \
    }                                                                                          \
    INTERPOSE(int, lstat##bits, const char* path, struct stat##bits* status) {                 \
        return get_status(AT_FDCWD, path, AT_SYMLINK_NOFOLLOW, status,                         \
                          [&](const char* name) { return next_lstat##bits()(name, status); }); \
    }                                                                                          \
    INTERPOSE(int, fstat##bits, int descriptor, struct stat##bits* status) {                   \
        return get_status(descriptor, "", 0, status, [&](const char* name) {                   \
            return *name == '\0' ? next_fstat##bits()(descriptor, status)                      \
                                 : next_stat##bits()(name, status);                            \
        });                                                                                    \
    }

#define INTERPOSE_FCNTL(symbol)                                                                 \
    INTERPOSE(int, symbol, int descriptor, int command, ...) {                                  \
        va_list rest;                                                                           \
        va_start(rest, command);                                                                \
        void* const argument = va_arg(rest, void*);                                             \
        va_end(rest);                                                                           \
        if (is_record_lock_command(command) && is_bus(descriptor)) {                            \
            return lock_bus_records(descriptor, command, static_cast<struct flock*>(argument)); \
        }                                                                                       \
        const int result = next_##symbol()(descriptor, command, argument);                      \
        return command == F_GETFL && is_bus(descriptor) ? status_flags(descriptor, result)      \
                                                        : result;                               \
    }

#define INTERPOSE_LOCKF(symbol, Offset)                                           \
    INTERPOSE(int, symbol, int descriptor, int command, Offset length) {          \
        return is_bus(descriptor) ? lockf_bus(descriptor, command, length)        \
                                  : next_##symbol()(descriptor, command, length); \
    }

#define INTERPOSE_VECTORED(symbol, reading)                                                     \
    INTERPOSE(ssize_t, symbol, int descriptor, const iovec* parts, int count) {                 \
        if (count < 0 || !is_bus(descriptor)) return next_##symbol()(descriptor, parts, count); \
        return vectored_transfer(descriptor, reading, std::span(parts, count));                 \
    }

#define INTERPOSE_POSITIONED(symbol, Bytes, Offset, on_bus)                            \
    INTERPOSE(ssize_t, symbol, int descriptor, Bytes bytes, size_t count, Offset at) { \
        return is_bus(descriptor) ? on_bus(descriptor, bytes, count)                   \
                                  : next_##symbol()(descriptor, bytes, count, at);     \
    }

/// The C library ends the program if the buffer has too little room.
#define INTERPOSE_FORTIFIED_PREAD(symbol, Offset)                                           \
    INTERPOSE(ssize_t, symbol, int descriptor, void* bytes, size_t count, Offset at,        \
              size_t room) {                                                                \
        if (count <= room && is_bus(descriptor)) return read_bus(descriptor, bytes, count); \
        return next_##symbol()(descriptor, bytes, count, at, room);                         \
    }

#define INTERPOSE_POSITIONED_VECTOR(symbol, reading, Offset)                               \
    INTERPOSE(ssize_t, symbol, int descriptor, const iovec* parts, int count, Offset at) { \
        if (count < 0 || !is_bus(descriptor))                                              \
            return next_##symbol()(descriptor, parts, count, at);                          \
        return vectored_transfer(descriptor, reading, std::span(parts, count));            \
    }

#define INTERPOSE_FLAGGED_VECTOR(symbol, reading, Offset)                                \
    INTERPOSE(ssize_t, symbol, int descriptor, const iovec* parts, int count, Offset at, \
              int flags) {                                                               \
        if (count < 0 || !is_bus(descriptor)) {                                          \
            return next_##symbol()(descriptor, parts, count, at, flags);                 \
        }                                                                                \
        return vectored_transfer(descriptor, reading, std::span(parts, count));          \
    }

namespace ledemu::i2cdev {
namespace {

bool takes_mode(int flags) {
    return (flags & O_CREAT) != 0 || (flags & O_TMPFILE) == O_TMPFILE;
}

const Bus* opened_bus(int directory, const char* path, int flags) {
    return bus_to_open(directory, path, (flags & O_NOFOLLOW) == 0);
}

const Bus* examined_bus(int directory, const char* path, int flags) {
    return bus_at(directory, path, (flags & AT_SYMLINK_NOFOLLOW) == 0);
}

/// A bus has the type, owner and permissions of this character device.
constexpr const char* model_device = "/dev/null";

const char* path_to_examine(int directory, const char* path, int flags) {
    return examined_bus(directory, path, flags) != nullptr ? model_device : path;
}

/// Tools compare inodes to see whether a file is /dev/null, so a bus needs its own.
constexpr unsigned first_bus_inode = 0x7F000000;

template <typename Status>
mode_t mode_of(const Status& status) {
    return status.st_mode;
}

mode_t mode_of(const struct statx& status) {
    return status.stx_mode;
}

template <typename Status>
void identify_as(const Bus& bus, Status& status) {
    status.st_rdev = makedev(i2c_major, bus.number);
    status.st_ino = first_bus_inode + bus.number;
}

void identify_as(const Bus& bus, struct statx& status) {
    status.stx_rdev_major = i2c_major;
    status.stx_rdev_minor = bus.number;
    status.stx_ino = first_bus_inode + bus.number;
}

/// What all kinds of `stat` do. `fill` is the C library's, which fills `status` for a path. An
/// empty path means the descriptor itself.
template <typename Status, typename Fill>
int get_status(int descriptor, const char* path, int flags, Status* status, Fill fill) {
    const Bus* bus = examined_bus(descriptor, path, flags);
    if (bus == nullptr) {
        const int result = fill(path);
        const bool of_descriptor = path == nullptr || *path == '\0';
        if (result != 0 || !of_descriptor || !S_ISSOCK(mode_of(*status))) return result;
        bus = bus_behind(descriptor);
        if (bus == nullptr) return 0;
    }
    if (fill(model_device) != 0) return -1;
    identify_as(*bus, *status);
    return 0;
}

/// The flags of `open` for a mode of `fopen`.
int open_flags(const char* mode) {
    const auto has = [&](char letter) { return std::strchr(mode, letter) != nullptr; };
    const int one_way = *mode == 'r' ? O_RDONLY : O_WRONLY;
    return (has('+') ? O_RDWR : one_way) | (has('e') ? O_CLOEXEC : 0) |
           (has('x') ? O_CREAT | O_EXCL : 0);
}

std::FILE* open_stream(const Bus& bus, const char* mode) {
    const int descriptor = open_bus(bus, open_flags(mode));
    return descriptor < 0 ? nullptr : fdopen(descriptor, mode);
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming): the C library chose these names.
INTERPOSE_OPEN(open)
INTERPOSE_OPEN(open64)
INTERPOSE_OPENAT(openat)
INTERPOSE_OPENAT(openat64)
INTERPOSE_SHORT_OPEN(__open_2, number)
INTERPOSE_SHORT_OPEN(__open64_2, number)
INTERPOSE_SHORT_OPEN(creat, O_WRONLY)
INTERPOSE_SHORT_OPEN(creat64, O_WRONLY)
INTERPOSE_SHORT_OPENAT(__openat_2)
INTERPOSE_SHORT_OPENAT(__openat64_2)
INTERPOSE_FOPEN(fopen)
INTERPOSE_FOPEN(fopen64)
INTERPOSE_FREOPEN(freopen)
INTERPOSE_FREOPEN(freopen64)
INTERPOSE_ACCESS(access)
INTERPOSE_ACCESS(eaccess)
INTERPOSE_ACCESS(euidaccess)
INTERPOSE_ATTRIBUTE(getxattr, 0)
INTERPOSE_ATTRIBUTE(lgetxattr, AT_SYMLINK_NOFOLLOW)
INTERPOSE_STATUS()
INTERPOSE_STATUS(64)
INTERPOSE_FCNTL(fcntl)
INTERPOSE_FCNTL(fcntl64)
INTERPOSE_LOCKF(lockf, long)
INTERPOSE_LOCKF(lockf64, off64_t)
INTERPOSE_VECTORED(readv, true)
INTERPOSE_VECTORED(writev, false)
INTERPOSE_POSITIONED(pread, void*, long, read_bus)
INTERPOSE_POSITIONED(pread64, void*, off64_t, read_bus)
INTERPOSE_POSITIONED(pwrite, const void*, long, write_bus)
INTERPOSE_POSITIONED(pwrite64, const void*, off64_t, write_bus)
INTERPOSE_FORTIFIED_PREAD(__pread_chk, long)
INTERPOSE_FORTIFIED_PREAD(__pread64_chk, off64_t)
INTERPOSE_POSITIONED_VECTOR(preadv, true, long)
INTERPOSE_POSITIONED_VECTOR(preadv64, true, off64_t)
INTERPOSE_POSITIONED_VECTOR(pwritev, false, long)
INTERPOSE_POSITIONED_VECTOR(pwritev64, false, off64_t)
INTERPOSE_FLAGGED_VECTOR(preadv2, true, long)
INTERPOSE_FLAGGED_VECTOR(preadv64v2, true, off64_t)
INTERPOSE_FLAGGED_VECTOR(pwritev2, false, long)
INTERPOSE_FLAGGED_VECTOR(pwritev64v2, false, off64_t)

INTERPOSE(int, faccessat, int directory, const char* path, int mode, int flags) {
    return next_faccessat()(directory, path_to_examine(directory, path, flags), mode, flags);
}

INTERPOSE(int, statx, int directory, const char* path, int flags, unsigned mask,
          struct statx* status) {
    return get_status(directory, path, flags, status, [&](const char* name) {
        return next_statx()(directory, name, flags, mask, status);
    });
}

INTERPOSE(int, flock, int descriptor, int operation) {
    return (is_bus(descriptor) ? flock_bus : next_flock())(descriptor, operation);
}

INTERPOSE(ssize_t, read, int descriptor, void* bytes, size_t count) {
    return (is_bus(descriptor) ? read_bus : next_read())(descriptor, bytes, count);
}

INTERPOSE(ssize_t, __read_chk, int descriptor, void* bytes, size_t count, size_t room) {
    if (count <= room && is_bus(descriptor)) return read_bus(descriptor, bytes, count);
    return next___read_chk()(descriptor, bytes, count, room);
}

INTERPOSE(ssize_t, write, int descriptor, const void* bytes, size_t count) {
    return (is_bus(descriptor) ? write_bus : next_write())(descriptor, bytes, count);
}

INTERPOSE(int, ioctl, int descriptor, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    void* const argument = va_arg(rest, void*);
    va_end(rest);
    if (is_bus_control(request) && is_bus(descriptor)) {
        return control_bus(descriptor, request, argument);
    }
    return next_ioctl()(descriptor, request, argument);
}
// NOLINTEND(readability-identifier-naming)

}  // namespace ledemu::i2cdev
