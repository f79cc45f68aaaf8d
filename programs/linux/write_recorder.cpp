#include "programs/linux/write_recorder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "support/error.hpp"

namespace ledemu {
namespace {

bool is_in_run_mode(Byte mode, int engine) {
    return EngineRegisters::mode_of(engine).extract(mode) == static_cast<int>(EngineMode::run);
}

bool is_loading(Byte mode) {
    for (int engine = 0; engine < max_engines; ++engine) {
        if (EngineRegisters::mode_of(engine).extract(mode) == static_cast<int>(EngineMode::load))
            return true;
    }
    return false;
}

}  // namespace

WriteRecorder::WriteRecorder(const ChipInfo& chip, Program initial, Byte mode)
    : chip_(&chip), program_(std::move(initial)), mode_(mode) {
    program_.words.resize(chip.instructions->memory_words);
}

void WriteRecorder::write(Field field, int value) {
    if (stops_an_engine(field, value)) end_opening();
    const Byte mode = field.address == EngineRegisters::mode ? field.insert(mode_, value) : mode_;
    if (in_opening_ && !dark_ && !is_loading(mode_) && is_loading(mode)) {
        unfinished_load_ = {program_.words, program_.settings, mode_};
    }
    if (!is_loading(mode)) unfinished_load_.reset();
    dark_ = dark_ && !lights_something(field, value);
    mode_ = mode;

    const Program::LaterWrite timed{std::exchange(delay_, {}), {field, value}, line_};
    if (in_opening_) write_in_opening(field, value);
    if (in_opening_ && !unfinished_load_) return;
    std::vector<Program::LaterWrite>& writes =
        unfinished_load_ ? unfinished_load_->writes : program_.later_writes;
    if (writes.size() == most_later_writes) {
        throw Error(fmt::format(
            "the script makes more than {} register writes; shorten its loops, or use `while true`",
            most_later_writes));
    }
    writes.push_back(timed);
}

bool WriteRecorder::stops_an_engine(Field field, int value) const {
    for (int engine = 0; engine < max_engines; ++engine) {
        const bool controls_engines =
            field.address == EngineRegisters::mode || field.address == EngineRegisters::enable;
        // Run is the same value in both registers, and an engine in run mode was told to execute.
        if (controls_engines && is_in_run_mode(mode_, engine) &&
            !is_in_run_mode(field.insert(mode_, value), engine)) {
            return true;
        }
    }
    return false;
}

bool WriteRecorder::lights_something(Field field, int value) const {
    for (int engine = 0; engine < max_engines && field.address == EngineRegisters::mode; ++engine) {
        if (is_in_run_mode(field.insert(0, value), engine)) return true;
    }
    return value != 0 && chip_->registers[field.address].name.ends_with("_PWM");
}

void WriteRecorder::write_in_opening(Field field, int value) {
    // `end_opening` works these two out from the engines' modes.
    if (field.address == EngineRegisters::enable || field.address == EngineRegisters::mode) return;

    const EngineRegisters& registers = chip_->engine_registers;
    const int window_words =
        registers.page ? EngineRegisters::words_per_page : std::ssize(program_.words);
    const int offset = field.address - registers.memory;
    if (field.address == registers.page) {
        page_ = value;
    } else if (offset >= 0 && offset < 2 * window_words) {
        Word& word = program_.words[page_ * window_words + offset / 2];
        word = offset % 2 == 0 ? (word & 0x00FF) | value << 8 : (word & 0xFF00) | value;
    } else {
        for (RegisterSetting& setting : program_.settings) {
            if (setting.field.address != field.address || (field.mask & ~setting.field.mask) != 0)
                continue;
            setting.value =
                setting.field.extract(field.insert(setting.field.insert(0, setting.value), value));
            return;
        }
        program_.settings.push_back({field, value});
    }
}

void WriteRecorder::end_opening() {
    if (!std::exchange(in_opening_, false)) return;
    Byte modes = mode_;
    if (std::optional<UnfinishedLoad> load = std::exchange(unfinished_load_, std::nullopt)) {
        program_.words = std::move(load->words);
        program_.settings = std::move(load->settings);
        program_.later_writes = std::move(load->writes);
        modes = load->mode;
    }
    const std::optional<Byte> start_registers = chip_->engine_registers.first_start_address;
    for (int engine = 0; engine < max_engines; ++engine) {
        const Field mode = EngineRegisters::mode_of(engine);
        if (!is_in_run_mode(modes, engine)) {
            if (mode.extract(modes) != 0) program_.settings.push_back({mode, mode.extract(modes)});
        } else if (start_registers && program_.prelude.empty()) {
            program_.starts[engine] = chip_->registers[*start_registers + engine].reset;
        } else {
            program_.starts[engine] = engine * EngineRegisters::words_per_page;
        }
    }
}

void WriteRecorder::pause(Time time) {
    delay_ += std::min(time, longest_run - delay_);
}

void WriteRecorder::sleep(Time time) {
    if (time > Time()) end_opening();
    pause(time);
}

bool WriteRecorder::repeats(const std::string& state) {
    end_opening();
    const Mark here{program_.later_writes.size(), delay_};
    const auto [entry, is_new] = marks_.try_emplace(fmt::format("{} {}", mode_, state), here);
    if (is_new) return false;
    const Mark before = std::exchange(entry->second, here);
    if (before.next_write == here.next_write) return true;  // The loop only sleeps.
    if (before.delay != here.delay) return false;

    Time round;
    for (std::size_t index = before.next_write; index < here.next_write; ++index) {
        round += std::min(program_.later_writes[index].delay, milliseconds(1));
    }
    if (round < milliseconds(1)) {
        throw Error(
            "this loop hardly sleeps, so its speed depends on the computer; put a sleep of at "
            "least 1 ms in it");
    }
    program_.repeat_from = before.next_write;
    return true;
}

// A line in a loop is warned of once.
void WriteRecorder::warn(Warning warning, const std::string& message) {
    constexpr std::size_t most_remarks = 100;
    const std::string text =
        fmt::format("{}: {}", Location{program_.name, line_}.to_string(), message);
    std::vector<Program::Remark>& remarks = program_.remarks;
    const auto is_same = [&](const Program::Remark& remark) { return remark.message == text; };
    if (remarks.size() < most_remarks && std::none_of(remarks.begin(), remarks.end(), is_same)) {
        remarks.push_back({warning, text});
    }
}

void WriteRecorder::note(const std::string& text) {
    std::vector<std::string>& notes = program_.notes;
    if (std::find(notes.begin(), notes.end(), text) == notes.end()) notes.push_back(text);
}

Program WriteRecorder::finish() && {
    end_opening();
    drop_trailing_zeros(program_.words);
    return std::move(program_);
}

}  // namespace ledemu
