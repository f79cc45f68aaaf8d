#pragma once

#include "programs/linux/variant.hpp"
#include "programs/linux/write_recorder.hpp"

namespace ledemu {

/// Makes the register writes that Linux 6.1's driver makes when its files in sysfs are written.
///
/// Each `store_` function takes the text as written, with its newline, and returns whether the
/// write succeeds. What Linux refuses or ignores is warned of, and has the effect that it has on
/// Linux. An Error means that there is no such file, or that ledemu cannot know the effect.
class LinuxDriver {
public:
    /// As just after the driver has probed the chip. `name` is the program's.
    LinuxDriver(const LinuxVariant& variant, const ChipInfo& chip, const std::string& name);

    /// A file of the device, such as `engine1_mode`.
    bool store_device_file(std::string_view attribute, std::string_view text);

    /// A file of an LED, such as `brightness`.
    bool store_led_file(int output, std::string_view attribute, std::string_view text);

    /// `loading` or `data`, which exist while the driver waits for firmware.
    bool store_firmware_file(std::string_view attribute, std::string_view text);

    /// All that decides what later stores do.
    std::string state() const;

    WriteRecorder& recorder() { return recorder_; }

private:
    enum class Firmware { not_requested, requested, loading };

    bool store_mode(int engine, std::string_view text);
    bool store_program(int engine, std::string_view text);
    bool store_leds(int engine, std::string_view text);
    bool store_fader_leds(std::string_view text);
    bool store_mux(std::string_view text);
    bool store_number(std::string_view attribute, std::string_view text);
    void load_firmware();

    void set_mode(int engine, EngineMode mode);
    void write_memory(int engine, const std::vector<Byte>& bytes);
    void record_prelude_of(int engine);
    void run_loaded_engines();
    void stop_engines();
    bool refuse(const std::string& reason);

    const LinuxVariant* variant_;
    const ChipInfo* chip_;
    WriteRecorder recorder_;
    std::optional<int> selected_;     ///< The engine whose file was written last.
    EngineMask taking_leds_ = 0;      ///< The engines whose `engineN_mode` would read `load`.
    EngineMask holding_prelude_ = 0;  ///< The engines whose pages the script has not written.
    Firmware firmware_ = Firmware::not_requested;
    std::string firmware_text_;
};

}  // namespace ledemu
