#include "programs/pattern/language/fade.hpp"

#include <algorithm>
#include <cmath>

namespace ledemu::patterns {
namespace {

/// So many straight pieces follow any of CSS's named curves within a hundredth of a level.
constexpr int pieces_of_a_curve = 256;

double bezier(double first, double second, double share) {
    const double rest = 1 - share;
    return 3 * rest * share * (rest * first + share * second) + share * share * share;
}

/// Follows a level along straight lines.
class FadeTracer {
public:
    FadeTracer(Waveform& waveform, const Fade& fade, bool whole_levels)
        : waveform_(&waveform),
          fade_(&fade),
          offset_(whole_levels ? 0.5 : 0),
          between_(whole_levels ? 0 : 1),
          level_(fade.from + offset_) {}

    /// `share` is of the fade's duration.
    void move_to(double share, double level) {
        level += offset_;
        const int direction = level > level_ ? 1 : -1;
        // The level lies between `floor` and the next one up.
        int floor = static_cast<int>(direction > 0 ? std::floor(level_) : std::ceil(level_) - 1);
        for (double at = share_; level != level_; floor += direction) {
            add(at, floor);
            const int boundary = direction > 0 ? floor + 1 : floor;
            if (direction * (level - boundary) <= 0) break;
            at = share_ + (share - share_) * (boundary - level_) / (level - level_);
        }
        share_ = share;
        level_ = level;
    }

private:
    // The level that the fade starts from keeps its first instant, which may be a peak.
    void add(double share, int floor) {
        const auto duration = static_cast<double>(fade_->duration.count());
        const Time earliest = std::max(fade_->start + instant, waveform_->back().time);
        const Time time = std::max(earliest, fade_->start + Time(std::llround(share * duration)));
        append_step(*waveform_, std::min(time, fade_->start + fade_->duration),
                    std::clamp(2 * floor + between_, 0, 2 * full_level));
    }

    Waveform* waveform_;
    const Fade* fade_;
    double offset_;  ///< Adding a half turns rounding down into rounding.
    int between_;
    double level_;
    double share_ = 0;
};

}  // namespace

void append_fade(Waveform& waveform, const Fade& fade, bool whole_levels) {
    if (fade.duration > Time() && fade.from != fade.to) {
        const Easing& easing = fade.easing;
        const int pieces = easing.is_linear() ? 1 : pieces_of_a_curve;
        FadeTracer tracer(waveform, fade, whole_levels);
        for (int piece = 1; piece <= pieces; ++piece) {
            const double share = static_cast<double>(piece) / pieces;
            const double level =
                fade.from + (fade.to - fade.from) * bezier(easing.y1, easing.y2, share);
            tracer.move_to(bezier(easing.x1, easing.x2, share), level);
        }
    }
    append_step(waveform, fade.start + fade.duration, 2 * fade.to);
}

}  // namespace ledemu::patterns
