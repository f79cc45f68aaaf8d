// One libFuzzer program for all the targets. LEDEMU_FUZZ_TARGET names the one to run.

#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "fuzz/targets.hpp"

namespace {

const ledemu::FuzzTarget& chosen_target() {
    const char* const name = std::getenv("LEDEMU_FUZZ_TARGET");
    for (const ledemu::FuzzTarget& target : ledemu::fuzz_targets()) {
        if (name != nullptr && target.name == name) return target;
    }
    throw std::invalid_argument("set LEDEMU_FUZZ_TARGET to the name of a folder in fuzz/inputs");
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const ledemu::FuzzTarget& target = chosen_target();
    target.run({reinterpret_cast<const char*>(data), size});
    return 0;
}
