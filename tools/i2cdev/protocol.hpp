#pragma once

#include <array>
#include <cstdint>
#include <string_view>

/// What the preloaded library and `ledemu host` say to each other.
///
/// An open /dev/i2c-N is a connection to a sequenced-packet socket. The server keeps its access
/// mode, slave address and locks, so they survive dup, fork and exec as the real ones do. A request
/// is one packet, which arrives whole or not at all. It carries a descriptor of its own for the
/// reply, so that threads and processes that share a connection never get each other's.
namespace ledemu::i2cdev {

/// The variable of this name plus the bus number holds the socket's path.
inline constexpr std::string_view variable_prefix = "LEDEMU_I2C_";

/// The end of that path, which shows that a descriptor is an emulated bus.
inline constexpr std::string_view socket_name = "/ledemu-i2c.socket";

/// Linux's limits, and ours on the bytes of all the messages of one transfer.
inline constexpr int most_messages = 42;
inline constexpr int longest_message = 8192;
inline constexpr int longest_transfer = 65536;
inline constexpr int highest_address = 0x7F;

/// Stands for the connection's slave address.
inline constexpr std::uint8_t selected_address = 0xFF;

struct Message {
    std::uint16_t length = 0;
    std::uint8_t address = selected_address;
    std::uint8_t reading = 0;
};

enum class Operation : std::uint8_t {
    open,            ///< The argument is the access mode, such as O_RDONLY.
    describe,        ///< Only asks for a Reply.
    select_address,  ///< The argument is the address, which no kernel driver may hold.
    force_address,   ///< The same, whether or not a driver holds it.
    read_or_write,   ///< A transfer of one message, which the access mode must allow.
    transfer,        ///< The argument is the I2C_FUNC_ bit that the adapter must have.
    get_lock_file,   ///< The reply carries a descriptor that takes the connection's locks.
};

/// The bytes of the messages that write follow it.
struct Request {
    Operation operation = Operation::describe;
    std::uint8_t message_count = 0;
    std::uint16_t unused = 0;
    std::uint32_t argument = 0;
    std::array<Message, most_messages> messages;
};

/// Unless it is an error, the bytes of the messages that read follow it.
struct Reply {
    std::int32_t error_number = 0;
    std::int32_t access_mode = 0;
    std::uint32_t functions = 0;  ///< What I2C_FUNCS returns.
};

}  // namespace ledemu::i2cdev
