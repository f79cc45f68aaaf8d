#pragma once

#include <set>

#include "analysis/engine_run.hpp"
#include "programs/assembly/memory_map.hpp"

namespace ledemu {

/// What some instructions name besides their own engine.
struct Operands {
    EngineMask sends = 0;
    bool variable_c = false;
    bool variable_d = false;
};

Operands operands_at(const AddressSet& addresses, const EngineBank& bank);

/// What one engine was seen to do.
struct EngineActivity {
    AddressSet executed;
    AddressSet passed_waits;
    AddressSet rows;  ///< Where its table index has pointed.
    EngineMask awaited = 0;
    ChannelMask mapped = 0;
    ChannelMask remapped = 0;  ///< Taken or released on the way.
    ChannelMask owned = 0;
    std::set<std::pair<int, EngineFault::Kind>> faults;  ///< By address.

    void add(const EngineActivity& other);
};

/// What the engines were seen to do.
struct Activity {
    std::array<EngineActivity, max_engines> engines;
    ChannelMask changed_values = 0;
    bool changed_c = false;

    void add(const Activity& other);
};

/// Steps a run, and notes what its engines do from the instructions under way on.
class Observer {
public:
    explicit Observer(EngineRun& run);

    /// The run must not be parked.
    void step();

    const Activity& activity() const { return activity_; }

private:
    void note_events();
    void note_state();

    EngineRun* run_;
    EngineBankState first_;
    std::array<int, max_engines> addresses_{};  ///< As of the last step.
    Activity activity_;
};

}  // namespace ledemu
