#include "tools/device/timing_range.hpp"

#include <algorithm>
#include <cstdlib>

#include "emulator/engine/engine_bank.hpp"

namespace ledemu::device {
namespace {

/// The phase of the chip's clock is unknown, and a write may take a tick to reach the engines.
constexpr Time phase_margin = nominal_tick * 2;

/// Each try of a search plays the whole conversation again, so a long one gets fewer.
constexpr std::size_t transfers_in_search = 150'000;
constexpr std::size_t fewest_tries = 16;
constexpr std::size_t most_tries = 512;
constexpr int most_vain_searches = 4;

Time scaled_by(Time time, double factor) {
    return Time(static_cast<std::int64_t>(static_cast<double>(time.count()) * factor));
}

bool engines_stand_still(const Board& board) {
    for (int chip = 0; chip < board.chip_count(); ++chip) {
        const EngineBank* const bank = board.chip(chip).engines();
        if (bank != nullptr && bank->quiet_ticks() != Ticks::max()) return false;
    }
    return true;
}

void make_at_once(const Transfer& transfer, Board& board) {
    if (transfer.result == BusResult::address_refused) return;
    board.i2c_start(transfer.address, false);
    board.i2c_write(transfer.first_register);
    if (transfer.reading) board.i2c_start(transfer.address, true);
    for (const Byte value : transfer.bytes) {
        if (transfer.reading) {
            board.i2c_read();
        } else {
            board.i2c_write(value);
        }
    }
    board.i2c_stop();
}

/// The middle of the two neighbouring paces that are furthest apart for how near their values are
/// to `wanted`.
std::optional<int> pace_to_try(const std::map<int, int>& values, int wanted) {
    std::optional<int> best;
    double best_promise = 0;
    for (auto low = values.begin(), high = std::next(low); high != values.end(); ++low, ++high) {
        const int width = high->first - low->first;
        const int distance = std::abs(low->second - wanted) + std::abs(high->second - wanted);
        const double promise = static_cast<double>(width) / distance;
        if (width < 2 || promise <= best_promise) continue;
        best = low->first + width / 2;
        best_promise = promise;
    }
    return best;
}

}  // namespace

TimingRange::TimingRange(std::vector<ChipPlacement> chips, double tolerance)
    : chips_(std::move(chips)), tolerance_(tolerance) {}

bool TimingRange::allows(const Reading& reading) {
    if (runs_.empty()) {
        for (int pace = 0; pace <= full_pace; pace += pace_step) runs_.push_back(start_run(pace));
    }
    std::map<int, int> values;
    for (Run& run : runs_) {
        if (!passes_through(run, reading, values)) continue;
        std::swap(run, runs_.front());
        return true;
    }
    return search_between(values, reading);
}

// A write that stops or changes a running program can leave a value that none of the runs has.
bool TimingRange::search_between(std::map<int, int>& values, const Reading& reading) {
    const auto was_written = [](const Run& run) { return run.written_while_running; };
    if (vain_searches_ == most_vain_searches ||
        std::none_of(runs_.begin(), runs_.end(), was_written)) {
        return false;
    }
    const std::size_t tries =
        std::clamp(transfers_in_search / history_.size(), fewest_tries, most_tries);
    for (std::size_t tried = 0; tried < tries; ++tried) {
        const std::optional<int> pace = pace_to_try(values, reading.bits.extract(reading.value));
        if (!pace) break;
        Run run = start_run(*pace);
        if (!passes_through(run, reading, values)) continue;
        std::erase_if(runs_, [](const Run& earlier) { return earlier.pace % pace_step != 0; });
        runs_.insert(runs_.begin(), std::move(run));
        return true;
    }
    ++vain_searches_;
    return false;
}

TimingRange::Run TimingRange::start_run(int pace) const {
    auto board = std::make_unique<Board>();
    for (ChipPlacement chip : chips_) {
        if (const std::optional<InputId> error = chip.info->find_input("osc_error")) {
            chip.inputs.push_back({*error, {}});  // The pace stands in for it.
        }
        place_chip(*board, chip);
    }
    return {pace, std::move(board)};
}

TimingRange::Interval TimingRange::interval_to(const Run& run, const Transfer& transfer) const {
    const Time least = scaled_by(transfer.begin - run.last_write.end, 1 - tolerance_);
    const Time most = scaled_by(transfer.end - run.last_write.begin, 1 + tolerance_);
    return {std::max(least - phase_margin, Time()), most + phase_margin};
}

Time TimingRange::time_of(const Run& run, const Transfer& transfer) const {
    const auto [least, most] = interval_to(run, transfer);
    return run.last_write_landed + least + (most - least) / full_pace * run.pace;
}

void TimingRange::play_next(Run& run) const {
    const Transfer& transfer = history_[run.next++];
    Board& board = *run.board;
    board.run_until(time_of(run, transfer));
    if (!transfer.reading) {
        const auto [least, most] = interval_to(run, transfer);
        const bool running = !engines_stand_still(board);
        run.drift = running ? run.drift + most - least : Time();
        run.written_while_running |= running;
        run.last_write = transfer;
        run.last_write_landed = board.now();
    }
    make_at_once(transfer, board);
}

// A run also stands for the paces up to the next run's, which are a little further on in the same
// program. It notes its own value in `values`, by its pace.
bool TimingRange::passes_through(Run& run, const Reading& reading,
                                 std::map<int, int>& values) const {
    while (run.next + 1 < history_.size()) play_next(run);
    Board& board = *run.board;
    const auto value = [&] {
        return reading.bits.extract(board.chip(reading.chip).peek(reading.bits.address));
    };
    board.run_until(time_of(run, history_.back()));
    values[run.pace] = value();

    const auto [least, most] = interval_to(run, history_.back());
    const int paces = std::min(pace_step, full_pace - run.pace);
    const Time end = board.now() + (run.drift + most - least) / full_pace * paces;
    const int wanted = reading.bits.extract(reading.value);
    const Board::State at_reading = board.state();
    while (value() != wanted && board.now() < end) board.step(end);
    const bool found = value() == wanted;
    board.restore(at_reading);
    return found;
}

}  // namespace ledemu::device
