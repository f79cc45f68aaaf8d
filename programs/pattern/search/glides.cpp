#include "programs/pattern/search/glides.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "programs/pattern/search/holds.hpp"

namespace ledemu::patterns {
namespace {

/// How far a straight line from the wanted level can stay within the lane's corridor.
CycleCount straight_until(const Expansion& expansion, int lane, CycleCount limit) {
    const Cursor& cursor = expansion.from.cursors[lane];
    const std::span<const Corridor::Band> bands = expansion.task.corridor(lane).bands_from(cursor);
    const double level = (cursor.level + bands.front().wanted()) / 2.0;
    double least_slope = -full_level;
    double greatest_slope = full_level;
    CycleCount time = cursor.time;
    for (const Corridor::Band& band : bands) {
        if (time >= limit || band.end > endless) break;
        expansion.task.budget->spend(2);
        for (const double run : {time + 1 - cursor.time, band.end - cursor.time}) {
            least_slope = std::max(least_slope, (band.lowest - 0.5 - level) / run);
            greatest_slope = std::min(greatest_slope, (band.highest + 0.5 - level) / run);
        }
        if (least_slope > greatest_slope) return time;
        time = band.end;
    }
    return cursor.level >= bands.back().lowest && cursor.level <= bands.back().highest &&
                   least_slope <= 0 && greatest_slope >= 0
               ? limit
               : std::min(time, limit);
}

/// When the first fade ends that goes on after `time`.
CycleCount first_corner(const EngineTask& task, CycleCount time) {
    CycleCount first = endless;
    for (const Lane* lane : task.lanes) {
        const auto run =
            std::partition_point(lane->runs.begin(), lane->runs.end(),
                                 [&](const Run& each) { return each.end / cycle_time <= time; });
        if (run != lane->runs.end())
            first = std::min(first, static_cast<CycleCount>(run->end / cycle_time));
    }
    return first;
}

/// What one ramp of a pass does.
struct GlidePart {
    LaneMask lanes = 0;
    int change = 0;
};

/// Makes loop bodies from ramps, so that a pass with its branch takes about `period`.
class GlideBuilder {
public:
    GlideBuilder(const Expansion& expansion, double period)
        : expansion_(&expansion), repertoire_(expansion.task.repertoire), period_(period) {}

    /// Returns whether the parts can be fitted into the period at all.
    bool add(const std::vector<GlidePart>& parts, bool with_hold) {
        int steps = 0;
        for (const GlidePart& part : parts) {
            if (std::abs(part.change) < repertoire_->fewest_ramp_steps) return false;
            steps += std::abs(part.change);
        }
        if (steps == 0) return false;
        const bool maps = parts.front().lanes != parts.back().lanes;
        const auto time =
            static_cast<CycleCount>(std::lround(period_) - 1 - (maps ? std::ssize(parts) : 0));
        CycleCount step = repertoire_->step_within(time / steps);
        if (step == 0) return false;
        constexpr int most_tries = 6;
        for (int tries = 0; tries < (with_hold ? most_tries : 1) && step > 0; ++tries) {
            add_body(parts, step, time - step * steps, with_hold);
            step = repertoire_->step_within(step - 1);
        }
        return true;
    }

    /// Of each length, offers those that keep the period best.
    void offer(int passes) {
        std::stable_sort(bodies_.begin(), bodies_.end(),
                         [](const Body& a, const Body& b) { return a.miss < b.miss; });
        std::map<std::size_t, int> offered;
        for (const Body& body : bodies_) {
            constexpr double worst_miss = 0.1;
            if (body.miss > worst_miss * period_ || offered[body.code.size()]++ == 2) {
                offered[body.code.size()] = 2;
                continue;
            }
            expansion_->try_loop(body.prefix, body.code, passes);
        }
    }

private:
    struct Body {
        Code prefix;
        Code code;
        double miss = 0;
    };

    void add_body(const std::vector<GlidePart>& parts, CycleCount step, CycleCount spare,
                  bool with_hold) {
        Body body;
        const bool maps = parts.front().lanes != parts.back().lanes;
        if (!maps) body.prefix = expansion_->mapping_for(parts.front().lanes);
        for (const GlidePart& part : parts) {
            const int count = std::abs(part.change);
            const CycleCount own =
                with_hold ? step : repertoire_->step_within(step + (spare + count / 2) / count);
            spare -= (own - step) * count;
            if (own == 0) return;
            if (maps) body.code.push_back(Action::map(part.lanes));
            body.code.push_back(Action::ramp(part.change > 0 ? 1 : -1, count, own));
        }
        if (!with_hold) return keep(body);
        for (int loops = 0; loops < 3 && spare > 0; ++loops) {
            const Code hold = hold_code(*repertoire_, spare, endless, loops);
            expansion_->task.budget->spend(std::int64_t{20} << (3 * loops));
            for (const bool hold_first : {false, true}) {
                Body whole = body;
                whole.code.insert(hold_first ? whole.code.begin() : whole.code.end(), hold.begin(),
                                  hold.end());
                keep(std::move(whole));
            }
            if (duration_of(hold) > spare * 9 / 10) return;
        }
    }

    void keep(Body body) {
        body.miss = std::abs(duration_of(body.code) + 1 - period_);
        bodies_.push_back(std::move(body));
    }

    const Expansion* expansion_;
    const Repertoire* repertoire_;
    double period_;
    std::vector<Body> bodies_;
};

/// The lanes that change by the same amount in each of so many passes, together.
std::vector<GlidePart> parts_of_pass(std::span<const int> changes, double passes) {
    std::vector<GlidePart> parts;
    for (int lane = 0; lane < std::ssize(changes); ++lane) {
        const auto change = static_cast<int>(std::lround(changes[lane] / passes));
        if (change == 0) continue;
        const auto same = std::find_if(parts.begin(), parts.end(), [&](const GlidePart& part) {
            return part.change == change;
        });
        (same != parts.end() ? *same : parts.emplace_back(GlidePart{0, change})).lanes |= 1 << lane;
    }
    return parts;
}

bool offer_glide(const Expansion& expansion, std::vector<GlidePart> parts, double period,
                 int passes) {
    if (!expansion.task.has_mapping) parts = {{expansion.from.mapping, parts.front().change}};
    if (2 * std::ssize(parts) > expansion.words_left) return false;
    GlideBuilder builder(expansion, period);
    if (!builder.add(parts, true)) return false;
    if (parts.size() > 1) {
        builder.add(parts, false);
    } else {
        const auto [lanes, change] = parts.front();
        const int direction = change > 0 ? 1 : -1;
        for (int first = direction; first != change; first += direction) {
            builder.add({{lanes, first}, {lanes, change - first}}, false);
        }
    }
    builder.offer(passes);
    return true;
}

// The fewer levels a pass changes, the nearer it stays to the line, but the more passes it takes.
void offer_glides_to(const Expansion& expansion, CycleCount end) {
    std::vector<int> changes;
    int largest = 0;
    for (int lane = 0; lane < expansion.task.lane_count(); ++lane) {
        const int wanted = expansion.task.corridor(lane).band_at(end - 1).wanted();
        changes.push_back(wanted - expansion.from.cursors[lane].level);
        largest = std::max(largest, std::abs(changes.back()));
    }
    const Corridor::Band& band = expansion.task.corridor(0).band_at(end - 1);
    const int fewest = std::max(
        1, std::min((largest + most_passes - 1) / most_passes, band.highest - band.lowest - 1));
    int tries = changes.size() > 1 ? 5 : 3;
    constexpr int largest_change = 32;
    for (int change = fewest; change <= std::min(largest / 3, largest_change) && tries > 0;
         ++change) {
        const double passes = static_cast<double>(largest) / change;
        const double period = (end - expansion.from.time) / passes;
        if (offer_glide(expansion, parts_of_pass(changes, passes), period,
                        (largest + change / 2) / change))
            --tries;
    }
}

}  // namespace

bool offer_glides(const Expansion& expansion, CycleCount reach) {
    const CycleCount now = expansion.from.time;
    CycleCount end = expansion.window.latest;
    for (int lane = 0; lane < expansion.task.lane_count(); ++lane) {
        end = straight_until(expansion, lane, end);
    }
    if (end == endless || end - now < 2 * (reach - now)) return false;
    // The line runs on a little past a corner, and on a curve it leaves no room for the steps.
    const CycleCount corner = first_corner(expansion.task, now + (end - now) / 2);
    if (corner <= end) {
        offer_glides_to(expansion, corner);
        offer_glides_to(expansion, now + 1 + (corner - now - 1) / 4 * 3);
        return true;
    }
    for (const double share : {1.0, 0.85, 0.6}) {
        offer_glides_to(expansion, now + 1 + static_cast<CycleCount>((end - now - 1) * share));
    }
    return true;
}

}  // namespace ledemu::patterns
