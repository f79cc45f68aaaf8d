#include "tools/i2cdev/device.hpp"

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "tools/i2cdev/channel.hpp"

namespace ledemu::i2cdev {
namespace {

Segment segment(bool reading, void* bytes, std::size_t count) {
    return {{.length = static_cast<std::uint16_t>(count), .reading = reading}, bytes};
}

ssize_t plain_transfer(int descriptor, bool reading, void* bytes, std::size_t count) {
    const Segment only = segment(reading, bytes, std::min<std::size_t>(count, longest_message));
    return request(descriptor, Operation::read_or_write, I2C_FUNC_I2C, {&only, 1}) == 0
               ? only.message.length
               : -1;
}

int combined_transfer(int descriptor, const i2c_rdwr_ioctl_data& call) {
    if (call.msgs == nullptr || call.nmsgs == 0 || call.nmsgs > most_messages) return fail(EINVAL);
    std::array<Segment, most_messages> segments;
    for (unsigned index = 0; index < call.nmsgs; ++index) {
        const i2c_msg& message = call.msgs[index];
        if ((message.flags & ~(I2C_M_RD | I2C_M_DMA_SAFE)) != 0) return fail(EOPNOTSUPP);
        if (message.len > longest_message || message.addr > highest_address) return fail(EINVAL);
        segments[index] = segment((message.flags & I2C_M_RD) != 0, message.buf, message.len);
        segments[index].message.address = message.addr;
    }
    const int result =
        request(descriptor, Operation::transfer, I2C_FUNC_I2C, {segments.data(), call.nmsgs});
    return result == 0 ? static_cast<int>(call.nmsgs) : -1;
}

/// The function that an adapter needs for a call.
std::uint32_t function_for(const i2c_smbus_ioctl_data& call) {
    const bool reading = call.read_write == I2C_SMBUS_READ;
    switch (call.size) {
        case I2C_SMBUS_QUICK: return I2C_FUNC_SMBUS_QUICK;
        case I2C_SMBUS_BYTE: return I2C_FUNC_SMBUS_BYTE;
        case I2C_SMBUS_BYTE_DATA: return I2C_FUNC_SMBUS_BYTE_DATA;
        case I2C_SMBUS_WORD_DATA: return I2C_FUNC_SMBUS_WORD_DATA;
        case I2C_SMBUS_PROC_CALL: return I2C_FUNC_SMBUS_PROC_CALL;
        case I2C_SMBUS_BLOCK_DATA:
            return reading ? I2C_FUNC_SMBUS_READ_BLOCK_DATA : I2C_FUNC_SMBUS_WRITE_BLOCK_DATA;
        default: return I2C_FUNC_SMBUS_I2C_BLOCK;
    }
}

/// A call without a command byte: one message of `count` bytes.
int bare_transfer(int descriptor, const i2c_smbus_ioctl_data& call, std::size_t count) {
    const Segment only = segment(call.read_write == I2C_SMBUS_READ, call.data, count);
    return request(descriptor, Operation::transfer, function_for(call), {&only, 1});
}

/// Writes the command and `out` bytes of `payload`, then reads `in` bytes back into it.
int command_transfer(int descriptor, const i2c_smbus_ioctl_data& call, std::uint8_t* payload,
                     int out, int in) {
    std::array<std::uint8_t, I2C_SMBUS_BLOCK_MAX + 2> written{call.command};
    std::copy_n(payload, out, written.begin() + 1);
    const std::array segments{segment(false, written.data(), out + 1), segment(true, payload, in)};
    return request(descriptor, Operation::transfer, function_for(call),
                   {segments.data(), in > 0 ? 2U : 1U});
}

int word_transfer(int descriptor, const i2c_smbus_ioctl_data& call, bool sends, bool receives) {
    std::array<std::uint8_t, 2> word{};
    if (sends) {
        word = {static_cast<std::uint8_t>(call.data->word),
                static_cast<std::uint8_t>(call.data->word >> 8)};
    }
    const int result =
        command_transfer(descriptor, call, word.data(), sends ? 2 : 0, receives ? 2 : 0);
    if (result == 0 && receives) call.data->word = word[0] | word[1] << 8;
    return result;
}

int block_transfer(int descriptor, const i2c_smbus_ioctl_data& call, bool reading) {
    std::uint8_t* const block = call.data->block;
    if (reading && call.size == I2C_SMBUS_I2C_BLOCK_BROKEN) block[0] = I2C_SMBUS_BLOCK_MAX;
    const int count = block[0];
    if (count > I2C_SMBUS_BLOCK_MAX) return fail(EINVAL);
    if (call.size == I2C_SMBUS_BLOCK_DATA) {
        return command_transfer(descriptor, call, block, count + 1, 0);
    }
    return command_transfer(descriptor, call, block + 1, reading ? 0 : count, reading ? count : 0);
}

int smbus_transfer(int descriptor, const i2c_smbus_ioctl_data& call) {
    if (call.read_write > I2C_SMBUS_READ) return fail(EINVAL);
    const bool reading = call.read_write == I2C_SMBUS_READ;
    if (call.size == I2C_SMBUS_QUICK) return bare_transfer(descriptor, call, 0);
    if (call.size == I2C_SMBUS_BYTE && !reading) {
        return command_transfer(descriptor, call, nullptr, 0, 0);
    }
    if (call.data == nullptr) return fail(EINVAL);

    switch (call.size) {
        case I2C_SMBUS_BYTE: return bare_transfer(descriptor, call, 1);
        case I2C_SMBUS_BYTE_DATA:
            return command_transfer(descriptor, call, &call.data->byte, !reading, reading);
        case I2C_SMBUS_WORD_DATA: return word_transfer(descriptor, call, !reading, reading);
        case I2C_SMBUS_PROC_CALL: return word_transfer(descriptor, call, true, true);
        case I2C_SMBUS_BLOCK_DATA:
            return reading ? fail(EOPNOTSUPP) : block_transfer(descriptor, call, false);
        case I2C_SMBUS_I2C_BLOCK_BROKEN:
        case I2C_SMBUS_I2C_BLOCK_DATA: return block_transfer(descriptor, call, reading);
        case I2C_SMBUS_BLOCK_PROC_CALL: return fail(EOPNOTSUPP);
        default: return fail(EINVAL);
    }
}

int select_address(int descriptor, Operation operation, unsigned address) {
    return address > highest_address ? fail(EINVAL) : request(descriptor, operation, address);
}

int report_functions(int descriptor, void* result) {
    if (result == nullptr) return fail(EFAULT);
    Reply reply;
    if (describe(descriptor, reply) != 0) return -1;
    const unsigned long functions = reply.functions;
    std::memcpy(result, &functions, sizeof functions);
    return 0;
}

}  // namespace

ssize_t read_bus(int descriptor, void* bytes, std::size_t count) {
    return plain_transfer(descriptor, true, bytes, count);
}

ssize_t write_bus(int descriptor, const void* bytes, std::size_t count) {
    return plain_transfer(descriptor, false, const_cast<void*>(bytes), count);
}

ssize_t vectored_transfer(int descriptor, bool reading, std::span<const iovec> parts) {
    ssize_t total = 0;
    for (const iovec& part : parts) {
        if (part.iov_len == 0) continue;
        const ssize_t done = plain_transfer(descriptor, reading, part.iov_base, part.iov_len);
        if (done < 0) return total > 0 ? total : -1;
        total += done;
        if (static_cast<std::size_t>(done) < part.iov_len) break;
    }
    return total;
}

int status_flags(int descriptor, int socket_flags) {
    Reply reply;
    if (socket_flags < 0 || describe(descriptor, reply) != 0) return socket_flags;
    return (socket_flags & ~O_ACCMODE) | reply.access_mode;
}

bool is_bus_control(unsigned long request) {
    return static_cast<unsigned>(request) >> 8 == I2C_SLAVE >> 8;
}

int control_bus(int descriptor, unsigned long request, void* argument) {
    // Some callers pass an int, which leaves the upper half undefined.
    const auto number = static_cast<unsigned>(reinterpret_cast<std::uintptr_t>(argument));
    switch (static_cast<unsigned>(request)) {
        case I2C_SLAVE: return select_address(descriptor, Operation::select_address, number);
        case I2C_SLAVE_FORCE: return select_address(descriptor, Operation::force_address, number);
        case I2C_RETRIES:
        case I2C_TIMEOUT: return 0;
        case I2C_TENBIT:
        case I2C_PEC: return number == 0 ? 0 : fail(EOPNOTSUPP);
        case I2C_FUNCS: return report_functions(descriptor, argument);
        case I2C_RDWR:
            if (argument == nullptr) return fail(EFAULT);
            return combined_transfer(descriptor, *static_cast<i2c_rdwr_ioctl_data*>(argument));
        case I2C_SMBUS:
            if (argument == nullptr) return fail(EFAULT);
            return smbus_transfer(descriptor, *static_cast<i2c_smbus_ioctl_data*>(argument));
        default: return fail(ENOTTY);
    }
}

}  // namespace ledemu::i2cdev
