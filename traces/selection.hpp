#pragma once

#include "emulator/signal.hpp"

namespace ledemu {

/// Signals in the order that a trace lists them, each once.
using Selection = std::vector<SignalId>;

/// The signals whose full or local name matches a glob in any letter case, in the order of the
/// globs. An element may hold several globs with commas between them. A glob that matches nothing
/// is an Error.
Selection select_signals(std::span<const SignalInfo> signals, std::span<const std::string> globs);

/// Every output's level, duty and current.
Selection default_csv_signals(std::span<const SignalInfo> signals);

/// All but the PWM edges.
Selection default_vcd_signals(std::span<const SignalInfo> signals);

/// Every one-bit signal, the PWM edges included.
Selection default_sigrok_signals(std::span<const SignalInfo> signals);

}  // namespace ledemu
