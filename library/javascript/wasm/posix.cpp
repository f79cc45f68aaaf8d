// The POSIX functions that ledemu uses, in place of Emscripten's. Its file system for Node.js has
// no terminal, cannot duplicate a descriptor, and gives up on a pipe that is not ready.

#include <dlfcn.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <map>
#include <string>

#include "system.hpp"

namespace {

int with_errno(int result) {
    if (result >= 0) return result;
    errno = -result;
    return -1;
}

template <typename Query>
int fill_status(struct stat* status, Query query) {
    SystemFileStatus found{};
    if (with_errno(query(&found)) < 0) return -1;
    *status = {};
    status->st_dev = found.device;
    status->st_ino = found.inode;
    status->st_mode = found.mode;
    status->st_size = static_cast<off_t>(found.size);
    status->st_uid = found.owner;
    status->st_gid = found.group;
    return 0;
}

SystemOpenMode open_mode_for(int flags) {
    if ((flags & O_EXCL) != 0) return SystemOpenMode::create_new;
    if ((flags & O_APPEND) != 0) return SystemOpenMode::append;
    return (flags & O_WRONLY) != 0 ? SystemOpenMode::write : SystemOpenMode::read;
}

}  // namespace

// ---- Files ----

int open(const char* path, int flags, ...) {
    return with_errno(system_open(path, open_mode_for(flags)));
}

int fcntl(int file, int command, ...) {
    return with_errno(command == F_DUPFD_CLOEXEC ? system_duplicate(file) : -EINVAL);
}

int close(int file) {
    return with_errno(system_close(file));
}

ssize_t read(int file, void* bytes, size_t size) {
    return with_errno(system_read(file, bytes, size));
}

ssize_t write(int file, const void* bytes, size_t size) {
    return with_errno(system_write(file, bytes, size));
}

int fstat(int file, struct stat* status) {
    return fill_status(status, [&](auto* found) { return system_file_status(file, found); });
}

int fchmod(int file, mode_t mode) {
    return with_errno(system_set_mode(file, static_cast<int>(mode)));
}

int fchown(int file, uid_t owner, gid_t group) {
    return with_errno(system_set_owner(file, static_cast<int>(owner), static_cast<int>(group)));
}

// ---- Paths ----

int stat(const char* path, struct stat* status) {
    return fill_status(status, [&](auto* found) { return system_path_status(path, true, found); });
}

int lstat(const char* path, struct stat* status) {
    return fill_status(status, [&](auto* found) { return system_path_status(path, false, found); });
}

int access(const char* path, int mode) {
    return with_errno(mode == W_OK ? system_check_writable(path) : -EINVAL);
}

int rename(const char* from, const char* to) {
    return with_errno(system_rename(from, to));
}

int unlink(const char* path) {
    return with_errno(system_remove(path));
}

ssize_t readlink(const char* path, char* target, size_t size) {
    return with_errno(system_read_link(path, target, size));
}

char* getcwd(char* path, size_t size) {
    return with_errno(system_real_path(".", path, size)) < 0 ? nullptr : path;
}

char* realpath(const char* path, char* resolved) {
    std::array<char, PATH_MAX> text{};
    if (with_errno(system_real_path(path, text.data(), text.size())) < 0) return nullptr;
    return resolved != nullptr ? std::strcpy(resolved, text.data()) : strdup(text.data());
}

// ---- The process ----

pid_t getpid() {
    return system_process_id();
}

char* getenv(const char* name) {
    static std::map<std::string, std::string> known;
    std::array<char, PATH_MAX> text{};
    if (system_variable(name, text.data(), text.size()) < 0) return nullptr;
    return known.try_emplace(name, text.data()).first->second.data();
}

void* dlopen(const char* /*name*/, int /*flags*/) {
    return nullptr;
}

void* dlsym(void* /*library*/, const char* /*name*/) {
    return nullptr;
}

/// A signal without a handler ends the command with the status that a shell would show.
int raise(int signal) {
    constexpr int ended_by_signal = 128;
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler == SIG_DFL) std::_Exit(ended_by_signal + signal);
    if (action.sa_handler != SIG_IGN) action.sa_handler(signal);
    return 0;
}

// ---- The terminal. It has two modes: by lines, or by keys. ----

int isatty(int file) {
    return system_is_terminal(file) > 0 ? 1 : 0;
}

int tcdrain(int /*file*/) {
    return 0;
}

int tcgetattr(int /*file*/, termios* modes) {
    *modes = {.c_lflag = ICANON};
    return 0;
}

int tcsetattr(int /*file*/, int /*when*/, const termios* modes) {
    return with_errno(system_take_terminal((modes->c_lflag & ICANON) == 0));
}

int ioctl(int /*file*/, int request, ...) {
    if (request != TIOCGWINSZ) return with_errno(-EINVAL);
    std::va_list arguments;
    va_start(arguments, request);
    auto* const window = va_arg(arguments, winsize*);
    va_end(arguments);
    window->ws_row = system_terminal_size(true);
    window->ws_col = system_terminal_size(false);
    return 0;
}

/// Waits for the keyboard. WebAssembly cannot be interrupted, so signal handlers run here.
int poll(pollfd* /*files*/, nfds_t /*count*/, int milliseconds) {
    const int ready = system_wait_for_keys(milliseconds);
    while (const int signal = system_next_signal()) raise(signal);
    return ready;
}
