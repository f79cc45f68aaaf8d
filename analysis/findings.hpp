#pragma once

#include "analysis/currents.hpp"

namespace ledemu {

struct Finding {
    GradedWarning warning;
    std::string message;         ///< The cause, then the cure.
    std::optional<int> address;  ///< The word of program memory at fault, if one is.
};

/// Collects what is wrong with a program, each thing once.
class Findings {
public:
    /// The engines of `bank` are about to begin.
    Findings(const EngineBank& bank, Frequency frequency) : bank_(bank), frequency_(frequency) {}

    void add(const Diagnostic& diagnostic);
    void add_faults(const Activity& activity);
    void add_deadlocks(const ProgramResult& result);
    void add_drift(const ProgramResult& result);
    void add_unreachable_code(const Program& program, const ProgramResult& result,
                              const Activity& activity);
    void add_pump_overload(const Currents& currents);

    const std::vector<Finding>& all() const { return findings_; }

private:
    void add_drift(const EngineResult& first, const EngineResult& second);
    bool does_work(int address) const;

    EngineBank bank_;
    Frequency frequency_;
    std::vector<Finding> findings_;
};

}  // namespace ledemu
