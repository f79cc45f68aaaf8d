#pragma once

#include "emulator/registers.hpp"

namespace ledemu {

/// The register bits that turn the INT pin into a general-purpose output.
struct InterruptPinControl {
    Field as_output;
    Field output_level;

    bool pulls_low(const RegisterFile& registers, bool interrupt_pending) const {
        return registers.is_set(as_output) ? !registers.is_set(output_level) : interrupt_pending;
    }
};

}  // namespace ledemu
