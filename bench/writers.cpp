// What each listener costs, in changes a second, with no chip before it and no file behind it.

#include <benchmark/benchmark.h>

#include "traces/csv_writer.hpp"
#include "traces/pictures/history.hpp"
#include "traces/statistics.hpp"
#include "traces/vcd_writer.hpp"

namespace ledemu {
namespace {

/// Nine outputs of one type, of which `per_instant` change together every 16 ticks.
struct ChangeLoad {
    SignalType type;
    int per_instant;
};

constexpr int loaded_signals = 9;
constexpr ChangeLoad level_changes = {signal_type::byte, 3};
constexpr ChangeLoad current_changes = {signal_type::milliamps, 3};
constexpr ChangeLoad wire_edges = {signal_type::wire, 1};

std::vector<SignalInfo> signals_for(const ChangeLoad& load) {
    std::vector<SignalInfo> signals;
    for (int output = 1; output <= loaded_signals; ++output) {
        const std::string name = "D" + std::to_string(output) + ".value";
        signals.push_back({name, name, load.type});
    }
    return signals;
}

/// The time includes making the changes, a batch at a time as the signal hub does.
void feed_changes(benchmark::State& state, Listener& listener, const ChangeLoad& load) {
    constexpr std::size_t batch_size = 504;
    const Value value_mask = load.type.is_real() ? 0x3FFFF : (1 << load.type.bits) - 1;
    const Value step = load.type.is_real() ? 687 : 1;
    std::vector<Value> values(loaded_signals);
    std::vector<Change> batch(batch_size);
    Time now = seconds(1);
    listener.begin(now, values);
    for ([[maybe_unused]] auto iteration : state) {
        SignalId signal = 0;
        int left_in_instant = 0;
        for (Change& change : batch) {
            if (left_in_instant-- == 0) {
                now += nominal_time(Ticks(16));
                left_in_instant = load.per_instant - 1;
            }
            values[signal] = (values[signal] + step) & value_mask;
            change = {now, signal, values[signal]};
            if (++signal == loaded_signals) signal = 0;
        }
        listener.receive(batch);
    }
    listener.end(now);
    const auto changes = static_cast<double>(state.iterations() * batch_size);
    state.counters["changes"] = {changes, benchmark::Counter::kIsRate};
}

template <typename Writer>
void feed_writer(benchmark::State& state, const ChangeLoad& load) {
    const std::vector<SignalInfo> signals = signals_for(load);
    NullSink sink;
    Writer writer(sink, signals, default_vcd_signals(signals));
    feed_changes(state, writer, load);
}

void vcd_writer(benchmark::State& state, const ChangeLoad& load) {
    feed_writer<VcdWriter>(state, load);
}

void csv_writer(benchmark::State& state, const ChangeLoad& load) {
    feed_writer<CsvWriter>(state, load);
}

void signal_statistics(benchmark::State& state, const ChangeLoad& load) {
    Statistics statistics(default_vcd_signals(signals_for(load)));
    feed_changes(state, statistics, load);
}

void picture_history(benchmark::State& state, const ChangeLoad& load) {
    History history(default_vcd_signals(signals_for(load)));
    feed_changes(state, history, load);
}

BENCHMARK_CAPTURE(vcd_writer, levels, level_changes);
BENCHMARK_CAPTURE(vcd_writer, currents, current_changes);
BENCHMARK_CAPTURE(vcd_writer, edges, wire_edges);
BENCHMARK_CAPTURE(csv_writer, levels, level_changes);
BENCHMARK_CAPTURE(csv_writer, currents, current_changes);
BENCHMARK_CAPTURE(signal_statistics, levels, level_changes);
BENCHMARK_CAPTURE(picture_history, currents, current_changes);

}  // namespace
}  // namespace ledemu
