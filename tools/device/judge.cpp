#include "tools/device/judge.hpp"

#include <fmt/format.h>

#include <utility>

#include "simulation/bus_log.hpp"
#include "support/numbers.hpp"
#include "tools/device/bus_events.hpp"

namespace ledemu::device {
namespace {

const action::Read* read_of(const Statement* statement) {
    return statement != nullptr ? std::get_if<action::Read>(&statement->action) : nullptr;
}

/// What a line expects of the byte at `index` of its read.
std::optional<TimingRange::Reading> expectation_of(const Statement* statement, std::size_t index,
                                                   Byte source) {
    const action::Read* const read = read_of(statement);
    if (read == nullptr || index >= read->expected.size()) return std::nullopt;
    const Byte mask = read->target.insert(0, read->masks[index]);
    if (mask == 0) return std::nullopt;
    return {{statement->chip, {source, mask}, read->target.insert(0, read->expected[index])}};
}

}  // namespace

std::string Finding::to_string() const {
    constexpr std::array<std::string_view, 3> labels{"note", "difference", "error"};
    return fmt::format("{}: {}: {}", location.to_string(), labels[static_cast<int>(kind)], text);
}

Judge::Judge(const Scenario& scenario, const std::string& name, Time start, Options options)
    : start_(start),
      options_(std::move(options)),
      simulation_({.chips = scenario.chips}, options_.observer),
      replayer_(simulation_, name,
                {.note = [](const std::string&) {},
                 .difference =
                     [this](const Location& location, const std::string& text) {
                         difference_ = {Finding::Kind::difference, location, text};
                     }}),
      timing_(scenario.chips, options_.tolerance) {
    // A real bus has other timing, so a warning that the scenario expects may not come.
    for (const Statement& statement : scenario.statements) {
        if (const auto* allow = std::get_if<action::Allow>(&statement.action)) {
            simulation_.warnings().allow(allow->warnings);
        } else if (const auto* expect = std::get_if<action::ExpectWarning>(&statement.action)) {
            simulation_.warnings().allow(expect->warnings);
        }
    }
}

void Judge::add(Transfer transfer, const Statement* statement) {
    transfer.begin -= start_;
    transfer.end -= start_;
    queue_.emplace_back(std::move(transfer), statement);
}

bool Judge::judge_next() {
    if (queue_.empty()) return false;
    const auto [transfer, statement] = std::move(queue_.front());
    queue_.pop_front();
    timing_.add(transfer);
    chip_ = chip_at(transfer.address);

    // A read that was too long for the adapter comes in pieces.
    const action::Read* const read = read_of(statement);
    std::size_t index =
        read != nullptr ? static_cast<Byte>(transfer.first_register - read->target.address) : 0;
    bool receiving = false;
    for (BusEvent event : events_of(transfer)) {
        event.line = statement != nullptr ? statement->location.line : 0;
        if (receiving && event.kind == BusEvent::Kind::data) {
            judge_read(event, statement, index++);
            continue;
        }
        receiving = event.kind == BusEvent::Kind::read_address;
        replayer_.receive(event);
        if (const std::optional<Finding> found = std::exchange(difference_, std::nullopt)) {
            options_.report(*found);
        }
    }
    if (read != nullptr && read->expected.empty() && transfer.reading && !transfer.bytes.empty()) {
        show(transfer, *read);
    }
    return true;
}

void Judge::judge_read(const BusEvent& event, const Statement* statement, std::size_t index) {
    const Chip& chip = simulation_.board().chip(chip_);
    const Byte source = chip.i2c_pointer();
    replayer_.receive(event);
    ++counts_.reads;
    std::optional<Finding> finding = std::exchange(difference_, std::nullopt);
    if (finding && timing_.allows({chip_, {source, 0xFF}, event.value})) {
        finding.reset();
        ++counts_.explained;
    }

    const std::optional<TimingRange::Reading> expected = expectation_of(statement, index, source);
    if (expected && ((event.value ^ expected->value) & expected->bits.mask) != 0) {
        const Byte mask = expected->bits.mask;
        const std::string wanted =
            fmt::format("the line expects 0x{:02X}{}", expected->value & mask,
                        mask == 0xFF ? "" : fmt::format(" under the mask 0x{:02X}", mask));
        if (finding) {
            finding->text += "; " + wanted;
        } else {
            const bool unclear = timing_.allows(*expected);
            finding = {
                unclear ? Finding::Kind::unclear : Finding::Kind::failure, statement->location,
                fmt::format("{} read 0x{:02X} and {}; {}", chip.info().registers.describe(source),
                            event.value, wanted,
                            unclear ? "timing can give either" : "the model fails there too")};
        }
    }
    if (finding) options_.report(*finding);
}

void Judge::show(const Transfer& transfer, const action::Read& read) const {
    if (options_.observer == nullptr) return;
    const Board& board = simulation_.board();
    const RegisterMap& registers = board.chip(chip_).info().registers;
    std::string line = fmt::format("{}: {}", format_time(transfer.begin),
                                   registers.describe(transfer.first_register));
    if (board.chip_count() > 1) line += " of " + board.chip_name(chip_);
    line += " =";
    for (const Byte value : transfer.bytes) {
        line += ' ' + describe_value(registers[transfer.first_register], value,
                                     read.is_field() ? read.target.mask : 0);
    }
    options_.observer->show(line);
}

int Judge::chip_at(Byte address) const {
    int chip = 0;
    while (simulation_.board().chip(chip).i2c_address() != address) ++chip;
    return chip;
}

}  // namespace ledemu::device
