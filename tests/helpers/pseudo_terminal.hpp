#pragma once

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstdlib>

#include "support/descriptor.hpp"
#include "tests/helpers/process.hpp"

namespace ledemu::test {

/// A terminal of 80 by 24 characters, as the person in front of it meets it.
class PseudoTerminal {
public:
    PseudoTerminal() : master_(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)) {
        if (grantpt(master_.number()) != 0 || unlockpt(master_.number()) != 0) {
            throw std::runtime_error("cannot open a pseudo-terminal");
        }
        slave_ = Descriptor(open(ptsname(master_.number()), O_RDWR | O_NOCTTY | O_CLOEXEC));
        resize(80, 24);
    }

    /// For `ProcessOptions::prepare`: makes this the child's terminal, with all its streams.
    void adopt() const {
        setsid();
        ioctl(slave_.number(), TIOCSCTTY, 0);
        for (const int stream : {0, 1, 2}) dup2(slave_.number(), stream);
        for (const int signal : {SIGTSTP, SIGTTOU, SIGTTIN}) std::signal(signal, SIG_DFL);
    }

    void resize(unsigned short columns, unsigned short rows) const {
        const winsize size{.ws_row = rows, .ws_col = columns};
        ioctl(master_.number(), TIOCSWINSZ, &size);
    }

    void type(std::string_view keys) const {
        ASSERT_EQ(write(master_.number(), keys.data(), keys.size()), std::ssize(keys));
    }

    /// Reads on until `text` has come, and returns all up to its end.
    std::string await(std::string_view text) {
        const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
        while (unread_.find(text) == std::string::npos) {
            if (std::chrono::steady_clock::now() > deadline) {
                throw std::runtime_error("the terminal never showed " + std::string(text));
            }
            pollfd wanted{.fd = master_.number(), .events = POLLIN};
            if (poll(&wanted, 1, 100) <= 0) continue;
            std::array<char, 4096> bytes{};
            const ssize_t count = read(master_.number(), bytes.data(), bytes.size());
            if (count > 0) unread_.append(bytes.data(), count);
        }
        std::string taken = unread_.substr(0, unread_.find(text) + text.size());
        unread_.erase(0, taken.size());
        return taken;
    }

    /// Whether it echoes and edits lines, as a shell expects to find it.
    bool is_cooked() const {
        termios modes{};
        tcgetattr(master_.number(), &modes);
        return (modes.c_lflag & (ECHO | ICANON)) == (ECHO | ICANON);
    }

private:
    Descriptor master_;
    Descriptor slave_;
    std::string unread_;
};

}  // namespace ledemu::test
