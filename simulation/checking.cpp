#include "simulation/checking.hpp"

#include "simulation/simulation.hpp"
#include "support/error.hpp"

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
    if (only_sets_registers(setup.program)) {
        throw Error({setup.program.name},
                    "the script starts no engine, so there is no program to check; `ledemu run` "
                    "shows its light");
    }
    WarningCollector collector;
    Simulation simulation(plan_for(setup), &collector);
    return analyse_program(simulation.board(), setup.program, collector.warnings, budget);
}

}  // namespace ledemu
