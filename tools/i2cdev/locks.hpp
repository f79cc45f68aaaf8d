#pragma once

#include <fcntl.h>
#include <sys/types.h>

/// Locks on an open bus, which the kernel keeps on a file that stands in for the device. They fail
/// as system calls do.
namespace ledemu::i2cdev {

int flock_bus(int descriptor, int operation);

/// Whether a command of `fcntl` is about record locks.
bool is_record_lock_command(int command);

/// Unlike Linux's, the locks of F_SETLK and `lockf` belong to the open file and not to the process.
int lock_bus_records(int descriptor, int command, struct flock* lock);
int lockf_bus(int descriptor, int command, off64_t length);

}  // namespace ledemu::i2cdev
