#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// How the driver of Linux 6.1 for one chip differs from its siblings.
struct LinuxVariant {
    std::string_view chips;  ///< Their names, with spaces between.

    /// What the driver sets as it probes the chip, in the form of `--set`.
    std::string_view probe_settings;

    /// The names of the device's files besides `select_engine` and `run_engine`. `#` is 1 to 3.
    std::string_view attributes;

    std::size_t firmware_limit = 32;  ///< In bytes of text.
    Time pause_after_mode = milliseconds(1);
    Time pause_after_enable;

    /// An idle engine is in direct mode, in which its LED follows the PWM register.
    bool idles_in_direct_mode = false;

    /// The driver zeroes an engine's memory before it reads the new program's digits.
    bool clears_memory_first = false;

    bool drives(std::string_view chip_name) const;
    bool has_attribute(std::string_view name) const;
};

/// Null if Linux has no driver for the chip.
const LinuxVariant* find_linux_variant(const ChipInfo& chip);

std::vector<RegisterSetting> linux_probe_settings(const LinuxVariant& variant,
                                                  const ChipInfo& chip);

/// The registers behind `brightness` and `led_current` for one of the chip's outputs.
Field brightness_field(const ChipInfo& chip, int output);
Field current_field(const ChipInfo& chip, int output);

}  // namespace ledemu
