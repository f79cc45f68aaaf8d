#include "tools/host/adapter.hpp"

#include <linux/i2c.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <optional>

#include "emulator/names.hpp"
#include "support/error.hpp"

namespace ledemu {
namespace {

/// Nothing unless the packet is a request with just the bytes that its messages write.
std::optional<i2cdev::Request> request_in(std::span<const Byte> packet) {
    i2cdev::Request request;
    if (packet.size() < sizeof request) return std::nullopt;
    std::memcpy(&request, packet.data(), sizeof request);
    if (request.message_count > i2cdev::most_messages) return std::nullopt;

    std::size_t written = 0;
    std::size_t total = 0;
    for (const i2cdev::Message& message :
         std::span(request.messages).first(request.message_count)) {
        total += message.length;
        if (message.reading == 0) written += message.length;
    }
    if (total > i2cdev::longest_transfer || packet.size() != sizeof request + written) return {};
    return request;
}

bool access_allows(const OpenBus& file, bool reading) {
    return file.access_mode == O_RDWR || file.access_mode == (reading ? O_RDONLY : O_WRONLY);
}

}  // namespace

AdapterOptions::Kind parse_adapter_kind(std::string_view text) {
    if (same_name(text, "i2c")) return AdapterOptions::Kind::i2c;
    if (same_name(text, "smbus")) return AdapterOptions::Kind::smbus;
    if (same_name(text, "smbus-basic")) return AdapterOptions::Kind::smbus_basic;
    throw Error("expected i2c, smbus or smbus-basic, not " + quote(text));
}

std::uint32_t Adapter::functions() const {
    constexpr std::uint32_t basic = I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE |
                                    I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_WORD_DATA;
    constexpr std::uint32_t smbus = I2C_FUNC_SMBUS_EMUL & ~I2C_FUNC_SMBUS_PEC;
    if (options_.kind == AdapterOptions::Kind::smbus_basic) return basic;
    return options_.kind == AdapterOptions::Kind::smbus ? smbus : smbus | I2C_FUNC_I2C;
}

Adapter::Answer Adapter::answer(OpenBus& file, std::span<const Byte> packet) {
    const std::optional<i2cdev::Request> request = request_in(packet);
    Answer result{std::vector<Byte>(sizeof(i2cdev::Reply))};
    const int error_number =
        request ? carry_out(file, *request, packet.subspan(sizeof *request), result.packet)
                : EINVAL;
    const i2cdev::Reply reply{error_number, file.access_mode, functions()};
    if (error_number != 0) result.packet.resize(sizeof reply);
    std::memcpy(result.packet.data(), &reply, sizeof reply);
    if (request && request->operation == i2cdev::Operation::get_lock_file) {
        result.descriptor = file.lock_file.number();
    }
    return result;
}

void Adapter::write(const OpenBus& file, std::span<const Byte> bytes) {
    if (!access_allows(file, false) || (functions() & I2C_FUNC_I2C) == 0) return;
    bus_->send(file.address,
               bytes.first(std::min<std::size_t>(bytes.size(), i2cdev::longest_message)));
    bus_->stop();
    ++transfers_;
}

int Adapter::carry_out(OpenBus& file, const i2cdev::Request& request,
                       std::span<const Byte> to_write, std::vector<Byte>& received) {
    using i2cdev::Operation;
    switch (request.operation) {
        case Operation::open: file.access_mode = static_cast<int>(request.argument); return 0;
        case Operation::describe: return 0;
        case Operation::select_address:
        case Operation::force_address:
            if (request.argument > i2cdev::highest_address) return EINVAL;
            if (request.operation == Operation::select_address &&
                options_.busy_addresses[request.argument]) {
                return EBUSY;
            }
            file.address = request.argument;
            return 0;
        case Operation::read_or_write:
            if (!access_allows(file, request.messages[0].reading != 0)) return EBADF;
            [[fallthrough]];
        case Operation::transfer: return transfer(file, request, to_write, received);
        case Operation::get_lock_file:
            if (!file.lock_file.is_open()) {
                file.lock_file =
                    Descriptor(::open(lock_path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
            }
            return file.lock_file.is_open() ? 0 : ENOLCK;
    }
    return EINVAL;
}

// The error numbers are those that Linux documents for a missing acknowledge.
int Adapter::transfer(const OpenBus& file, const i2cdev::Request& request,
                      std::span<const Byte> to_write, std::vector<Byte>& received) {
    if ((functions() & request.argument) == 0) return EOPNOTSUPP;
    BusResult result = BusResult::ok;
    for (int index = 0; index < request.message_count && result == BusResult::ok; ++index) {
        const i2cdev::Message& message = request.messages[index];
        const Byte address =
            message.address == i2cdev::selected_address ? file.address : message.address;
        if (message.reading != 0) {
            received.resize(received.size() + message.length);
            result = bus_->receive(address, std::span(received).last(message.length));
        } else {
            result = bus_->send(address, to_write.first(message.length));
            to_write = to_write.subspan(message.length);
        }
    }
    bus_->stop();
    ++transfers_;
    if (result == BusResult::ok) return 0;
    return result == BusResult::address_refused ? ENXIO : EIO;
}

}  // namespace ledemu
