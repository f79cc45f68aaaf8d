#include "tools/host/child.hpp"

#include <spawn.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

#include <algorithm>
#include <cerrno>

namespace ledemu {
namespace {

sigset_t set_of(std::initializer_list<int> signals) {
    sigset_t set;
    sigemptyset(&set);
    for (const int signal : signals) sigaddset(&set, signal);
    return set;
}

std::vector<std::string> environment_with(std::vector<std::string> variables) {
    const std::vector<std::string> own = variables;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        const std::string_view inherited(*entry);
        const std::string_view name = inherited.substr(0, inherited.find('=') + 1);
        const auto has_name = [&](const std::string& each) { return each.starts_with(name); };
        if (std::none_of(own.begin(), own.end(), has_name)) variables.emplace_back(inherited);
    }
    return variables;
}

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
    std::vector<char*> pointers;
    pointers.reserve(texts.size() + 1);
    for (std::string& text : texts) pointers.push_back(text.data());
    pointers.push_back(nullptr);
    return pointers;
}

/// Returns an error number, or 0.
int spawn(pid_t& pid, const Child::Launch& launch, const sigset_t& mask) {
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    const sigset_t ignored_here = set_of({SIGPIPE, SIGXFSZ});
    posix_spawnattr_setsigdefault(&attributes, &ignored_here);
    posix_spawnattr_setsigmask(&attributes, &mask);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (launch.output_to_standard_error) {
        posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    }

    std::vector<std::string> arguments = launch.arguments;
    std::vector<std::string> environment = environment_with(launch.variables);
    const int error_number =
        posix_spawnp(&pid, arguments.front().c_str(), &actions, &attributes,
                     pointers_to(arguments).data(), pointers_to(environment).data());
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return error_number;
}

}  // namespace

StartError::StartError(const std::string& command, int error_number)
    : Error("cannot run " + quote(command) + ": " + system_message(error_number)),
      status_(error_number == ENOENT ? 127 : 126) {}

Child::Child(const Launch& launch) {
    std::signal(SIGCHLD, SIG_DFL);  // If it were ignored, the status would be thrown away.
    const sigset_t caught = set_of({SIGCHLD, SIGINT, SIGQUIT, SIGTERM, SIGHUP});
    signals_ = Descriptor(signalfd(-1, &caught, SFD_NONBLOCK | SFD_CLOEXEC));
    if (!signals_.is_open()) throw StartError(launch.arguments.front(), errno);

    sigprocmask(SIG_BLOCK, &caught, &earlier_mask_);
    if (const int error_number = spawn(pid_, launch, earlier_mask_); error_number != 0) {
        sigprocmask(SIG_SETMASK, &earlier_mask_, nullptr);
        throw StartError(launch.arguments.front(), error_number);
    }
}

Child::~Child() {
    if (pid_ != 0) {
        kill(pid_, SIGKILL);
        waitpid(std::exchange(pid_, 0), nullptr, 0);
    }
    poll();  // So that the Ctrl-C that ended the command does not end this process too.
    sigprocmask(SIG_SETMASK, &earlier_mask_, nullptr);
}

std::optional<int> Child::poll() {
    signalfd_siginfo signal{};
    while (read(signals_.number(), &signal, sizeof signal) == sizeof signal) {
        // What the terminal sends, it sends to the command as well.
        const bool from_terminal = signal.ssi_code == SI_KERNEL && signal.ssi_signo != SIGHUP;
        if (pid_ != 0 && signal.ssi_signo != SIGCHLD && !from_terminal) {
            kill(pid_, static_cast<int>(signal.ssi_signo));
        }
    }
    int status = 0;
    if (pid_ == 0 || waitpid(pid_, &status, WNOHANG) != pid_) return std::nullopt;
    pid_ = 0;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

}  // namespace ledemu
