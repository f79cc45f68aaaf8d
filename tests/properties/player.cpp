#include "player.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace ledemu::test {
namespace {

std::vector<std::string_view> names_of(const Script& script) {
    std::vector<std::string_view> names;
    for (const ChipInfo* chip : script.chips) names.emplace_back(chip->name);
    return names;
}

/// Notes the changes that a chip makes of its own accord, which a wave's edges are not.
class Watch final : public Listener {
public:
    explicit Watch(const SignalHub& signals) : signals_(&signals) {}

    std::vector<SignalId> wanted() const override { return {}; }
    void begin(Time /*time*/, std::span<const Value> /*values*/) override {}
    void end(Time /*time*/) override {}

    void receive(std::span<const Change> changes) override {
        for (const Change& change : changes) {
            if (change.time > since && signals_->next_edge(change.signal) == never) seen = change;
        }
    }

    Time since = never;
    std::optional<Change> seen;

private:
    const SignalHub* signals_;
};

class Player {
public:
    Player(const Script& script, const Manner& manner)
        : manner_(manner), dice_(manner.gene), rig_(names_of(script), manner.stepping) {}

    Outcome play(const Script& script) {
        start_chips(script);
        ChangeLog log(chosen_signals());
        board_.add_listener(log);
        if (manner_.checks_promises) board_.add_listener(watch_);
        for (const Action& action : script.actions) {
            perform(action);
            read_a_signal();
        }
        wait(milliseconds(5));
        board_.finish();
        board_.flush_signals();
        note_meters();
        note_signals(log);
        note_registers();
        note_warnings();
        return std::move(outcome_);
    }

private:
    bool has_address_of_its_own(int chip) const {
        for (int other = 0; other < board_.chip_count(); ++other) {
            if (other != chip && address_of(other) == address_of(chip)) return false;
        }
        return true;
    }

    Byte address_of(int chip) const { return board_.chip(chip).i2c_address(); }

    void start_chips(const Script& script) {
        for (int chip = 0; chip < board_.chip_count(); ++chip) {
            if (!has_address_of_its_own(chip)) continue;
            const ChipInfo& info = rig_.use(chip).info();
            if (info.instructions != nullptr) {
                rig_.start(script.programs[chip].words, script.programs[chip].starts);
                continue;
            }
            for (const auto& [field, value, only_if_zero] : info.startup) {
                rig_.write(field.address, field.insert(rig_.read(field.address), value));
            }
        }
    }

    std::vector<SignalId> chosen_signals() {
        std::vector<SignalId> chosen;
        const int odds = 2 + dice_.below(30);
        for (SignalId signal = 0; signal < board_.signals().size(); ++signal) {
            if (listens_to(board_.signals().info(signal).role, odds)) chosen.push_back(signal);
        }
        return chosen;
    }

    bool listens_to(SignalRole role, int odds) {
        switch (manner_.listening) {
            case Manner::Listening::to_all: return true;
            case Manner::Listening::to_some: return dice_.one_in(odds);
            case Manner::Listening::to_outputs: return role != SignalRole::other;
            case Manner::Listening::to_levels: return role == SignalRole::level;
            case Manner::Listening::to_none: break;
        }
        return false;
    }

    void perform(const Action& action) {
        BusMaster& bus = rig_.bus();
        const Byte device = address_of(action.chip);
        std::vector<Byte> bytes = action.bytes;
        switch (action.kind) {
            case Action::Kind::wait: wait(action.duration); break;
            case Action::Kind::write: note(bus.write(device, action.address, bytes), bytes); break;
            case Action::Kind::read: note(bus.read(device, action.address, bytes), bytes); break;
            case Action::Kind::spi_write: bus.spi_write(action.chip, action.address, bytes); break;
            case Action::Kind::ramp_input:
                // A chip's promise holds only while it is left alone.
                if (!manner_.checks_promises) {
                    board_.ramp_input(action.chip, action.input, action.stimulus, action.duration);
                    break;
                }
                [[fallthrough]];
            case Action::Kind::set_input:
                board_.set_input(action.chip, action.input, action.stimulus);
                break;
        }
    }

    void wait(Time duration) {
        const Time end = board_.now() + duration;
        while (board_.now() < end) {
            if (manner_.checks_promises) {
                check_promise(end);
                board_.run_until(std::min(end, board_.now() + instant));
            } else if (manner_.in_pieces) {
                run_a_piece(end);
                read_a_signal();
            } else {
                board_.run_until(end);
            }
        }
    }

    // Cuts fall anywhere, and often on a tick or an instant to either side of one.
    void run_a_piece(Time end) {
        const Time anywhere = board_.now() + (end - board_.now()) * dice_.below(100) / 200 +
                              microseconds(dice_.below(50));
        const Time at_a_tick =
            nominal_time(nominal_ticks(anywhere) + Ticks(1)) + instant * (dice_.below(3) - 1);
        if (dice_.one_in(4)) {
            board_.step(end);
        } else {
            board_.run_until(std::min(end, dice_.one_in(2) ? anywhere : at_a_tick));
        }
    }

    // Runs up to the earliest time at which a chip says that it may change.
    void check_promise(Time end) {
        for (int chip = 0; chip < board_.chip_count(); ++chip) {
            end = std::min(end, board_.chip(chip).next_change(Stepping::event));
        }
        board_.flush_signals();
        watch_.since = board_.now();
        const std::size_t warnings = rig_.diagnostics().size();
        board_.run_until(end);
        board_.flush_signals();
        watch_.since = never;

        if (const std::optional<Change> change = std::exchange(watch_.seen, std::nullopt)) {
            outcome_.broken_promises.push_back(fmt::format(
                "{} changed at {}, before {}", board_.signals().info(change->signal).name,
                change->time.count(), end.count()));
        }
        if (rig_.diagnostics().size() != warnings) {
            outcome_.broken_promises.push_back(rig_.diagnostics().back().message);
        }
    }

    void read_a_signal() {
        if (manner_.reads_signals) board_.read(dice_.below(board_.signals().size()));
    }

    void note(BusResult result, std::span<const Byte> bytes) {
        std::string text =
            fmt::format("result {} at {}:", static_cast<int>(result), board_.now().count());
        for (const Byte byte : bytes) text += fmt::format(" {:02X}", byte);
        outcome_.transfers.push_back(text);
    }

    void note_signals(const ChangeLog& log) {
        for (SignalId signal = 0; signal < board_.signals().size(); ++signal) {
            Outcome::Trace trace{board_.signals().info(signal).name};
            if (log.follows(signal)) trace.changes = log.of(signal);
            outcome_.traces.push_back(std::move(trace));
        }
        for (SignalId signal = 0; signal < board_.signals().size(); ++signal) {
            outcome_.traces[signal].last = board_.read(signal);
        }
    }

    void note_meters() {
        for (int index = 0; index < board_.chip_count(); ++index) {
            const Chip& chip = board_.chip(index);
            for (int output = 0; output < std::ssize(chip.info().outputs); ++output) {
                const MeterReading meter = chip.read_meter(output).value_or(MeterReading());
                outcome_.meters.push_back(
                    fmt::format("{} of chip {} had levels {} to {} and a mean current of {}",
                                chip.info().outputs[output], index, meter.min_level,
                                meter.max_level, meter.mean_current));
            }
        }
    }

    void note_registers() {
        for (int chip = 0; chip < board_.chip_count(); ++chip) {
            for (const RegisterInfo& info : board_.chip(chip).info().registers.all()) {
                if (!info.exists()) continue;
                outcome_.transfers.push_back(fmt::format("{} of chip {} is {:02X}", info.name, chip,
                                                         board_.chip(chip).peek(info.address)));
            }
        }
    }

    // Warnings of one instant come in no particular order.
    void note_warnings() {
        for (const Diagnostic& warning : rig_.diagnostics()) {
            outcome_.warnings.push_back(fmt::format("{:15} chip {}: {}", warning.time.count(),
                                                    warning.chip, warning.message));
            outcome_.warning_order.emplace_back(warning.time, warning.chip);
        }
        std::sort(outcome_.warnings.begin(), outcome_.warnings.end());
    }

    Manner manner_;
    Dice dice_;
    Rig rig_;
    Board& board_ = rig_.board();
    Watch watch_{board_.signals()};
    Outcome outcome_;
};

std::string shown(const std::string& text) {
    return text;
}

std::string shown(const Change& change) {
    return fmt::format("{} at {}", change.value, change.time.count());
}

template <typename Item, typename Equal>
std::string first_mismatch(const std::vector<Item>& expected, const std::vector<Item>& actual,
                           Equal equal) {
    const auto [left, right] =
        std::mismatch(expected.begin(), expected.end(), actual.begin(), actual.end(), equal);
    if (left == expected.end() && right == actual.end()) return {};
    return fmt::format("expected {}, got {}", left == expected.end() ? "no more" : shown(*left),
                       right == actual.end() ? "no more" : shown(*right));
}

}  // namespace

Outcome play(const Script& script, const Manner& manner) {
    return Player(script, manner).play(script);
}

std::string difference(const Outcome& expected, const Outcome& actual) {
    const auto same = [](const Change& a, const Change& b) {
        return a.time == b.time && a.value == b.value;
    };
    for (std::size_t signal = 0; signal < expected.traces.size(); ++signal) {
        const Outcome::Trace& left = expected.traces[signal];
        const Outcome::Trace& right = actual.traces[signal];
        if (left.changes && right.changes) {
            const std::string mismatch = first_mismatch(*left.changes, *right.changes, same);
            if (!mismatch.empty()) return left.signal + ": " + mismatch;
        }
        if (left.last != right.last) {
            return fmt::format("{} ends as {}, not {}", left.signal, right.last, left.last);
        }
    }
    return first_mismatch(expected.transfers, actual.transfers, std::equal_to()) +
           first_mismatch(expected.meters, actual.meters, std::equal_to()) +
           first_mismatch(expected.warnings, actual.warnings, std::equal_to());
}

}  // namespace ledemu::test
