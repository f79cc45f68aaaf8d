// All of this works on the pieces' own times. On columns it would treat equal periods unequally.

#include "traces/pictures/blur.hpp"

#include <algorithm>
#include <functional>

namespace ledemu {
namespace {

/// One edge of the waveform, with each hollow shorter than `shortest` filled in, as by water.
/// `is_deeper` says which way is down.
template <typename Compare>
Waveform bridged(const Waveform& waveform, Value Extent::*edge, Compare is_deeper, Time shortest) {
    struct Level {
        Time start;
        Value value;
    };
    std::deque<Level> levels;
    for (const Waveform::Piece& piece : waveform.pieces()) {
        Level next{piece.start, piece.*edge};
        while (levels.size() > 1) {
            const Level hollow = levels.back();
            const Value rim = levels[levels.size() - 2].value;
            if (!is_deeper(hollow.value, rim) || !is_deeper(hollow.value, next.value)) break;
            if (piece.start - hollow.start >= shortest) break;
            levels.pop_back();
            if (is_deeper(next.value, rim)) next.start = hollow.start;
        }
        if (levels.empty() || levels.back().value != next.value) levels.push_back(next);
    }

    Waveform result(waveform.start());
    for (; !levels.empty(); levels.pop_front()) {
        result.hold(levels.front().value, levels.size() > 1 ? levels[1].start : waveform.end());
    }
    return result;
}

/// The mean over a stretch, with weights that fade smoothly towards its ends.
double soft_mean(const Waveform& waveform, Time from, Time length) {
    const auto weight_before = [&](Time time) {
        const double x = std::clamp(to_seconds(time - from) / to_seconds(length), 0.0, 1.0);
        return x * x * x * (10 + x * (6 * x - 15));
    };
    const std::deque<Waveform::Piece>& pieces = waveform.pieces();
    const auto has_begun = [&](const Waveform::Piece& piece) { return piece.start <= from; };
    std::size_t index =
        std::partition_point(pieces.begin(), pieces.end(), has_begun) - pieces.begin() - 1;
    double mean = 0;
    for (; index < pieces.size() && pieces[index].start < from + length; ++index) {
        mean += pieces[index].mean *
                (weight_before(waveform.end_of(index)) - weight_before(pieces[index].start));
    }
    return mean;
}

/// Whether the signal crosses one and the same range in all the columns near that one.
bool is_in_band(std::span<const Extent> columns, int column, int reach) {
    Extent common = columns[column];
    const int last = std::min(column + reach, static_cast<int>(columns.size()) - 1);
    for (int other = std::max(column - reach, 0); other <= last; ++other) {
        common.low = std::max(common.low, columns[other].low);
        common.high = std::min(common.high, columns[other].high);
    }
    return common.low < common.high;
}

}  // namespace

std::vector<Extent> blurred_columns(const Waveform& waveform, int count, int detail) {
    std::vector<Extent> columns = waveform.columns(count);
    const Time duration = waveform.end() - waveform.start();
    const Time width = duration / count;
    if (width == Time()) return columns;

    const Time shortest = width * detail;
    const auto highs = bridged(waveform, &Extent::high, std::less(), shortest).columns(count);
    const auto lows = bridged(waveform, &Extent::low, std::greater(), shortest).columns(count);
    for (int column = 0; column < count; ++column) {
        columns[column].high = highs[column].high;
        columns[column].low = lows[column].low;
    }

    const Time window = width * std::min(4 * detail, count);
    for (int column = 0; column < count; ++column) {
        if (!is_in_band(columns, column, detail)) continue;
        const Time from =
            std::clamp(width * column + (width - window) / 2, Time(), duration - window);
        columns[column].mean = soft_mean(waveform, waveform.start() + from, window);
    }
    return columns;
}

}  // namespace ledemu
