#include "traces/pictures/blur.hpp"

#include <gmock/gmock.h>

namespace ledemu::test {
namespace {

/// Holds each value for a second.
Waveform waveform_of(const std::vector<Value>& values) {
    Waveform waveform(seconds(5));
    for (const Value value : values) waveform.hold(value, waveform.end() + seconds(1));
    return waveform;
}

std::string digits_of(const std::vector<Extent>& columns, Value Extent::*edge) {
    std::string digits;
    for (const Extent& column : columns) digits += std::to_string(column.*edge);
    return digits;
}

TEST(Blur, FillsEachHollowUpToWhereItIsWideEnough) {
    const auto columns = blurred_columns(waveform_of({0, 9, 3, 1, 2, 7, 0, 5, 0, 0, 0, 4}), 12, 3);
    EXPECT_EQ(digits_of(columns, &Extent::high), "093337550004");
    EXPECT_EQ(digits_of(columns, &Extent::low), "011111000004");
}

TEST(Blur, LeavesEdgesAndLonePulsesSharp) {
    const std::vector<Value> values = {0, 0, 0, 9, 0, 0, 0, 1, 2, 8, 8, 8, 0, 0};
    const auto columns = blurred_columns(waveform_of(values), 14, 3);
    for (std::size_t index = 0; index < values.size(); ++index) {
        EXPECT_EQ(columns[index].high, values[index]) << index;
        EXPECT_EQ(columns[index].mean, values[index]) << index;
    }
}

TEST(Blur, MakesAnEvenBandOfPulsesThatWouldBeatWithTheColumns) {
    for (const int period_ms : {790, 1020, 1600, 2050, 2900}) {
        Waveform waveform;
        while (waveform.end() < seconds(300)) {
            waveform.hold(80, waveform.end() + milliseconds(period_ms) / 8);
            waveform.hold(0, waveform.end() + milliseconds(period_ms) / 8 * 7);
        }
        const std::vector<Extent> columns = blurred_columns(waveform, 300, 3);
        for (int column = 6; column < 294; ++column) {
            ASSERT_THAT(columns[column], testing::FieldsAre(0, 80, testing::DoubleNear(10, 0.5)))
                << period_ms << " ms, column " << column;
        }
    }
}

}  // namespace
}  // namespace ledemu::test
