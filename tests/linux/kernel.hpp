#pragma once

#include <ledemu/ledemu.hpp>

#include <deque>
#include <map>

#include "stand_in.h"

struct device_node {  // NOLINT(readability-identifier-naming)
    std::map<std::string, int> properties;
    std::vector<device_node> children;
};

namespace ledemu::test {

/// What a board's designer and the scheduler decide.
struct Platform {
    std::string chip;
    uint8_t address = 0;
    int led_count = 0;
    bool external_clock = false;
    bool sleeps_longest = false;  ///< Of the range that a driver allows.
    void* board_data = nullptr;   ///< From a board file, in place of the device tree.
};

/// Just enough of Linux for one driver on one emulated chip, reached as user space reaches it.
/// The drivers' calls carry no context, so only one may exist at a time.
class Kernel {
public:
    /// The LEDs' current in the device tree, in tenths of a milliamp.
    static constexpr int led_current = 50;

    static bool has_drivers();

    explicit Kernel(Platform chosen);
    Kernel(const Kernel&) = delete;
    Kernel& operator=(const Kernel&) = delete;
    ~Kernel();

    /// Returns 0, or a negative error number.
    int probe();
    void remove();

    /// The device's files in sysfs; an LED's are `channel0/led_current` and so on. These throw if
    /// the driver reports an error.
    void write(const std::string& file, const std::string& text);
    std::string read(const std::string& file);
    void set_brightness(int channel, int brightness);

    /// Selects an engine, and answers the driver's request for firmware with `hex`.
    void load_firmware(int engine, const std::string& hex);

    // The rest is for the functions of stand_in.h.

    struct File {
        device* owner;
        device_attribute* handlers;
    };

    void add_files(const std::string& folder, device& owner, const attribute_group& group);

    Platform platform;
    Board board;
    std::vector<std::string> errors;  ///< What the driver has logged.
    std::map<std::string, File> files;
    std::deque<device> leds;
    std::deque<std::vector<std::max_align_t>> allocations;
    firmware_receiver receiver = nullptr;
    void* receiver_context = nullptr;

private:
    device_node tree_;
    i2c_client client_{};
    const i2c_driver* driver_ = nullptr;
};

}  // namespace ledemu::test
