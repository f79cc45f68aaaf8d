#include "tools/device/player.hpp"

#include <fmt/format.h>

#include "programs/loader.hpp"

namespace ledemu::device {
namespace {

/// Idle work stops this long before a wait ends.
constexpr Time idle_margin = milliseconds(50);

void check_acknowledge(const ChipBus& bus, const action::Transfer& transfer, BusResult result) {
    if (!transfer.expects_nack) return bus.require(result);
    if (result != BusResult::ok) return;
    throw Error(fmt::format("expected no acknowledge for {}, but the chip gave one",
                            bus.chip().registers.describe(transfer.target.address)));
}

void send_write(ChipBus& bus, const action::Write& write) {
    const Field target = write.target;
    const BusResult result = write.is_field() ? bus.write_field(target, write.values.front())
                                              : bus.write(target.address, write.values);
    const bool ends_on_reset =
        bus.chip().reset_register == target.address + write.values.size() - 1;
    if (result == BusResult::data_refused && ends_on_reset) return;
    check_acknowledge(bus, write, result);
}

}  // namespace

Player::Player(const Connection& connection, std::span<const ChipPlacement> chips, IdleWork idle)
    : port_(connection.port), idle_(std::move(idle)) {
    for (const ChipPlacement& chip : chips) buses_.emplace_back(connection, RealChip(chip));
}

void Player::reset_chips() {
    for (ChipBus& bus : buses_) bus.reset();
}

void Player::start(std::span<const action::Load> programs) {
    std::vector<Loader> loaders;
    loaders.reserve(buses_.size());
    for (std::size_t chip = 0; chip < buses_.size(); ++chip) {
        loaders.emplace_back(buses_[chip], ReadBack::yes)
            .prepare(programs[chip].program, programs[chip].settings);
    }
    for (int chip = 0; chip < std::ssize(loaders); ++chip) {
        loaders[chip].start();
        later_writes_.start(chip, programs[chip].program, port_->now());
    }
}

void Player::make_later_writes() {
    while (has_later_writes()) make_next_write();
}

void Player::make_next_write() {
    idle_until(later_writes_.next_time());
    ChipBus& bus = buses_[later_writes_.next_chip()];
    const BusResult result = later_writes_.make_next(bus);
    if (result != BusResult::data_refused) bus.require(result);
}

void Player::play(std::span<const Statement> statements) {
    std::vector<std::int64_t> passes_left;  // For each `repeat` under way.
    for (std::size_t next = 0; next < statements.size(); ++next) {
        statement_ = &statements[next];
        if (const auto* repeat = std::get_if<action::Repeat>(&statement_->action)) {
            if (repeat->count == 0) next = repeat->end;
            if (repeat->count > 0) passes_left.push_back(repeat->count);
        } else if (const auto* end = std::get_if<action::End>(&statement_->action)) {
            if (--passes_left.back() > 0) next = end->repeat;
            if (passes_left.back() == 0) passes_left.pop_back();
        } else {
            try {
                perform(*statement_);
            } catch (const Error& error) {
                throw error.at(statement_->location);
            }
        }
    }
    statement_ = nullptr;
}

void Player::perform(const Statement& statement) {
    ChipBus& bus = buses_[statement.chip];
    if (const auto* write = std::get_if<action::Write>(&statement.action)) {
        send_write(bus, *write);
    } else if (const auto* read = std::get_if<action::Read>(&statement.action)) {
        std::vector<Byte> values(read->count);
        check_acknowledge(bus, *read, bus.read(read->target.address, values));
    } else if (const auto* pause = std::get_if<action::Wait>(&statement.action)) {
        wait(pause->duration);
    } else if (const auto* load = std::get_if<action::Load>(&statement.action)) {
        Loader loader(bus);
        loader.prepare(load->program, load->settings);
        loader.start();
        later_writes_.start(statement.chip, load->program, port_->now());
    }
}

void Player::wait(Time duration) {
    const Time end = port_->now() + duration;
    while (later_writes_.next_time() < end) make_next_write();
    idle_until(end);
}

void Player::idle_until(Time end) {
    bool has_work = idle_ != nullptr;
    while (has_work && port_->now() + idle_margin < end) has_work = idle_();
    port_->wait_until(end);
}

}  // namespace ledemu::device
