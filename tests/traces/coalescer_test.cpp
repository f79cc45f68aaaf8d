#include "traces/coalescer.hpp"

#include <gtest/gtest.h>

#include <map>
#include <random>

namespace ledemu {
namespace {

using Line = std::tuple<std::int64_t, SignalId, Value>;

// Whether an instant is gathered or taken in place depends on its order and on the batches.
TEST(Coalescer, GivesTheLastValuesOfEachInstantHoweverTheChangesArrive) {
    const Selection selection{4, 0, 1, 3};
    std::mt19937 random(1);
    std::vector<Change> changes;
    std::map<std::int64_t, std::map<SignalId, Value>> by_stamp;
    for (const SignalId signal : selection) by_stamp[0][signal] = 0;
    for (Time time; changes.size() < 5000; time += Time(random() % 2 * (random() % 20))) {
        const Change change{time, static_cast<SignalId>(random() % 5),
                            static_cast<Value>(random() % 3)};
        changes.push_back(change);
        if (change.signal != 2) by_stamp[(time.count() + 5) / 10][change.signal] = change.value;
    }
    std::vector<Line> expected;
    std::vector<Value> standing(5, -1);
    for (const auto& [stamp, values] : by_stamp) {
        for (const auto& [signal, value] : values) {
            if (standing[signal] != value) expected.emplace_back(stamp, signal, value);
            standing[signal] = value;
        }
    }

    std::vector<Line> lines;
    const auto close = [&](const Coalescer::Instant& ended) {
        ended.take_changes([&](SignalId signal, Value value) {
            lines.emplace_back(ended.stamp(), signal, value);
        });
    };
    Coalescer instants(Time(10));
    instants.begin(Time(), std::vector<Value>(5), selection);
    for (std::span<const Change> rest = changes; !rest.empty();) {
        const std::size_t size = std::min<std::size_t>(random() % 30, rest.size());
        instants.receive(rest.first(size), close);
        rest = rest.subspan(size);
    }
    close(instants.open_instant());
    EXPECT_EQ(lines, expected);
}

}  // namespace
}  // namespace ledemu
