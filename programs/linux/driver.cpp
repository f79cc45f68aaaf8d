#include "programs/linux/driver.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "programs/linux/hex_text.hpp"
#include "programs/linux_strings.hpp"
#include "programs/shell/arithmetic.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

constexpr Byte all_engines_direct = 0x3F;
constexpr std::size_t page_bytes = std::size_t{2} * linux_engine_words;
constexpr std::size_t sysfs_page_size = 4096;  // No write passes more.

std::string_view without_newline(std::string_view text) {
    return text.substr(0, text.size() - (text.ends_with('\n') ? 1 : 0));
}

std::optional<std::int64_t> to_unsigned(std::string_view text) {
    return text.starts_with('-') ? std::nullopt : shell::to_c_integer(without_newline(text));
}

Program probed_program(const LinuxVariant& variant, const ChipInfo& chip, const std::string& name) {
    Program program{.name = name, .settings = linux_probe_settings(variant, chip)};
    if (variant.has_attribute("engine1_leds")) program.prelude = linux_prelude(*chip.instructions);
    return program;
}

}  // namespace

LinuxDriver::LinuxDriver(const LinuxVariant& variant, const ChipInfo& chip, const std::string& name)
    : variant_(&variant),
      chip_(&chip),
      recorder_(chip, probed_program(variant, chip, name),
                variant.idles_in_direct_mode ? all_engines_direct : 0) {
    if (variant.has_attribute("engine1_leds")) {  // The prelude has run.
        selected_ = max_engines - 1;
        holding_prelude_ = (1 << max_engines) - 1;
    }
}

std::string LinuxDriver::state() const {
    // Firmware past the limit is refused whatever it holds.
    return fmt::format("{} {} {} {} {}", selected_.value_or(-1), taking_leds_, holding_prelude_,
                       static_cast<int>(firmware_),
                       firmware_text_.substr(0, variant_->firmware_limit + 1));
}

bool LinuxDriver::store_device_file(std::string_view attribute, std::string_view text) {
    if (!variant_->has_attribute(attribute)) {
        std::string known = fmt::format("select_engine run_engine {}", variant_->attributes);
        std::replace(known.begin(), known.end(), '#', 'N');
        throw Error(fmt::format("Linux's driver for the {} has no file {} to write; it has {}",
                                chip_->part_number(), quote(attribute),
                                join(split_words(known), ", ")));
    }
    if (attribute == "engine_mux") return store_mux(text);
    if (attribute == "master_fader_leds") return store_fader_leds(text);
    if (!attribute.starts_with("engine")) return store_number(attribute, text);

    const int engine = attribute[std::string_view("engine").size()] - '1';
    selected_ = engine;
    if (attribute.ends_with("_mode")) return store_mode(engine, text);
    return attribute.ends_with("_load") ? store_program(engine, text) : store_leds(engine, text);
}

bool LinuxDriver::store_mode(int engine, std::string_view text) {
    if (text.starts_with("run")) {
        run_loaded_engines();
        taking_leds_ &= ~bit(engine);
    } else if (text.starts_with("load")) {
        set_mode(engine, EngineMode::disabled);
        set_mode(engine, EngineMode::load);
        taking_leds_ |= bit(engine);
    } else if (text.starts_with("disabled")) {
        set_mode(engine, EngineMode::disabled);
        taking_leds_ &= ~bit(engine);
    } else {
        recorder_.warn(Warning::linux_refuses,
                       fmt::format("Linux ignores the mode {}; write load, run or disabled",
                                   quote(without_newline(text))));
    }
    return true;
}

bool LinuxDriver::store_program(int engine, std::string_view text) {
    const EngineRegisters& registers = chip_->engine_registers;

    set_mode(engine, EngineMode::load);
    if (registers.page) recorder_.write(*registers.page, engine);
    if (variant_->clears_memory_first) write_memory(engine, std::vector<Byte>(page_bytes));

    LinuxHexText program = read_linux_hex(text);
    if (!program.refusal.empty()) return refuse(program.refusal);
    if (program.truncated) {
        recorder_.warn(Warning::program_truncated,
                       fmt::format("Linux loads only the first {} words; shorten the program",
                                   linux_engine_words));
    }
    if (!variant_->clears_memory_first) program.bytes.resize(page_bytes);
    write_memory(engine, program.bytes);
    return true;
}

// On a chip with pages, the engine's must be selected.
void LinuxDriver::write_memory(int engine, const std::vector<Byte>& bytes) {
    const EngineRegisters& registers = chip_->engine_registers;
    Byte address = registers.memory + (registers.page ? 0 : engine * page_bytes);
    for (const Byte value : bytes) recorder_.write(address++, value);
    holding_prelude_ &= ~bit(engine);
}

bool LinuxDriver::store_leds(int engine, std::string_view text) {
    const std::optional<ChannelMask> row =
        to_linux_row(text.substr(0, std::min<std::size_t>(text.find('\n'), linux_led_count)));
    if (!row) return refuse("the LEDs are up to nine of 0 or 1, for D1 to D9");
    if (!has_bit(taking_leds_, engine)) {
        return refuse(
            fmt::format("engine{0}_leds needs `echo load > engine{0}_mode` first", engine + 1));
    }
    const EngineRegisters& registers = chip_->engine_registers;
    set_mode(engine, EngineMode::load);
    recorder_.write(registers.page.value_or(0), linux_row_address(engine) / linux_engine_words);
    recorder_.write(registers.memory, *row >> 8);
    recorder_.write(registers.memory + 1, *row & 0xFF);
    return true;
}

bool LinuxDriver::store_fader_leds(std::string_view text) {
    const Field mapping = parse_field("D1_CONTROL.MAPPING", *chip_);
    for (int led = 0; led < linux_led_count && led < std::ssize(text); ++led) {
        if (text[led] < '0' || text[led] > '3') {
            return refuse(
                fmt::format("it sets {} LEDs and then fails; give nine digits from 0 to 3", led));
        }
        recorder_.write(mapping[led], text[led] - '0');
    }
    return true;
}

bool LinuxDriver::store_mux(std::string_view text) {
    if (without_newline(text) == "RGB") {
        const RegisterSetting order = rgb_order_settings(*chip_).front();
        recorder_.write({order.field.address, bits(5, 0)}, order.value);
        return true;
    }
    if (without_newline(text) != "W") return refuse("engine_mux takes RGB or W");
    if (!selected_) return refuse("W follows the selected engine, so write select_engine first");
    recorder_.write(parse_field("LED_MAP.W_ENG_SEL", *chip_), *selected_ + 1);
    return true;
}

bool LinuxDriver::store_number(std::string_view attribute, std::string_view text) {
    const std::optional<std::int64_t> number = to_unsigned(text);
    if (!number)
        return refuse(
            fmt::format("{} takes a number, not {}", attribute, quote(without_newline(text))));

    if (attribute.starts_with("master_fader")) {
        if (*number > 0xFF) return refuse("a fader goes from 0 to 255");
        recorder_.write(parse_register(attribute, *chip_), *number);
    } else if (attribute == "select_engine") {
        if (*number < 1 || *number > max_engines) return refuse("the engines are 1, 2 and 3");
        selected_ = *number - 1;
        firmware_ = Firmware::requested;
    } else if (*number == 0) {
        stop_engines();
    } else if (attribute == "run_engine") {
        run_loaded_engines();
    } else {
        throw Error(fmt::format(
            "pattern {0} is in the kernel's board file; run that with --select {0}", *number));
    }
    return true;
}

bool LinuxDriver::store_led_file(int output, std::string_view attribute, std::string_view text) {
    if (attribute == "brightness") {
        // Unlike the driver's own numbers, this one is always decimal.
        while (text.size() > 1 && text[0] == '0' && is_digit(text[1])) text.remove_prefix(1);
        const std::optional<std::int64_t> level = to_unsigned(text);
        if (!level || text.find_first_of("xX") != std::string_view::npos) {
            return refuse(fmt::format("brightness takes a decimal number, not {}",
                                      quote(without_newline(text))));
        }
        recorder_.write(brightness_field(*chip_, output), std::min<std::int64_t>(*level, 0xFF));
        return true;
    }
    const std::optional<std::int64_t> current = to_unsigned(text);
    if (!current || *current > 0xFF)
        return refuse("led_current takes tenths of a milliamp, from 0 to 255");
    recorder_.write(current_field(*chip_, output), *current);
    return true;
}

bool LinuxDriver::store_firmware_file(std::string_view attribute, std::string_view text) {
    if (firmware_ == Firmware::not_requested) {
        return refuse(
            "the firmware's files exist only from a write to select_engine until `loading` is 0");
    }
    if (attribute == "data") {
        if (firmware_ != Firmware::loading) return refuse("write 1 to `loading` first");
        // Each redirection opens the file anew, and so writes over the start of what is there.
        firmware_text_.replace(0, text.size(), text);
        firmware_text_.resize(std::min(firmware_text_.size(), sysfs_page_size));
    } else if (without_newline(text) == "1") {
        firmware_ = Firmware::loading;
        firmware_text_.clear();
    } else {
        if (without_newline(text) == "0" && firmware_ == Firmware::loading) load_firmware();
        firmware_ = Firmware::not_requested;
    }
    return true;
}

// The driver does this later, so the write to `loading` succeeds whatever happens here.
void LinuxDriver::load_firmware() {
    const int engine = selected_.value_or(0);
    taking_leds_ |= bit(engine);
    const std::string refusal = firmware_size_refusal(firmware_text_.size(), *variant_);
    if (refusal.empty()) {
        store_program(engine, firmware_text_);
    } else {
        recorder_.warn(Warning::linux_refuses, "Linux 6.1 does not load this firmware: " + refusal);
    }
}

void LinuxDriver::set_mode(int engine, EngineMode mode) {
    recorder_.write(EngineRegisters::mode_of(engine), static_cast<int>(mode));
    recorder_.pause(variant_->pause_after_mode);
}

// An engine's part of the prelude stays in its page until a program replaces it. It is recorded
// only if the engine runs it again, so that a script's program holds nothing but the script's
// words.
void LinuxDriver::record_prelude_of(int engine) {
    const std::vector<Word> prelude = linux_prelude(*chip_->instructions);
    std::vector<Byte> bytes;
    for (std::size_t at = engine * linux_engine_words; at < prelude.size() && prelude[at]; ++at) {
        bytes.push_back(prelude[at] >> 8);
        bytes.push_back(prelude[at] & 0xFF);
    }
    recorder_.write(chip_->engine_registers.page.value_or(0), engine);
    write_memory(engine, bytes);
    recorder_.note(
        fmt::format("the script starts engine {} without giving it a program, so it runs the "
                    "driver's start-up program, which darkens its LEDs and its fader and ends",
                    engine + 1));
}

// Whichever engine's file is written, every engine in load mode starts.
void LinuxDriver::run_loaded_engines() {
    Byte mode = recorder_.mode();
    Byte loaded = 0;
    for (int engine = 0; engine < max_engines; ++engine) {
        const Field field = EngineRegisters::mode_of(engine);
        if (field.extract(mode) != static_cast<int>(EngineMode::load)) continue;
        mode = field.insert(mode, static_cast<int>(EngineMode::run));
        loaded |= field.mask;
        if (has_bit(holding_prelude_, engine)) record_prelude_of(engine);
        if (engine > 0 && chip_->name == "lp8501") {
            recorder_.note(
                "Linux's LP8501 driver loads engines 2 and 3 at 0x10 and 0x20, but leaves them "
                "starting at 0x08 and 0x10; so does this script");
        }
    }
    if (loaded == 0)
        return recorder_.pause(variant_->pause_after_mode + variant_->pause_after_enable);
    recorder_.write(EngineRegisters::mode, mode);
    recorder_.pause(variant_->pause_after_mode);
    const Field execution{EngineRegisters::enable, loaded};
    recorder_.write(execution, execution.extract(mode));  // Run is the same value in both.
    recorder_.pause(variant_->pause_after_enable);
}

// The four drivers do this in four ways.
void LinuxDriver::stop_engines() {
    const auto write_modes = [&](Byte modes) {
        recorder_.write(EngineRegisters::mode, modes);
        recorder_.pause(variant_->pause_after_mode);
    };
    const bool has_mux = variant_->has_attribute("engine_mux");
    if (has_mux) {
        recorder_.write({EngineRegisters::enable, bits(5, 0)}, 0);
        recorder_.pause(variant_->pause_after_enable);
    }
    if (!variant_->has_attribute("engine1_mode")) {
        write_modes(0);
    } else if (selected_) {
        set_mode(*selected_, EngineMode::disabled);
    }
    if (has_mux) recorder_.write(parse_register("LED_MAP", *chip_), 0);
    if (variant_->idles_in_direct_mode) return write_modes(all_engines_direct);
    for (int led = 0; led < linux_led_count; ++led)
        recorder_.write(brightness_field(*chip_, led), 0);
}

bool LinuxDriver::refuse(const std::string& reason) {
    recorder_.warn(Warning::linux_refuses, "Linux refuses this write: " + reason);
    return false;
}

}  // namespace ledemu
