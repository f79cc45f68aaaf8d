#include "traces/pictures/waveform.hpp"

#include <algorithm>
#include <utility>

namespace ledemu {
namespace {

void absorb(Extent& extent, Time length, const Extent& other, Time other_length) {
    extent.low = std::min(extent.low, other.low);
    extent.high = std::max(extent.high, other.high);
    extent.mean += (other.mean - extent.mean) * static_cast<double>(other_length.count()) /
                   static_cast<double>((length + other_length).count());
}

}  // namespace

void Waveform::append(const Piece& piece, Time until) {
    const Time length = until - piece.start;
    end_ = until;
    if (!pieces_.empty() && length < grain_ && piece.start - pieces_.back().start < grain_) {
        absorb(pieces_.back(), piece.start - pieces_.back().start, piece, length);
    } else {
        pieces_.push_back(piece);
    }
}

void Waveform::coarsen() {
    const std::size_t goal = pieces_.size() / 4 * 3;
    while (pieces_.size() > goal) {
        Waveform coarser;
        coarser.grain_ = std::max(grain_ * 2, microseconds(1));
        for (; !pieces_.empty(); pieces_.pop_front()) coarser.append(pieces_.front(), end_of(0));
        *this = std::move(coarser);
    }
}

std::vector<Extent> Waveform::columns(int count) const {
    const auto edge = [&](int column) {
        return start() +
               Time(static_cast<std::int64_t>(Wide{(end_ - start()).count()} * column / count));
    };
    std::vector<Extent> result;
    result.reserve(count);
    std::size_t index = 0;
    for (int number = 0; number < count; ++number) {
        const Time left = edge(number);
        const Time right = edge(number + 1);
        while (index + 1 < pieces_.size() && end_of(index) <= left) ++index;
        Extent extent = pieces_[index];
        while (end_of(index) < right) {
            const Piece& piece = pieces_[++index];
            absorb(extent, piece.start - left, piece, std::min(end_of(index), right) - piece.start);
        }
        result.push_back(extent);
    }
    return result;
}

}  // namespace ledemu
