#pragma once

#include "tests/chips/rig/rig.hpp"

namespace ledemu::test {

/// One thing that a host or the surroundings do to a board.
struct Action {
    enum class Kind { wait, write, read, spi_write, set_input, ramp_input };

    Kind kind = Kind::wait;
    int chip = 0;
    Byte address = 0;
    std::vector<Byte> bytes;  ///< For a read, only their number counts.
    InputId input = 0;
    Stimulus stimulus;
    Time duration;
};

/// A board, the programs that its chips start with, and all that happens to it afterwards.
struct Script {
    std::vector<const ChipInfo*> chips;
    std::vector<Program> programs;  ///< By chip.
    std::vector<Action> actions;
};
std::ostream& operator<<(std::ostream& stream, const Script& script);

/// A random number that stands for one word or one action. A failing script shrinks by losing
/// genes, which leaves the meaning of the others as it was.
using Gene = std::uint64_t;
using Genes = std::vector<Gene>;

/// The choices that follow from a gene, the same on every machine.
class Dice {
public:
    explicit Dice(Gene gene) : state_(gene) {}

    /// SplitMix64, which needs no warming up however alike two genes are.
    int below(std::int64_t limit) {
        Gene mixed = state_ += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return static_cast<int>((mixed ^ (mixed >> 31)) % limit);
    }
    bool one_in(int chances) { return below(chances) == 0; }
    double between(double low, double high) { return low + (high - low) * below(1001) / 1000; }

private:
    Gene state_;
};

/// A memory image in which most words map, ramp, branch or trigger, and some are anything at all.
/// Empty for a chip without engines.
Program random_program(const ChipInfo& chip, const Genes& genes);

/// A wait, a transfer that mostly goes to a real register, or a change of an input.
Action random_action(std::span<const ChipInfo* const> chips, Gene gene);

/// Engines that fade and blink for a second or so, while the host changes what their LEDs get.
Script random_fading_script(const ChipInfo& chip, Gene gene);

}  // namespace ledemu::test
