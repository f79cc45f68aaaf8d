#include "fuzz/scenario_targets.hpp"

#include "fuzz/checks.hpp"
#include "simulation/scenario/parser.hpp"

namespace ledemu {
namespace {

/// Every file that the scenario names holds the same small program; none is opened.
bool fuzz_scenario(std::string_view input) {
    const FileReader reader = [](const std::string& /*path*/, std::uint64_t /*size_limit*/) {
        return "set_pwm 255\n";
    };
    looks_like_scenario(input);
    return accepts([&] { parse_scenario(input, "input", reader); });
}

}  // namespace

std::vector<FuzzTarget> scenario_fuzz_targets() {
    return {
        {"scenario", fuzz_scenario},
    };
}

}  // namespace ledemu
