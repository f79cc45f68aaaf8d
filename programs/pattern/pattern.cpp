#include "programs/pattern/pattern.hpp"

#include <algorithm>

#include "emulator/engine/instruction_sets.hpp"
#include "programs/program.hpp"

namespace ledemu::patterns {

int Pattern::Output::line_at(Time time) const {
    const auto later = std::partition_point(
        origins.begin(), origins.end(), [&](const Origin& origin) { return origin.time <= time; });
    return later == origins.begin() ? 0 : (later - 1)->line;
}

int Pattern::Output::jump_line_near(Time time, Time reach) const {
    auto origin = std::partition_point(origins.begin(), origins.end(), [&](const Origin& each) {
        return each.time < time - reach;
    });
    int line = 0;
    for (; origin != origins.end() && origin->time <= time + reach; ++origin) {
        if (!origin->is_jump) continue;
        line = origin->line;
        reach = std::max(origin->time - time, time - origin->time);
    }
    return line;
}

std::vector<std::string_view> driven_outputs(const ChipInfo& chip) {
    const InstructionSet& set = instructions_of(chip);
    std::vector<std::string_view> names;
    for (int output = 0; output < std::ssize(chip.outputs); ++output) {
        if (set.has_mapping_tables && !has_bit(set.channels, output)) break;
        names.push_back(chip.outputs[output]);
    }
    if (has_bit(set.channels, instruction_sets::gpo_channel)) names.emplace_back("GPO");
    return names;
}

ChannelMask row_for(ChannelMask outputs, const InstructionSet& set) {
    ChannelMask row = 0;
    int output = 0;
    for_each_bit(set.channels, [&](int channel) {
        if (has_bit(outputs, output++)) row |= 1 << channel;
    });
    return row;
}

Waveform in_context(const Waveform& levels, const Pattern& pattern, Pass pass, Time reach) {
    const Time length = pattern.length;
    const Time margin = std::min(reach * 2 + instant, length);
    Waveform result;
    if (pass == Pass::first) {
        append_step(result, -instant, 0);
    } else {
        append_part(result, -margin, levels, length - margin, length);
    }
    append_part(result, Time(), levels, Time(), never);
    if (!pattern.once) append_part(result, length, levels, Time(), margin);
    return result;
}

}  // namespace ledemu::patterns
