#pragma once

#include <variant>

#include "programs/program.hpp"
#include "programs/register_bus.hpp"
#include "simulation/condition.hpp"
#include "simulation/placement.hpp"
#include "simulation/warning_set.hpp"

namespace ledemu {

namespace scenario_limits {
inline constexpr std::uint64_t file_size = std::uint64_t{4} << 20;
inline constexpr std::size_t line_length = 4096;
inline constexpr std::size_t chips = 16;
inline constexpr std::size_t name_length = 32;
inline constexpr std::size_t nesting = 16;
inline constexpr std::int64_t repeat_count = 10'000'000;
inline constexpr int transfer_bytes = 256;
inline constexpr Frequency slowest_bus = hertz(1'000);
inline constexpr Frequency fastest_bus = hertz(20'000'000);
inline constexpr std::size_t loaded_files = 256;

/// Commands executed and bytes transferred, with every repeat unrolled.
inline constexpr std::int64_t work = 50'000'000;
}  // namespace scenario_limits

/// What a line of a scenario asks for, with every name in it resolved.
namespace action {

struct Transfer {
    Protocol protocol = Protocol::i2c;
    Field target;  ///< With all eight bits, the first of several registers.
    bool expects_nack = false;

    bool is_field() const { return target.mask != 0xFF; }
};

struct Write : Transfer {
    std::vector<Byte> values;
};

struct Read : Transfer {
    int count = 1;
    std::vector<Byte> expected;  ///< If empty, what was read is printed.
    std::vector<Byte> masks;     ///< One for each expected value.
};

struct SetSpeed {
    Frequency speed;
};

struct Wait {
    Time duration;
};

struct WaitUntil {
    Condition condition;
    Time timeout;
};

struct Set : InputSetting {};

struct Pulse : InputSetting {
    Time duration;
};

struct Ramp : InputSetting {
    Time duration;
};

struct Expect {
    Condition condition;
};

struct ExpectWarning {
    WarningSet warnings;         ///< Any one of them will do.
    bool ends_scenario = false;  ///< Only others like it follow.
};

struct Allow {
    WarningSet warnings;
};

struct Print {
    std::vector<SignalId> signals;
};

struct Load {
    Program program;
    std::vector<RegisterSetting> settings;
};

struct LoadEeprom {
    std::string path;
    std::vector<Byte> image;  ///< Empty if the scenario itself saves the file first.
};

struct SaveEeprom {
    std::string path;
};

/// The statements up to the matching `End` run `count` times.
struct Repeat {
    std::int64_t count = 0;
    std::size_t end = 0;  ///< The index of that `End`.
};

struct End {
    std::size_t repeat = 0;  ///< The index of its `Repeat`.
};

}  // namespace action

using Action =
    std::variant<action::Write, action::Read, action::SetSpeed, action::Wait, action::WaitUntil,
                 action::Set, action::Pulse, action::Ramp, action::Expect, action::ExpectWarning,
                 action::Allow, action::Print, action::Load, action::LoadEeprom, action::SaveEeprom,
                 action::Repeat, action::End>;

struct Statement {
    Location location;
    int chip = 0;  ///< The one that it addresses.
    Action action;
    std::string text;  ///< The line without its comment.
};

/// A scenario that has been checked, with all the files that it loads.
struct Scenario {
    std::vector<ChipPlacement> chips;
    std::vector<Statement> statements;

    /// About how long it runs if each `wait until` takes all of its time.
    Time duration;

    std::vector<std::string> program_paths;
    std::vector<std::string> loaded_eeprom_paths;
    std::vector<std::string> saved_eeprom_paths;
};

}  // namespace ledemu
