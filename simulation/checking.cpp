#include "simulation/checking.hpp"

#include "simulation/simulation.hpp"

namespace ledemu {
namespace {

struct WarningCollector final : SimulationObserver {
    void warn(const ReportedWarning& warning) override { warnings.push_back(warning.diagnostic); }

    std::vector<Diagnostic> warnings;
};

}  // namespace

CheckReport check_program(const ProgramSetup& setup, std::int64_t budget) {
    instructions_of(*setup.chip);
    require_no_later_writes(setup.program, "`check`");
    WarningCollector collector;
    Simulation simulation(plan_for(setup), &collector);
    return analyse_program(simulation.board(), setup.program, collector.warnings, budget);
}

}  // namespace ledemu
