#include "support/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <filesystem>

namespace ledemu {
namespace {

namespace fs = std::filesystem;

constexpr mode_t readable_and_writable = 0666;  // Less what the umask takes away.
constexpr std::array ending_signals = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU};

/// The paths of the temporary files that exist, where a signal handler can read them.
std::array<std::atomic<const char*>, 64>& unfinished_files() {
    static constinit std::array<std::atomic<const char*>, 64> paths{};
    return paths;
}

bool replace_unfinished(const char* from, const char* to) {
    auto& slots = unfinished_files();
    return std::any_of(slots.begin(), slots.end(), [&](std::atomic<const char*>& slot) {
        const char* expected = from;
        return slot.compare_exchange_strong(expected, to);
    });
}

void clean_up_and_end(int signal) {
    for (const std::atomic<const char*>& slot : unfinished_files()) {
        if (const char* const path = slot.load()) ::unlink(path);
    }
    // The parent must see that the signal ended the process.
    static_cast<void>(std::signal(signal, SIG_DFL));
    static_cast<void>(std::raise(signal));
}

/// Leaves a signal alone if the parent chose to ignore it, as `nohup` does.
void handle_unless_ignored(int signal, void (*handler)(int)) {
    struct sigaction action {};
    if (::sigaction(signal, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) return;
    action.sa_handler = handler;
    ::sigaction(signal, &action, nullptr);
}

/// Holds back the ending signals while it lives.
class SignalDelay {
public:
    SignalDelay() {
        sigset_t delayed;
        sigemptyset(&delayed);
        for (const int signal : ending_signals) sigaddset(&delayed, signal);
        ::pthread_sigmask(SIG_BLOCK, &delayed, &previous_);
    }
    SignalDelay(const SignalDelay&) = delete;
    SignalDelay& operator=(const SignalDelay&) = delete;
    ~SignalDelay() { ::pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

private:
    sigset_t previous_{};
};

/// Paths such as /dev/stdout lead to a file that someone else has opened for us.
bool names_open_file(const fs::path& path) {
    return path.native().starts_with("/proc/") || path.native().starts_with("/dev/fd/");
}

/// Unlike `fs::canonical`, this follows a link to a file that does not exist yet.
fs::path follow_links(fs::path path) {
    constexpr int most_links = 40;
    for (int links = 0; links < most_links && !names_open_file(path); ++links) {
        std::error_code not_a_link;
        const fs::path target = fs::read_symlink(path, not_a_link);
        if (not_a_link) break;
        path = path.parent_path() / target;
    }
    return path;
}

}  // namespace

OutputFile::OutputFile(const std::string& path) : name_(path == "-" ? "<stdout>" : path) {
    if (path.empty()) throw Error("the name of an output file is empty");
    target_ = follow_links(path);
    if (path == "-" || target_ == "/proc/self/fd/1" || target_ == "/dev/fd/1") {
        file_ = Descriptor(::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0));
        if (!file_.is_open()) fail("write");
        return;
    }

    struct stat old {};
    const bool exists = ::stat(path.c_str(), &old) == 0;
    if (!exists && errno != ENOENT) fail("create");
    if (exists && S_ISDIR(old.st_mode)) throw Error({name_}, "this is a directory; name a file");
    if (exists && (!S_ISREG(old.st_mode) || names_open_file(target_))) {
        const int append = S_ISREG(old.st_mode) ? O_APPEND : 0;
        file_ = Descriptor(::open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY | append));
        if (!file_.is_open()) fail("open");
        return;
    }

    // Renaming would get round a file's write protection.
    if (exists && ::access(path.c_str(), W_OK) != 0) fail("replace");
    create_temporary();
    if (exists) {
        // Not every user may give a file away, and not every file system has permissions.
        [[maybe_unused]] const int ignored = ::fchown(file_.number(), old.st_uid, old.st_gid);
        ::fchmod(file_.number(), old.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
    }
}

OutputFile::~OutputFile() {
    if (temporary_.empty()) return;
    ::unlink(temporary_.c_str());
    forget_temporary();
}

void OutputFile::create_temporary() {
    const SignalDelay delay;
    const fs::path folder = fs::path(target_).parent_path();
    for (int attempt = 0; !file_.is_open(); ++attempt) {
        temporary_ = folder / fmt::format(".ledemu-{}-{}.tmp", ::getpid(), attempt);
        file_ = Descriptor(::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                                  readable_and_writable));
        if (!file_.is_open() && errno != EEXIST) fail("create");
    }
    if (!replace_unfinished(nullptr, temporary_.c_str())) {
        ::unlink(temporary_.c_str());
        throw Error({name_}, "too many output files are open at once");
    }
}

void OutputFile::forget_temporary() {
    replace_unfinished(temporary_.c_str(), nullptr);
    temporary_.clear();
}

void OutputFile::drain(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(file_.number(), bytes.data(), bytes.size());
        if (written >= 0) {
            bytes.remove_prefix(written);
        } else if (errno != EINTR) {
            broken_ = true;
            fail("write");
        }
    }
}

void OutputFile::finish() {
    if (broken_) throw Error({name_}, "cannot finish the file after a failed write");
    flush();
    broken_ = !file_.close();
    if (broken_) fail("write");
}

void OutputFile::commit() {
    finish();
    if (temporary_.empty()) return;
    if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail("replace");
    forget_temporary();
}

void OutputFile::fail(std::string_view action) const {
    const std::string cause =
        errno == ENOENT ? "its directory does not exist" : system_message(errno);
    throw Error({name_}, fmt::format("cannot {} the file: {}", action, cause));
}

void write_whole_file(const std::string& path, std::string_view content) {
    OutputFile file(path);
    file.write(content);
    file.commit();
}

void commit_all(std::span<OutputFile* const> files) {
    for (OutputFile* file : files) file->finish();
    const SignalDelay delay;
    for (OutputFile* file : files) file->commit();
}

bool same_file(const std::string& a, const std::string& b) {
    if (a == "-" || b == "-") return a == b;
    std::error_code error;
    if (fs::exists(a, error)) return fs::is_regular_file(a, error) && fs::equivalent(a, b, error);
    const auto resolved = [&](const std::string& path) {
        return fs::weakly_canonical(fs::absolute(follow_links(path), error), error);
    };
    return resolved(a) == resolved(b) && !error;
}

void install_output_cleanup() {
    for (const int signal : ending_signals) handle_unless_ignored(signal, clean_up_and_end);
    // Unlike SIG_IGN, an empty handler is not passed on to the programs that we start.
    handle_unless_ignored(SIGXFSZ, [](int /*signal*/) {});
}

}  // namespace ledemu
