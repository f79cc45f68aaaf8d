#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "emulator/chip_info.hpp"

namespace ledemu {

/// What a path that a script writes to stands for.
struct SysfsPath {
    enum class Kind { device_file, led_file, firmware_file, log };

    Kind kind = Kind::log;
    std::string attribute;  ///< The file's own name.

    /// The LED whose folder the path goes through, or the firmware's name. It may be empty.
    std::string name;

    /// Which chip the path leads to, as far as it tells: `1-0032`, the `lp5523` of an LED named
    /// `lp5523:channel0`, the `status` of `red:status`, or `leds` for an LED whose name has one
    /// part. It may be empty.
    std::string device;
};

/// Throws an Error without a location for a file whose effect on the chip is unknown.
SysfsPath parse_sysfs_path(std::string_view path);

/// Whether `device` has the form `1-0032`.
bool is_bus_address(std::string_view device);

/// The output that an LED's name stands for by convention, if it does.
std::optional<int> output_of_led(std::string_view name, const ChipInfo& chip);

/// The conventional names of the chip's LEDs that a pattern such as `lp5523:channel*` matches.
std::vector<std::string> usual_led_names(std::string_view pattern, const ChipInfo& chip);

}  // namespace ledemu
