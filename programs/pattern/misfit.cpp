#include "programs/pattern/misfit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/engine/instruction.hpp"
#include "support/numbers.hpp"

namespace ledemu::patterns {
namespace {

/// Ever wider pairs. At the last, any level will do, so every pattern fits.
constexpr auto tolerance_ladder = std::to_array<Tolerances>({
    {milliseconds(1), 1},
    {milliseconds(2), 1},
    {milliseconds(5), 2},
    {milliseconds(10), 3},
    {milliseconds(15), 4},
    {milliseconds(20), 6},
    {milliseconds(30), 8},
    {milliseconds(40), 12},
    {milliseconds(50), 16},
    {milliseconds(75), 24},
    {milliseconds(100), 32},
    {milliseconds(150), 48},
    {milliseconds(200), 64},
    {milliseconds(500), 96},
    {milliseconds(1000), 128},
    {milliseconds(1000), full_level},
});

/// As the option takes it.
std::string time_option(Time time) {
    return format_fixed(time / nanoseconds(1), 6) + "ms";
}

std::string room_of(const ChipInfo& chip, bool for_linux) {
    const InstructionSet& set = *chip.instructions;
    if (for_linux) {
        return fmt::format("the 16 words that Linux loads into each of the {}'s {} engines",
                           chip.part_number(), set.engines);
    }
    return fmt::format(
        "the {}'s {} engines and {}", chip.part_number(), set.engines,
        set.has_mapping_tables ? fmt::format("{} words", set.memory_words) : "16 words each");
}

}  // namespace

Misfit misfit_error(const Pattern& pattern, const ChipInfo& chip, bool for_linux,
                    Tolerances tolerances, const std::function<bool(Tolerances)>& fits) {
    std::vector<Tolerances> rungs;
    for (const Tolerances rung : tolerance_ladder) {
        const Tolerances wider{std::max(rung.time, tolerances.time),
                               std::max(rung.value, tolerances.value)};
        if (wider != tolerances && (rungs.empty() || wider != rungs.back())) rungs.push_back(wider);
    }
    if (rungs.empty()) rungs.push_back(tolerances);
    const auto enough = std::partition_point(rungs.begin(), rungs.end() - 1,
                                             [&](Tolerances rung) { return !fits(rung); });

    // Often one of the two can stay as it is.
    Tolerances wider = *enough;
    for (const Tolerances one :
         {Tolerances{tolerances.time, wider.value}, {wider.time, tolerances.value}}) {
        if (wider == *enough && one != wider && one != tolerances && fits(one)) wider = one;
    }
    return {{pattern.name},
            fmt::format("the pattern does not fit {} within {} and {} levels; it fits with "
                        "--time-tolerance {} --value-tolerance {}{}",
                        room_of(chip, for_linux), format_time(tolerances.time), tolerances.value,
                        time_option(wider.time), wider.value,
                        wider.value == full_level
                            ? "\nnote: that allows any light at all; simplify the pattern instead"
                            : "")};
}

}  // namespace ledemu::patterns
