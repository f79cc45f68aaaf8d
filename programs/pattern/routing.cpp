#include "programs/pattern/routing.hpp"

#include <algorithm>

#include "programs/linux_strings.hpp"

namespace ledemu::patterns {
namespace {

const RegisterInfo* led_map_of(const ChipInfo& chip) {
    return chip.registers.find("LED_MAP");
}

/// The field of LED_MAP that holds the output's engine, from 1, or 0 for none.
Field engine_select(const ChipInfo& chip, int output) {
    return parse_field("LED_MAP." + chip.outputs[output] + "_ENG_SEL", chip);
}

// An output that should stay dark may belong to an engine that is off.
bool map_serves(const Plan& plan, const ChipInfo& chip, Byte map) {
    for (const EnginePlan& part : plan.engines) {
        for (int output = 0; output < std::ssize(chip.outputs); ++output) {
            const bool is_routed = engine_select(chip, output).extract(map) == part.engine + 1;
            if (is_routed != has_bit(part.outputs, output)) return false;
        }
    }
    return true;
}

Byte map_for(const Plan& plan, const ChipInfo& chip) {
    Byte map = 0;
    for (const EnginePlan& part : plan.engines) {
        for_each_bit(part.outputs, [&](int output) {
            map = engine_select(chip, output).insert(map, part.engine + 1);
        });
    }
    return map;
}

template <typename EngineOf>
void number_engines(Plan& plan, EngineOf engine_of_first_output) {
    for (EnginePlan& part : plan.engines) {
        part.engine = engine_of_first_output(std::countr_zero(part.outputs));
    }
    std::sort(plan.engines.begin(), plan.engines.end(),
              [](const EnginePlan& a, const EnginePlan& b) { return a.engine < b.engine; });
}

}  // namespace

// Linux's engine_mux gives R, G and B an engine each, which leaves none for W.
EngineLimits engine_limits(const Pattern& pattern, const ChipInfo& chip, bool for_linux) {
    const InstructionSet& set = instructions_of(chip);
    if (set.has_mapping_tables) return {for_linux ? linux_engine_words : set.memory_words};
    const bool may_share =
        led_map_of(chip) != nullptr && !(for_linux && pattern.outputs.back().is_dark());
    return {InstructionSet::private_words, may_share};
}

std::optional<RegisterSetting> assign_engines(Plan& plan, const ChipInfo& chip,
                                              EngineLimits limits) {
    const RegisterInfo* led_map = led_map_of(chip);
    if (!limits.may_share) {
        number_engines(plan, [](int output) { return output; });
        if (led_map == nullptr) return std::nullopt;
        return rgb_order_settings(chip).front();
    }
    if (led_map == nullptr) return std::nullopt;

    Plan at_reset = plan;
    number_engines(at_reset, [&](int output) {
        return std::max(engine_select(chip, output).extract(led_map->reset), 1) - 1;
    });
    if (!map_serves(at_reset, chip, led_map->reset)) {
        return RegisterSetting{{led_map->address, 0xFF}, map_for(plan, chip)};
    }
    plan = std::move(at_reset);
    return std::nullopt;
}

}  // namespace ledemu::patterns
