#include "traces/pictures/history.hpp"

#include "../sample_signals.hpp"

namespace ledemu::test {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;

/// Each piece's start in milliseconds, low and high.
std::vector<std::tuple<std::int64_t, Value, Value>> outline_of(const Waveform& waveform) {
    std::vector<std::tuple<std::int64_t, Value, Value>> outline;
    for (const Waveform::Piece& piece : waveform.pieces()) {
        outline.emplace_back(piece.start / milliseconds(1), piece.low, piece.high);
    }
    return outline;
}

TEST(History, KeepsOnlyValuesThatLast) {
    SampleSignals signals;
    History history({signals.level, signals.level});
    signals.hub.add(history);
    signals.set(Time(), signals.level, 1);
    signals.set(milliseconds(2), signals.level, 200);
    signals.set(milliseconds(2), signals.level, 1);
    signals.set(milliseconds(3), signals.level, 7);
    signals.set(milliseconds(5), signals.level, 99);
    signals.finish(history, milliseconds(5));
    EXPECT_THAT(outline_of(history.of(signals.level)),
                ElementsAre(FieldsAre(0, 1, 1), FieldsAre(3, 7, 7)));
}

TEST(History, OfNoLengthHasTheValueThen) {
    SampleSignals signals;
    History history({signals.level});
    signals.hub.add(history);
    signals.set(Time(), signals.level, 5);
    signals.finish(history, Time());
    EXPECT_THAT(history.of(signals.level).columns(2),
                ElementsAre(FieldsAre(5, 5, 5), FieldsAre(5, 5, 5)));
}

TEST(History, StaysInItsBudgetAndKeepsPeaksMeansAndQuietSignals) {
    constexpr std::size_t budget = 500;
    SampleSignals signals;
    History history({signals.level, signals.interrupt}, budget);
    signals.hub.add(history);
    for (int step = 0; step < 100'000; ++step) {
        signals.set(milliseconds(step), signals.level, step % 2 == 0 ? 10 : 30);
        if (step != 73'500) continue;
        signals.set(milliseconds(step), signals.interrupt, 1);
        signals.set(milliseconds(step), signals.level, 255);
        signals.set(milliseconds(step) + instant, signals.interrupt, 0);
        signals.set(milliseconds(step) + instant, signals.level, 10);
    }
    signals.finish(history, seconds(100));

    const Waveform& level = history.of(signals.level);
    EXPECT_LE(level.pieces().size(), budget);
    EXPECT_GE(level.pieces().size(), budget / 4);
    EXPECT_NEAR(level.extent().mean, 20, 1e-6);
    const std::vector<Extent> columns = level.columns(10);
    for (int column = 0; column < 10; ++column) {
        EXPECT_EQ(columns[column].low, 10);
        EXPECT_EQ(columns[column].high, column == 7 ? 255 : 30) << column;
    }
    EXPECT_THAT(outline_of(history.of(signals.interrupt)),
                ElementsAre(FieldsAre(0, 0, 0), FieldsAre(73'500, 1, 1), FieldsAre(73'500, 0, 0)));
}

TEST(History, SpansTheLongestRun) {
    SampleSignals signals;
    History history({signals.level}, 0);
    signals.hub.add(history);
    for (int day = 0; day < 1500; ++day) signals.set(days(day), signals.level, day % 2);
    signals.finish(history, longest_run);
    EXPECT_THAT(history.of(signals.level).extent(),
                FieldsAre(0, 1, testing::DoubleNear(0.5, 1e-9)));
}

TEST(Waveform, ColumnsWeighTheMeanByTime) {
    Waveform waveform(seconds(10));
    waveform.hold(100, seconds(11));
    waveform.hold(20, seconds(14));
    waveform.hold(60, seconds(18));
    EXPECT_THAT(waveform.columns(2), ElementsAre(FieldsAre(20, 100, 40), FieldsAre(60, 60, 60)));
}

}  // namespace
}  // namespace ledemu::test
