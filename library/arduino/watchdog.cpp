#include "library/arduino/watchdog.hpp"

#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>

#include <array>
#include <csignal>
#include <cstdlib>

namespace ledemu::arduino {
namespace {

JournaledBoard* watched_board = nullptr;

void on_crash(int signal) {
    watched_board->send();
    std::raise(signal);
}

void on_timer(int /*signal*/) {
    static std::int64_t last_seen_ns = -1;
    if (watched_board->now_ns() == last_seen_ns && !watched_board->is_emulating()) {
        watched_board->send(Action::spin);
        std::_Exit(EXIT_FAILURE);
    }
    last_seen_ns = watched_board->is_emulating() ? -1 : watched_board->now_ns();
}

void handle_signal(int signal, void (*handler)(int), int flags) {
    struct sigaction action {};
    action.sa_handler = handler;
    action.sa_flags = SA_ONSTACK | flags;
    sigaction(signal, &action, nullptr);
}

}  // namespace

void start_watchdog(JournaledBoard& board) {
    watched_board = &board;

    // The handlers have a stack of their own, since the sketch's may be what overflowed.
    static std::array<char, 65536> memory;
    const stack_t stack{.ss_sp = memory.data(), .ss_size = memory.size()};
    sigaltstack(&stack, nullptr);
    for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT}) {
        handle_signal(signal, on_crash, static_cast<int>(SA_RESETHAND));
    }

    handle_signal(SIGPROF, on_timer, SA_RESTART);
    const itimerval timer{{spin_seconds, 0}, {spin_seconds, 0}};
    setitimer(ITIMER_PROF, &timer, nullptr);

    // The sketch leaves no core dump behind, and does not outlive the command.
    const rlimit none{};
    setrlimit(RLIMIT_CORE, &none);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

}  // namespace ledemu::arduino
