#include "tools/play/terminal.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>

#include "support/text.hpp"

namespace ledemu {
namespace {

// The alternate screen, the cursor, and wrapping at the right edge.
constexpr std::string_view entering = "\x1B[?1049h\x1B[?25l\x1B[?7l";
constexpr std::string_view leaving = "\x1B[0m\x1B[?7h\x1B[?25h\x1B[?1049l";

/// All others are watched. These cannot be caught, end nothing, or must stop a background job
/// without more ado.
constexpr std::array unwatched_signals = {SIGKILL, SIGSTOP, SIGCHLD, SIGURG, SIGTTIN, SIGTTOU};

template <typename Visitor>
void for_each_watched_signal(Visitor visit) {
    for (int signal = 1; signal < NSIG; ++signal) {
        if (std::count(unwatched_signals.begin(), unwatched_signals.end(), signal) == 0) {
            visit(signal);
        }
    }
}

/// What the signal handlers share with the rest.
struct Takeover {
    int keyboard = -1;
    termios usual_modes{};
    std::atomic<bool> taken = false;
    std::atomic<bool> stale = false;
    std::atomic<bool> interrupted = false;
    std::array<struct sigaction, NSIG> usual_actions{};
};

Takeover& takeover() {
    static constinit Takeover state;
    return state;
}

// If the terminal is gone there is nothing left to restore.
void send_to_terminal(std::string_view codes) {
    [[maybe_unused]] const ssize_t ignored = ::write(STDOUT_FILENO, codes.data(), codes.size());
}

void mask_signal(int how, int signal, sigset_t* previous = nullptr) {
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, signal);
    ::sigprocmask(how, &set, previous);
}

void take_terminal() {
    Takeover& state = takeover();
    // A job in the background stops here, so the modes that it goes on to read are not the shell's.
    ::tcdrain(state.keyboard);
    if (!state.taken) ::tcgetattr(state.keyboard, &state.usual_modes);
    if (!state.taken.exchange(true)) send_to_terminal(entering);
    termios modes = state.usual_modes;
    modes.c_lflag &= ~(ICANON | ECHO);
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
    ::tcsetattr(state.keyboard, TCSANOW, &modes);
    state.stale = true;
}

void give_terminal_back() {
    Takeover& state = takeover();
    sigset_t previous;
    mask_signal(SIG_BLOCK, SIGTTOU, &previous);
    if (state.taken.exchange(false)) {
        send_to_terminal(leaving);
        ::tcsetattr(state.keyboard, TCSAFLUSH, &state.usual_modes);
    }
    ::sigprocmask(SIG_SETMASK, &previous, nullptr);
}

void on_terminal_signal(int signal) {
    const int saved_errno = errno;
    if (signal == SIGWINCH) {
        takeover().stale = true;
    } else if (signal == SIGCONT) {
        take_terminal();
    } else if (signal != SIGINT || takeover().interrupted.exchange(true)) {
        // The signal then does what it would have done. Only a stop comes back from that.
        give_terminal_back();
        struct sigaction ours {};
        ::sigaction(signal, &takeover().usual_actions[signal], &ours);
        mask_signal(SIG_UNBLOCK, signal);
        static_cast<void>(std::raise(signal));
        ::sigaction(signal, &ours, nullptr);
        take_terminal();
    }
    errno = saved_errno;
}

std::string_view environment(const char* name) {
    const char* const value = std::getenv(name);
    return value != nullptr ? value : "";
}

/// Standard input may have been the program's file.
Descriptor open_keyboard() {
    return Descriptor(::isatty(STDIN_FILENO) != 0 ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                                  : ::open("/dev/tty", O_RDONLY | O_CLOEXEC));
}

}  // namespace

TerminalAbilities TerminalAbilities::from_environment() {
    TerminalAbilities abilities;
    if (environment("NO_COLOR").empty()) {
        const std::string_view depth = environment("COLORTERM");
        abilities.colours =
            depth == "truecolor" || depth == "24bit" ? Colours::full : Colours::indexed;
    }
    std::string_view locale;
    for (const char* const name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
        if (locale.empty()) locale = environment(name);
    }
    abilities.unicode = matches_glob("*utf*8*", locale);
    return abilities;
}

bool Terminal::is_present() {
    const std::string_view kind = environment("TERM");
    return ::isatty(STDOUT_FILENO) != 0 && !kind.empty() && kind != "dumb";
}

Terminal::Terminal() : keyboard_(open_keyboard()), has_keyboard_(keyboard_.is_open()) {
    Takeover& state = takeover();
    state.keyboard = keyboard_.number();
    struct sigaction ours {};
    ours.sa_handler = on_terminal_signal;
    ours.sa_flags = SA_RESTART;
    for_each_watched_signal([&](int signal) {
        ::sigaction(signal, nullptr, &state.usual_actions[signal]);
        if (state.usual_actions[signal].sa_handler != SIG_IGN) ::sigaction(signal, &ours, nullptr);
    });
    take_terminal();
}

Terminal::~Terminal() {
    sigset_t all;
    sigset_t previous;
    sigfillset(&all);
    ::sigprocmask(SIG_BLOCK, &all, &previous);
    give_terminal_back();
    for_each_watched_signal(
        [&](int signal) { ::sigaction(signal, &takeover().usual_actions[signal], nullptr); });
    ::sigprocmask(SIG_SETMASK, &previous, nullptr);
}

Terminal::Size Terminal::size() {
    winsize window{};
    if (::ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) != 0 || window.ws_col == 0 ||
        window.ws_row == 0) {
        return {80, 24};
    }
    return {window.ws_col, window.ws_row};
}

bool Terminal::needs_redrawing() {
    return takeover().stale.exchange(false);
}

bool Terminal::was_interrupted() {
    return takeover().interrupted;
}

std::string Terminal::read_keys(std::chrono::milliseconds patience) {
    pollfd wanted{.fd = has_keyboard_ ? keyboard_.number() : -1, .events = POLLIN};
    if (::poll(&wanted, 1, static_cast<int>(patience.count())) <= 0) return {};
    std::array<char, 256> bytes{};
    const ssize_t count = ::read(wanted.fd, bytes.data(), bytes.size());
    if (count > 0) return {bytes.data(), static_cast<std::size_t>(count)};
    has_keyboard_ = count < 0 && (errno == EINTR || errno == EAGAIN);
    return {};
}

}  // namespace ledemu
