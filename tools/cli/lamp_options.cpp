#include "tools/cli/lamp_options.hpp"

#include "tools/cli/option_value.hpp"

namespace ledemu {

std::vector<Option> LampOptions::options() {
    return {{"--rgb", "R,G,B", "Show these outputs as one RGB LED, such as D7,D1,D2", &groups},
            {"--colour,--color", "OUTPUT=COLOUR,...", "The LEDs' colours, such as D1=red,D2=ff8000",
             &colours}};
}

std::vector<Lamp> LampOptions::lamps(const Board& board) const {
    LampPlan plan(board);
    for (const std::string& group : groups) {
        parse_option("--rgb", group, [&](std::string_view text) { plan.join(text); });
    }
    for (const std::string& colour : colours) {
        parse_option("--colour", colour, [&](std::string_view text) { plan.paint(text); });
    }
    return plan.lamps();
}

}  // namespace ledemu
