#pragma once

#include <map>
#include <string>
#include <vector>

#include "../fixtures.hpp"
#include "programs/pattern/compiler.hpp"

namespace ledemu::test {

/// Compiles `text` as a file named `p`. A `;` stands for the end of a line.
Compilation compiled(std::string_view chip, std::string text, const CompileOptions& options = {});

/// The message that this ends with.
std::string refusal(std::string_view chip, const std::string& text,
                    const CompileOptions& options = {});

/// A program's levels on the emulator, read in the middle of every 16 ticks.
class Playback {
public:
    Playback(const Program& program, const ChipInfo& chip, double seconds);
    Playback(const Compilation& compilation, double seconds)
        : Playback(compilation.program, *compilation.chip, seconds) {}

    /// Dark before time 0.
    int level(const std::string& output, double seconds) const;

    const std::map<std::string, std::vector<int>>& levels() const { return levels_; }
    const std::vector<std::string>& warnings() const { return warnings_; }

private:
    std::map<std::string, std::vector<int>> levels_;
    std::vector<std::string> warnings_;
};

}  // namespace ledemu::test
