#include "playback.hpp"

#include <algorithm>

#include "emulator/board.hpp"
#include "programs/loader.hpp"

namespace ledemu::test {
namespace {

constexpr int readings_per_second = 2048;

/// Fills each output's levels up to the reading in which a change falls.
class LevelSampler final : public Listener {
public:
    LevelSampler(const Board& board, std::map<std::string, std::vector<int>>& levels) {
        for (SignalId signal = 0; signal < board.signals().size(); ++signal) {
            const std::string& name = board.signals().info(signal).local_name;
            if (name.ends_with(".level"))
                outputs_[signal].levels = &levels[name.substr(0, name.find('.'))];
        }
    }

    std::vector<SignalId> wanted() const override {
        std::vector<SignalId> signals;
        signals.reserve(outputs_.size());
        for (const auto& [signal, output] : outputs_) signals.push_back(signal);
        return signals;
    }
    void begin(Time /*time*/, std::span<const Value> /*values*/) override {}
    void receive(std::span<const Change> changes) override {
        for (const Change& change : changes) {
            if (!outputs_.contains(change.signal)) continue;
            Output& output = outputs_[change.signal];
            output.fill_until(change.time);
            output.level = change.value;
        }
    }
    void end(Time time) override {
        for (auto& [signal, output] : outputs_) output.fill_until(time);
    }

private:
    struct Output {
        std::vector<int>* levels = nullptr;
        int level = 0;

        void fill_until(Time time) const {
            levels->resize((nominal_ticks(time).count() + 8) / 16, level);
        }
    };

    std::map<SignalId, Output> outputs_;
};

}  // namespace

Compilation compiled(std::string_view chip, std::string text, const CompileOptions& options) {
    std::replace(text.begin(), text.end(), ';', '\n');
    return compile_pattern(text, "p", chip_info(chip), options);
}

std::string refusal(std::string_view chip, const std::string& text, const CompileOptions& options) {
    return error_text([&] { compiled(chip, text, options); });
}

Playback::Playback(const Program& program, const ChipInfo& chip, double seconds) {
    Board board(Stepping::event, power_on_before_program);
    board.on_warning([&](const Diagnostic& warning) { warnings_.push_back(warning.message); });
    board.add_chip(chip, chip.name);
    start_at_time_zero(board, program);
    LevelSampler sampler(board, levels_);
    board.add_listener(sampler);
    board.run_until(milliseconds(static_cast<std::int64_t>(seconds * 1000) + 2));
    board.remove_listener(sampler);
}

int Playback::level(const std::string& output, double seconds) const {
    if (seconds < 0) return 0;
    return levels_.at(output).at(static_cast<std::size_t>(seconds * readings_per_second));
}

}  // namespace ledemu::test
