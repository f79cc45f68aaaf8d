// Where an instruction can lead is found by having an engine execute it.

#include "tools/analysis/reachability.hpp"

#include <vector>

namespace ledemu {
namespace {

/// A to D. Any two variables are equal, less and greater in turn, and each is 0 and is not.
constexpr std::array<std::array<std::uint8_t, 4>, 3> variable_samples{
    {{0, 0, 0, 0}, {1, 2, 3, 4}, {4, 3, 2, 1}}};

std::vector<int> next_pcs(const EngineBank& bank, int index, int pc) {
    std::vector<int> pcs;
    EngineBank trial = bank;
    const auto execute = [&](const EngineBankState& state) {
        trial.restore(state);
        trial.tick();
        const Engine& after = trial.engine(index);
        if (after.phase != Engine::Phase::ending) pcs.push_back(after.next_pc);
    };

    for (const auto& [a, b, c, d] : variable_samples) {
        EngineBankState state = with_only(1 << index, bank.state());
        Engine& engine = state.engines[index];
        engine.pc = pc;
        engine.variables = {a, b};
        state.variable_c = c;
        state.variable_d = d;
        execute(state);

        // A branch that has armed its counter will one day find it at its last jump.
        const int address = trial.engine(index).address();
        if (address < max_memory_words && trial.engine(index).loop_counters[address] != 0) {
            engine.loop_counters[address] = 1;
            execute(state);
        }
    }
    return pcs;
}

}  // namespace

AddressSet reachable_words(const EngineBank& bank) {
    AddressSet reachable;
    for (int index = 0; index < max_engines; ++index) {
        const Engine& engine = bank.engine(index);
        if (engine.phase != Engine::Phase::ready) continue;
        AddressSet seen;
        for (std::vector<int> open{engine.pc}; !open.empty();) {
            const int pc = open.back();
            open.pop_back();
            if (seen[engine.start_address + pc]) continue;
            seen[engine.start_address + pc] = true;
            for (const int next : next_pcs(bank, index, pc)) open.push_back(next);
        }
        reachable |= seen;
    }
    return reachable;
}

}  // namespace ledemu
