#include "fuzz/pattern_targets.hpp"

namespace ledemu {

std::vector<FuzzTarget> pattern_fuzz_targets() {
    return {};
}

}  // namespace ledemu
