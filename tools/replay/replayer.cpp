#include "tools/replay/replayer.hpp"

#include <fmt/format.h>

#include "emulator/engine/engine_bank.hpp"
#include "simulation/bus_log.hpp"
#include "support/numbers.hpp"

namespace ledemu {
namespace {

constexpr Time longest_bit = milliseconds(100);

}  // namespace

Replayer::Replayer(Simulation& simulation, std::string capture_name, Hooks hooks)
    : simulation_(&simulation),
      board_(&simulation.board()),
      bus_(&simulation.bus()),
      playing_{std::move(capture_name)},
      hooks_(std::move(hooks)),
      programs_(board_->chip_count()),
      initialised_(board_->chip_count()) {
    simulation.warnings().set_running_line(&playing_);
}

void Replayer::receive(const BusEvent& event) {
    playing_.line = event.line;
    if (event.kind == BusEvent::Kind::stop) {
        finish();
    } else if (event.kind != BusEvent::Kind::data) {
        address(event);
    } else if (chip_ >= 0) {
        wait_for(event, 0);
        if (reading_) {
            read(event);
        } else {
            write(event);
        }
    }
    playing_.line = 0;
}

void Replayer::incomplete(const Location& location, const std::string& what) {
    said_incomplete_ = true;
    hooks_.incomplete(location, what);
}

void Replayer::finish() {
    if (!std::exchange(in_transfer_, false)) return;
    ++(on_our_bus_ ? counts_.played : counts_.skipped);
    if (std::exchange(on_our_bus_, false)) bus_->stop();
    chip_ = -1;
}

void Replayer::wait_for(const BusEvent& event, int bits_before) {
    if (event.bit_time > Time()) bus_->set_bit_time(std::min(event.bit_time, longest_bit));
    if (!event.start) return;
    if (!shift_) shift_ = std::max(-*event.start, Time());
    if (*event.start < latest_) {
        throw Error(playing_, "the time goes backwards here");
    }
    latest_ = *event.start;
    const Time begin = *event.start + *shift_ - bus_->bit_time() * bits_before;
    if (std::max(begin, board_->now()) > longest_run) {
        throw Error(playing_, "this is past the limit of " + format_time(longest_run));
    }
    playing_.line = 0;
    simulation_->advance_to(std::max(begin, board_->now()));
    playing_.line = event.line;
}

void Replayer::address(const BusEvent& event) {
    in_transfer_ = true;
    chip_ = board_->chip_count() - 1;
    while (chip_ >= 0 && board_->chip(chip_).i2c_address() != event.value) --chip_;
    if (chip_ < 0) {
        first_other_address_ = first_other_address_.value_or(event.value);
        return;
    }

    wait_for(event, 1);
    on_our_bus_ = true;
    reading_ = event.kind == BusEvent::Kind::read_address;
    pointer_sent_ = false;
    const bool acknowledged = bus_->start(event.value, reading_);
    const bool refused = event.answer == BusEvent::Answer::refused;
    if (event.answer != BusEvent::Answer::unknown && acknowledged == refused) {
        differ(fmt::format("the {} acknowledged the address 0x{:02X} and the {} did not",
                           refused ? "model" : "chip", event.value, refused ? "chip" : "model"));
    }
    if (refused || !acknowledged) chip_ = -1;
}

void Replayer::write(const BusEvent& event) {
    const Chip& chip = board_->chip(chip_);
    if (!std::exchange(pointer_sent_, true)) {
        bus_->send_byte(event.value);
        return;
    }
    const Byte target = chip.i2c_pointer();
    if (!initialised_[chip_]) {
        initialised_[chip_] =
            target == EngineRegisters::enable || target == chip.info().reset_register;
        doubt_beginning("writes", target);
    }
    if (target == chip.info().reset_register) remember_memory(chip_);
    list(BusAccess::Kind::write, target, event.value);
    const bool acknowledged = bus_->send_byte(event.value);
    if (target <= EngineRegisters::mode) remember_starts(chip_);

    // Hosts and adapters differ in whether they report the reset byte's missing acknowledge.
    const bool refused = event.answer == BusEvent::Answer::refused;
    if (acknowledged && refused) {
        differ("the chip did not acknowledge the write to " +
               chip.info().registers.describe(target));
    }
}

void Replayer::read(const BusEvent& event) {
    const Chip& chip = board_->chip(chip_);
    const Byte source = chip.i2c_pointer();
    list(BusAccess::Kind::read, source, event.value_known ? event.value : chip.peek(source));
    const Byte modelled = bus_->receive_byte(event.answer != BusEvent::Answer::refused);
    if (!event.value_known) return;
    ++counts_.reads;
    if (modelled == event.value) return;
    doubt_beginning("reads", source);
    const RegisterInfo& info = chip.info().registers[source];
    const Byte differing = modelled ^ event.value;
    differ(fmt::format(
        "{} read {} on the chip and {} in the model", chip.info().registers.describe(source),
        describe_value(info, event.value, differing), describe_value(info, modelled, differing)));
}

// The models start from reset, but a capture may begin at any time. The LP5520, which has no
// engines, is normally set up before it is enabled.
void Replayer::doubt_beginning(std::string_view access, Byte address) {
    const Chip& chip = board_->chip(chip_);
    if (initialised_[chip_] || chip.engines() == nullptr) return;
    if (std::exchange(said_incomplete_, true)) return;
    note(
        fmt::format("the capture {} {} at line {} before it enables or resets the chip; if it "
                    "began later than the driver, that can explain the warnings and differences "
                    "that follow",
                    access, chip.info().registers.describe(address), playing_.line));
}

void Replayer::differ(const std::string& what) {
    ++counts_.differences;
    hooks_.difference(playing_, fmt::format("{} at {}: {}", board_->chip_name(chip_),
                                            format_time(board_->now()), what));
}

void Replayer::list(BusAccess::Kind kind, Byte address, Byte value) const {
    if (hooks_.list) hooks_.list(describe_access({kind, chip_, address, value}, *board_) + '\n');
}

void Replayer::remember_starts(int chip) {
    const EngineBank* const bank = board_->chip(chip).engines();
    if (bank == nullptr) return;
    StartAddresses starts;
    for (int index = 0; index < max_engines; ++index) {
        const Engine& engine = bank->engine(index);
        if (engine.mode == EngineMode::run) starts[index] = engine.start_address;
    }
    // They count as an engine starts, not as the host stops them one by one.
    StartAddresses& known = programs_[chip].starts;
    for (int index = 0; index < max_engines; ++index) {
        if (starts[index] && bank->engine(index).phase == Engine::Phase::ready) known = starts;
    }
}

void Replayer::remember_memory(int chip) {
    const EngineBank* const bank = board_->chip(chip).engines();
    if (bank == nullptr) return;
    std::vector<Word> words(bank->instruction_set().memory_words);
    for (int address = 0; address < std::ssize(words); ++address)
        words[address] = bank->word(address);
    drop_trailing_zeros(words);
    if (!words.empty()) programs_[chip].words = std::move(words);
}

Program Replayer::loaded_program(int chip) {
    remember_memory(chip);
    return programs_[chip];
}

}  // namespace ledemu
