// The C library's functions that this library stands in front of. Each passes on what does not
// concern an emulated bus. They get their real names from assembler labels, because the system's
// headers declare those names in ways that vary with the compiler's options.

#include <dlfcn.h>
#include <fcntl.h>

#include <cerrno>
#include <cstdarg>
#include <cstdio>
#include <cstring>

#include "tools/i2cdev/channel.hpp"
#include "tools/i2cdev/device.hpp"

/// Defines `symbol`. Within its body `next_SYMBOL()` is the function that it hides.
#define INTERPOSE(Result, symbol, ...)                                                       \
    extern "C" [[gnu::visibility("default")]] Result our_##symbol(__VA_ARGS__) asm(#symbol); \
    static auto next_##symbol() {                                                            \
        static const auto next =                                                             \
            reinterpret_cast<decltype(&our_##symbol)>(dlsym(RTLD_NEXT, #symbol));            \
        return next;                                                                         \
    }                                                                                        \
    Result our_##symbol(__VA_ARGS__)

#define INTERPOSE_OPEN(symbol)                                                        \
    INTERPOSE(int, symbol, const char* path, int flags, ...) {                        \
        if (const auto* bus = find_bus(AT_FDCWD, path)) return open_bus(*bus, flags); \
        va_list rest;                                                                 \
        va_start(rest, flags);                                                        \
        const mode_t mode = takes_mode(flags) ? va_arg(rest, mode_t) : 0;             \
        va_end(rest);                                                                 \
        return next_##symbol()(path, flags, mode);                                    \
    }

#define INTERPOSE_OPENAT(symbol)                                                       \
    INTERPOSE(int, symbol, int directory, const char* path, int flags, ...) {          \
        if (const auto* bus = find_bus(directory, path)) return open_bus(*bus, flags); \
        va_list rest;                                                                  \
        va_start(rest, flags);                                                         \
        const mode_t mode = takes_mode(flags) ? va_arg(rest, mode_t) : 0;              \
        va_end(rest);                                                                  \
        return next_##symbol()(directory, path, flags, mode);                          \
    }

/// For functions of a path and one number: the fortified `open`s, and `creat`.
#define INTERPOSE_SHORT_OPEN(symbol, flags)                                           \
    INTERPOSE(int, symbol, const char* path, int number) {                            \
        if (const auto* bus = find_bus(AT_FDCWD, path)) return open_bus(*bus, flags); \
        return next_##symbol()(path, number);                                         \
    }

#define INTERPOSE_SHORT_OPENAT(symbol)                                                 \
    INTERPOSE(int, symbol, int directory, const char* path, int flags) {               \
        if (const auto* bus = find_bus(directory, path)) return open_bus(*bus, flags); \
        return next_##symbol()(directory, path, flags);                                \
    }

#define INTERPOSE_FOPEN(symbol)                                                         \
    INTERPOSE(std::FILE*, symbol, const char* path, const char* mode) {                 \
        if (const auto* bus = find_bus(AT_FDCWD, path)) return open_stream(*bus, mode); \
        return next_##symbol()(path, mode);                                             \
    }

/// The C library would open the real device itself, so this is refused.
#define INTERPOSE_FREOPEN(symbol)                                                            \
    INTERPOSE(std::FILE*, symbol, const char* path, const char* mode, std::FILE* stream) {   \
        if (find_bus(AT_FDCWD, path) == nullptr) return next_##symbol()(path, mode, stream); \
        errno = EOPNOTSUPP;                                                                  \
        return nullptr;                                                                      \
    }

#define INTERPOSE_LOOK(symbol, Argument)                             \
    INTERPOSE(int, symbol, const char* path, Argument argument) {    \
        return next_##symbol()(looked_at(AT_FDCWD, path), argument); \
    }

#define INTERPOSE_LOOK_AT(symbol, Argument)                                                 \
    INTERPOSE(int, symbol, int directory, const char* path, Argument argument, int flags) { \
        return next_##symbol()(directory, looked_at(directory, path), argument, flags);     \
    }

#define INTERPOSE_ATTRIBUTE(symbol)                                                            \
    INTERPOSE(ssize_t, symbol, const char* path, const char* name, void* value, size_t size) { \
        return next_##symbol()(looked_at(AT_FDCWD, path), name, value, size);                  \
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

namespace ledemu::i2cdev {
namespace {

bool takes_mode(int flags) {
    return (flags & O_CREAT) != 0 || (flags & O_TMPFILE) == O_TMPFILE;
}

/// To a program that looks before it opens, the bus is a character device that it may use.
const char* looked_at(int directory, const char* path) {
    return names_bus(directory, path) ? "/dev/null" : path;
}

std::FILE* open_stream(const sockaddr_un& bus, const char* mode) {
    const int descriptor = open_bus(bus, std::strchr(mode, 'e') != nullptr ? O_CLOEXEC : 0);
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
INTERPOSE_SHORT_OPEN(creat, 0)
INTERPOSE_SHORT_OPEN(creat64, 0)
INTERPOSE_SHORT_OPENAT(__openat_2)
INTERPOSE_SHORT_OPENAT(__openat64_2)
INTERPOSE_FOPEN(fopen)
INTERPOSE_FOPEN(fopen64)
INTERPOSE_FREOPEN(freopen)
INTERPOSE_FREOPEN(freopen64)
INTERPOSE_LOOK(access, int)
INTERPOSE_LOOK(eaccess, int)
INTERPOSE_LOOK(euidaccess, int)
INTERPOSE_LOOK(stat, void*)
INTERPOSE_LOOK(stat64, void*)
INTERPOSE_LOOK(lstat, void*)
INTERPOSE_LOOK(lstat64, void*)
INTERPOSE_LOOK_AT(faccessat, int)
INTERPOSE_LOOK_AT(fstatat, void*)
INTERPOSE_LOOK_AT(fstatat64, void*)
INTERPOSE_ATTRIBUTE(getxattr)
INTERPOSE_ATTRIBUTE(lgetxattr)
INTERPOSE_VECTORED(readv, true)
INTERPOSE_VECTORED(writev, false)
INTERPOSE_POSITIONED(pread, void*, long, read_bus)
INTERPOSE_POSITIONED(pread64, void*, off64_t, read_bus)
INTERPOSE_POSITIONED(pwrite, const void*, long, write_bus)
INTERPOSE_POSITIONED(pwrite64, const void*, off64_t, write_bus)

INTERPOSE(int, statx, int directory, const char* path, int flags, unsigned mask, void* result) {
    return next_statx()(directory, looked_at(directory, path), flags, mask, result);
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
