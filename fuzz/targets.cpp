#include "fuzz/targets.hpp"

#include "fuzz/capture_targets.hpp"
#include "fuzz/pattern_targets.hpp"
#include "fuzz/program_targets.hpp"
#include "fuzz/scenario_targets.hpp"

namespace ledemu {
namespace {

std::vector<FuzzTarget> targets_of_every_area() {
    std::vector<FuzzTarget> all;
    for (const std::vector<FuzzTarget>& area : {program_fuzz_targets(), pattern_fuzz_targets(),
                                                scenario_fuzz_targets(), capture_fuzz_targets()}) {
        all.insert(all.end(), area.begin(), area.end());
    }
    return all;
}

}  // namespace

std::span<const FuzzTarget> fuzz_targets() {
    static const std::vector<FuzzTarget> all = targets_of_every_area();
    return all;
}

}  // namespace ledemu
