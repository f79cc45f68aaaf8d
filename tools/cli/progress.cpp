#include "tools/cli/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <cmath>

#include "support/numbers.hpp"
#include "tools/cli/console.hpp"

namespace ledemu {

void run_with_progress(Time start, Time end, const std::function<void(Time)>& run_until) {
    using WallClock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds silence(500);
    constexpr std::chrono::milliseconds refresh(100);

    if (isatty(STDERR_FILENO) == 0) {
        run_until(end);
        return;
    }

    const WallClock::time_point began = WallClock::now();
    Time piece = seconds(1);
    Time now = start;
    while (end - now > piece) {
        const WallClock::time_point before = WallClock::now();
        now += piece;
        run_until(now);
        const WallClock::time_point after = WallClock::now();

        // Pieces grow or shrink until each takes about as long as a refresh.
        if (after - before < refresh / 2) piece = std::min(piece, longest_run / 2) * 2;
        if (after - before > refresh * 2) piece = std::max(piece / 2, milliseconds(1));
        if (after - began < silence) continue;

        const double done = to_seconds(now - start) / to_seconds(end - start);
        const double left = std::chrono::duration<double>(after - began).count() * (1 / done - 1);
        show_status(fmt::format("{:3.0f} %  {} of {}, about {:.0f} s to go", std::floor(100 * done),
                                format_time(now - now % seconds(1)), format_time(end),
                                std::ceil(left)));
    }
    run_until(end);
    show_status({});
}

}  // namespace ledemu
