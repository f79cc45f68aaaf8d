#include "tests/chips/rig/rig.hpp"

#include <algorithm>
#include <ostream>

#include "chips/catalogue.hpp"
#include "programs/assembler.hpp"
#include "programs/loader.hpp"
#include "simulation/inputs.hpp"
#include "simulation/stimulus.hpp"

namespace ledemu::test {

std::ostream& operator<<(std::ostream& stream, const Sample& sample) {
    return stream << sample.value << " at tick " << sample.tick;
}

Rig::Rig(std::string_view chip, Stepping stepping) : Rig(std::span(&chip, 1), stepping) {}

Rig::Rig(std::span<const std::string_view> chips, Stepping stepping) : board_(stepping) {
    board_.on_warning([this](const Diagnostic& warning) { diagnostics_.push_back(warning); });
    for (const std::string_view name : chips) {
        const ChipInfo* chip = find_chip(name);
        if (chip == nullptr) throw std::invalid_argument("no chip " + std::string(name));
        use(board_.add_chip(*chip, std::string(1, 'a' + board_.chip_count())));
        for (int pin = 0; pin < std::ssize(chip->address_pins); ++pin) {
            if (has_bit(chip_, pin)) set(chip->address_pins[pin], "1");
        }
    }
    use(0);
}

Rig& Rig::use(int chip) {
    chip_ = chip;
    return *this;
}

BusResult Rig::write(int address, int value) {
    return bus_.write(device(), address, value);
}

BusResult Rig::write(int address, const std::vector<Byte>& values) {
    return bus_.write(device(), address, values);
}

BusResult Rig::write(std::string_view name, int value) {
    return EmulatedBus(board_, bus_, chip_).write_field(parse_field(name, info()), value);
}

int Rig::read(int address) {
    return read(address, 1).front();
}

std::vector<Byte> Rig::read(int address, int count) {
    std::vector<Byte> values(count);
    if (bus_.read(device(), address, values) != BusResult::ok) {
        throw std::runtime_error("no acknowledge for " + info().registers.describe(address));
    }
    return values;
}

int Rig::read(std::string_view name) {
    const Field field = parse_field(name, info());
    return field.extract(read(field.address));
}

void Rig::set(std::string_view input, std::string_view value) {
    const InputId id = parse_input(input, info());
    board_.set_input(chip_, id, parse_stimulus(value, info().inputs[id]));
}

void Rig::pulse(std::string_view input, std::string_view value, Time width) {
    const InputId id = parse_input(input, info());
    const Stimulus before = board_.chip(chip_).input(id);
    set(input, value);
    wait(width);
    board_.set_input(chip_, id, before);
}

Words Rig::words(std::string_view statements) const {
    Words memory;
    for (std::size_t first = 0; first < statements.size();) {
        const std::size_t end = std::min(statements.find('@', first + 1), statements.size());
        std::string block(statements.substr(first, end - first));
        first = end;
        if (block.starts_with('@')) {
            std::size_t digits = 0;
            memory.resize(std::stoi(block.substr(1), &digits, 0));
            block.erase(0, 1 + digits);
        }
        std::replace(block.begin(), block.end(), ';', '\n');
        const Words assembled = assemble(block, "test", info()).words;
        memory.insert(memory.end(), assembled.begin(), assembled.end());
    }
    return memory;
}

void Rig::load(const Words& words, const StartAddresses& starts, const Texts& settings) {
    std::vector<RegisterSetting> parsed;
    for (const std::string& text : settings) parsed.push_back(parse_register_setting(text, info()));
    EmulatedBus bus(board_, bus_, chip_);
    Loader(bus).prepare({.words = words, .starts = starts}, parsed);
}

// The byte lands less than a tick before its transaction ends.
void Rig::start_with(int address, int value) {
    const Time duration = bus_.write_time(1);
    origin_ = nominal_time(nominal_ticks(board_.now() + duration) + Ticks(1));
    board_.run_until(origin_ - duration);
    write(address, value);
}

void Rig::start(Execution execution) {
    const Byte modes = read(EngineRegisters::mode);
    Byte enable = read(EngineRegisters::enable);
    for (int engine = 0; engine < max_engines; ++engine) {
        if (EngineRegisters::mode_of(engine).extract(modes) == static_cast<int>(EngineMode::run)) {
            enable =
                EngineRegisters::execution_of(engine).insert(enable, static_cast<int>(execution));
        }
    }
    start_with(EngineRegisters::enable, enable);
}

void Rig::start(const Words& words, const StartAddresses& starts, const Texts& settings) {
    load(words, starts, settings);
    start();
}

void Rig::run_to(std::int64_t tick) {
    if (tick < this->tick()) throw std::logic_error("tick " + std::to_string(tick) + " is past");
    board_.run_until(time_of(tick) + instant);
}

std::int64_t Rig::tick_at(Time time) const {
    return nominal_ticks(time).count() - nominal_ticks(origin_).count();
}

SignalId Rig::find(std::string_view signal) const {
    if (const std::optional<SignalId> id = board_.find_signal(chip_, signal)) return *id;
    if (const std::optional<SignalId> id = board_.signals().find(signal)) return *id;
    throw std::invalid_argument("no signal " + std::string(signal));
}

double Rig::operator[](std::string_view signal) {
    const SignalId id = find(signal);
    return board_.signals().info(id).type.to_number(board_.read(id));
}

std::string Rig::label(std::string_view signal) {
    const SignalId id = find(signal);
    return std::string(board_.signals().info(id).type.labels[board_.read(id)]);
}

double Rig::at(std::int64_t tick, std::string_view signal) {
    run_to(tick);
    return (*this)[signal];
}

void Rig::record(std::string_view signal) {
    board_.add_listener(logs_.emplace_front(std::vector{find(signal)}));
}

std::vector<Change> Rig::exact_changes(std::string_view signal) {
    board_.flush_signals();
    for (const ChangeLog& log : logs_) {
        if (log.follows(find(signal))) return log.of(find(signal));
    }
    throw std::logic_error(std::string(signal) + " is not being recorded");
}

Samples Rig::changes(std::string_view signal) {
    const SignalType type = board_.signals().info(find(signal)).type;
    Samples samples;
    for (const Change& change : exact_changes(signal)) {
        samples.push_back({tick_at(change.time), type.to_number(change.value)});
    }
    return samples;
}

Texts Rig::warnings() const {
    Texts codes;
    for (const Diagnostic& diagnostic : diagnostics_)
        codes.emplace_back(code_of(diagnostic.warning));
    return codes;
}

Texts Rig::finish() {
    board_.finish();
    return warnings();
}

}  // namespace ledemu::test
