#pragma once

#include "simulation/simulation.hpp"
#include "tests/chips/rig/rig.hpp"

namespace ledemu::test {

/// Engine N's program starts at address 16 × (N − 1). Settings and inputs are as users write them.
ProgramSetup setup_of(std::string_view chip, const std::vector<Statements>& engines,
                      const Texts& settings = {}, const Texts& inputs = {});

/// Short loops that now and then share a trigger, an LED or a variable, on a chip that now and then
/// saves power, lacks voltage or has its clock off. The program's name says all that.
ProgramSetup random_setup(const ChipInfo& chip, unsigned seed);

/// How many of them a test tries on each chip: 60, or `LEDEMU_RANDOM_PROGRAMS`.
int random_program_count();

std::vector<std::string> engine_chip_names();

/// Every `.hex` file, named by its stem, and each of Nokia's patterns, named `nokia-...`.
std::vector<ProgramSetup> corpus_setups();

}  // namespace ledemu::test
