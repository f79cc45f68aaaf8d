#include "tools/i2cdev/locks.hpp"

#include <sys/file.h>
#include <unistd.h>

#include <cerrno>

#include "tools/i2cdev/channel.hpp"

namespace ledemu::i2cdev {
namespace {

template <typename Call>
int with_lock_file(int descriptor, Call call) {
    const int file = open_lock_file(descriptor);
    if (file < 0) return -1;
    const int result = call(file);
    const int error_number = errno;
    close(file);
    return result < 0 ? fail(error_number) : result;
}

/// The command for a lock that belongs to the open file; -1 if `command` is not about locks.
int to_open_file_command(int command) {
    switch (command) {
        case F_GETLK:
        case F_OFD_GETLK: return F_OFD_GETLK;
        case F_SETLK:
        case F_OFD_SETLK: return F_OFD_SETLK;
        case F_SETLKW:
        case F_OFD_SETLKW: return F_OFD_SETLKW;
        default: return -1;
    }
}

}  // namespace

int flock_bus(int descriptor, int operation) {
    return with_lock_file(descriptor, [&](int file) { return ::flock(file, operation); });
}

bool is_record_lock_command(int command) {
    return to_open_file_command(command) >= 0;
}

int lock_bus_records(int descriptor, int command, struct flock* lock) {
    if (lock == nullptr) return fail(EFAULT);
    const int own_command = to_open_file_command(command);
    struct flock own = *lock;
    own.l_pid = 0;
    const int result =
        with_lock_file(descriptor, [&](int file) { return fcntl(file, own_command, &own); });
    if (result == 0 && own_command == F_OFD_GETLK) *lock = own;
    return result;
}

int lockf_bus(int descriptor, int command, off64_t length) {
    struct flock lock {};
    lock.l_type = command == F_ULOCK ? F_UNLCK : F_WRLCK;
    lock.l_len = length;
    switch (command) {
        case F_LOCK: return lock_bus_records(descriptor, F_SETLKW, &lock);
        case F_TLOCK:
        case F_ULOCK: return lock_bus_records(descriptor, F_SETLK, &lock);
        case F_TEST:
            if (lock_bus_records(descriptor, F_GETLK, &lock) != 0) return -1;
            return lock.l_type == F_UNLCK ? 0 : fail(EACCES);
        default: return fail(EINVAL);
    }
}

}  // namespace ledemu::i2cdev
