#include "tools/sketch/player.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>

#include <array>
#include <cerrno>
#include <cstring>

#include "library/arduino/journal.hpp"
#include "programs/settings.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "tools/host/child.hpp"

namespace ledemu::sketch {
namespace {

using arduino::Action;

/// Carries out a journal on a simulation.
class JournalPlayer {
public:
    JournalPlayer(const Launch& launch, Simulation& simulation)
        : launch_(&launch), simulation_(&simulation) {}

    /// Takes the journal in pieces of any size. Returns false if it makes no sense.
    bool play(std::string_view bytes) {
        pending_ += bytes;
        std::string_view rest = pending_;
        for (arduino::Entry entry; rest.size() >= sizeof entry;) {
            std::memcpy(&entry, rest.data(), sizeof entry);
            if (entry.action > Action::spin || entry.size > arduino::longest_argument ||
                entry.time_ns < 0 || entry.time_ns > launch_->end / nanoseconds(1)) {
                return false;
            }
            if (rest.size() < sizeof entry + entry.size) break;
            if (entry.action != Action::print) show_serial();
            simulation_->wait_until(std::max(nanoseconds(entry.time_ns), simulation_->now()));
            perform(entry.action, rest.substr(sizeof entry, entry.size));
            rest.remove_prefix(sizeof entry + entry.size);
        }
        pending_.erase(0, pending_.size() - rest.size());
        show_serial();
        return true;
    }

    Action last_action() const { return last_action_; }

private:
    void perform(Action action, std::string_view argument) {
        BusMaster& bus = simulation_->bus();
        const auto byte = static_cast<Byte>(argument.empty() ? 0 : argument.front());
        switch (action) {
            case Action::set_input: set_input(argument); break;
            case Action::set_speed: bus.set_speed(parse_frequency(argument)); break;
            case Action::i2c_start: bus.start(byte >> 1, (byte & 1) != 0); break;
            case Action::i2c_write: bus.send_byte(byte); break;
            case Action::i2c_read: bus.receive_byte(byte != 0); break;
            case Action::i2c_stop: bus.stop(); break;
            case Action::print: serial_ += argument; break;
            case Action::note: launch_->on_note(argument); break;
            case Action::wait:
            case Action::time_is_up:
            case Action::spin: break;
        }
        last_action_ = action;
    }

    void set_input(std::string_view assignment) {
        const auto [name, value] = parse_assignment(assignment, "NAME=VALUE");
        Board& board = simulation_->board();
        for (const auto& [chip, setting] : parse_board_input(board, name, value)) {
            board.set_input(chip, setting.input, setting.stimulus);
        }
    }

    void show_serial() {
        if (!serial_.empty()) launch_->on_serial(serial_);
        serial_.clear();
    }

    const Launch* launch_;
    Simulation* simulation_;
    std::string pending_;
    std::string serial_;
    Action last_action_ = Action::wait;
};

/// Plays the journal to its end. Returns the sketch's status, or nothing if the journal is garbled.
std::optional<int> follow(Child& sketch, const Descriptor& journal, JournalPlayer& player) {
    std::vector<char> buffer(65536);
    std::optional<int> status;
    for (bool open = true; open || !status;) {
        std::array<pollfd, 2> watched{
            {{sketch.descriptor(), POLLIN}, {open ? journal.number() : -1, POLLIN}}};
        poll(watched.data(), watched.size(), -1);
        if (watched[0].revents != 0) {
            if (const std::optional<int> news = sketch.poll()) status = news;
        }
        if (watched[1].revents == 0) continue;
        const ssize_t count = read(journal.number(), buffer.data(), buffer.size());
        open = count > 0;
        if (open && !player.play({buffer.data(), static_cast<std::size_t>(count)})) return {};
    }
    return status;
}

std::string describe_status(int status) {
    switch (status - 128) {
        case SIGSEGV:
        case SIGBUS: return "crashed on a bad pointer, a bad index or too deep a recursion";
        case SIGFPE: return "crashed on a division by zero";
        case SIGILL:
        case SIGTRAP: return "crashed on an illegal instruction";
        case SIGABRT: return "crashed by aborting";
        default: break;
    }
    return status > 128 ? fmt::format("was ended by signal {}", status - 128)
                        : fmt::format("exited with status {}", status);
}

}  // namespace

std::optional<std::string> play_sketch(const Launch& launch, Simulation& simulation) {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) throw Error("cannot make a pipe: " + system_message(errno));
    const Descriptor journal(ends[0]);
    Descriptor sketch_end(ends[1]);
    fcntl(journal.number(), F_SETFD, FD_CLOEXEC);

    const std::string setup =
        fmt::format("{}=journal {}\nend {}\n{}", arduino::setup_variable, sketch_end.number(),
                    launch.end / nanoseconds(1), launch.wiring);
    Child sketch({{launch.program}, {setup}, true});
    sketch_end.close();
    JournalPlayer player(launch, simulation);
    const std::optional<int> status = follow(sketch, journal, player);

    const Time now = simulation.now();
    const std::string subject =
        fmt::format("at {} the sketch ", format_time(now - now % microseconds(1)));
    if (!status) return subject + "overwrote the Arduino core's memory";
    if (player.last_action() == Action::spin) {
        return subject +
               "spins without calling the Arduino core, so time stands still; call yield() or "
               "delay() in the loop";
    }
    if (*status != 0) return subject + describe_status(*status);
    if (player.last_action() == Action::time_is_up) {
        simulation.wait_until(launch.end);
    } else {
        launch.on_note(subject + describe_status(0));
    }
    return std::nullopt;
}

}  // namespace ledemu::sketch
