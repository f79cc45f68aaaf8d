#pragma once

#include <cstddef>
#include <cstdint>

#include "linkage.hpp"

// What the module asks of ../src/node/. A result below 0 is an `errno` value, negated.

/// The parts of `struct stat` that ledemu reads.
struct SystemFileStatus {
    std::uint64_t device;
    std::uint64_t inode;
    std::uint64_t mode;
    std::uint64_t size;
    std::uint64_t owner;
    std::uint64_t group;
};

enum class SystemOpenMode { read, write, append, create_new };

#define LEDEMU_SYSTEM(name) LEDEMU_IMPORT("system", #name) int system_##name

LEDEMU_SYSTEM(open)(const char* path, SystemOpenMode mode);
LEDEMU_SYSTEM(duplicate)(int file);
LEDEMU_SYSTEM(close)(int file);
LEDEMU_SYSTEM(read)(int file, void* bytes, std::size_t size);
LEDEMU_SYSTEM(write)(int file, const void* bytes, std::size_t size);
LEDEMU_SYSTEM(file_status)(int file, SystemFileStatus* status);
LEDEMU_SYSTEM(path_status)(const char* path, bool follows_links, SystemFileStatus* status);
LEDEMU_SYSTEM(check_writable)(const char* path);
LEDEMU_SYSTEM(set_mode)(int file, int mode);
LEDEMU_SYSTEM(set_owner)(int file, int owner, int group);
LEDEMU_SYSTEM(rename)(const char* from, const char* to);
LEDEMU_SYSTEM(remove)(const char* path);
LEDEMU_SYSTEM(process_id)();

// These write text with a 0 after it, and give its length.
LEDEMU_SYSTEM(read_link)(const char* path, char* text, std::size_t size);
LEDEMU_SYSTEM(real_path)(const char* path, char* text, std::size_t size);
LEDEMU_SYSTEM(variable)(const char* name, char* text, std::size_t size);

LEDEMU_SYSTEM(is_terminal)(int file);
LEDEMU_SYSTEM(terminal_size)(bool rows);

/// While the terminal is taken, keys arrive as they are pressed, and signals are queued.
LEDEMU_SYSTEM(take_terminal)(bool taken);

/// 1 once there are keys to read; 0 after a signal, or when the time is over.
LEDEMU_SYSTEM(wait_for_keys)(int milliseconds);

/// The oldest queued signal, or 0.
LEDEMU_SYSTEM(next_signal)();
