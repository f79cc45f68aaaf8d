#pragma once

#include "emulator/board.hpp"
#include "traces/pictures/colour.hpp"

namespace ledemu {

/// The LED on one output.
struct Emitter {
    int chip = 0;
    std::string output;  ///< Without the chip's name.
    std::string name;    ///< With it, on a board of several.
    SignalId current = 0;
    Colour colour;
    double full_current = 0;  ///< What it looks brightest at, in the signal's unit.
};

/// What the eye takes for one light: a plain LED, or the three or four in an RGB LED.
struct Lamp {
    std::string name;
    std::vector<Emitter> emitters;

    /// `current_of(signal)` gives a mean current in the signal's unit.
    template <typename CurrentOf>
    Colour colour(CurrentOf current_of) const {
        Light light;
        for (const Emitter& each : emitters) {
            light.add(each.colour, current_of(each.current) / each.full_current);
        }
        return light.colour();
    }
};

std::vector<SignalId> currents_of(std::span<const Lamp> lamps);

/// Says which of a board's outputs shine together, and in what colours. Its functions take the
/// user's words and throw an Error for bad ones.
class LampPlan {
public:
    explicit LampPlan(const Board& board);

    /// `[NAME=]RED,GREEN,BLUE[,WHITE]`, on every chip that has those outputs; or `none`, which
    /// keeps outputs called R, G and B apart.
    void join(std::string_view text);

    /// `GLOB=COLOUR,...`. It overrules the colours that `join` has given.
    void paint(std::string_view text);

    /// In the order of their first outputs.
    std::vector<Lamp> lamps() const;

private:
    struct Group {
        std::string name;
        std::vector<std::size_t> members;  ///< Indices into `emitters_`.
    };

    std::optional<Group> find_group(int chip, std::span<const std::string_view> names) const;
    static const Group* group_of(std::span<const Group> groups, std::size_t emitter);
    std::string prefix_of(int chip) const;
    [[noreturn]] void refuse_output(std::string_view name) const;

    const Board* board_;
    std::vector<Emitter> emitters_;
    std::vector<Group> groups_;
    bool joins_by_name_ = true;
};

}  // namespace ledemu
