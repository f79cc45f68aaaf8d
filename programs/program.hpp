#pragma once

#include <optional>
#include <string>
#include <vector>

#include "emulator/chip_info.hpp"
#include "emulator/diagnostics.hpp"
#include "emulator/engine/engine_state.hpp"
#include "programs/settings.hpp"

namespace ledemu {

/// Where in memory each engine begins; nothing for an engine that stays off.
using StartAddresses = std::array<std::optional<int>, max_engines>;

/// What a driver puts into a chip's memory, and where it starts the engines.
struct Program {
    struct Label {
        std::string name;
        int address = 0;
    };

    struct SourceLine {
        int number = 0;  ///< From 1; 0 for a word that no line made.
        std::string text;
    };

    /// Something doubtful in the file that does not keep the program from running.
    struct Remark {
        GradedWarning warning;
        std::string message;  ///< The place, the cause and the cure.
    };

    /// A register write that the host makes while the program runs, as a script does after `sleep`.
    /// If the field is only part of its register, the host reads the register first.
    struct LaterWrite {
        Time delay;  ///< From the end of the write before, or from the start of the program.
        RegisterSetting setting;
        int line = 0;  ///< The line of the file that asks for it.
    };

    std::string name;         ///< For messages: its file, or the option that gave it.
    std::vector<Word> words;  ///< From address 0. The rest of memory is 0.
    StartAddresses starts;

    /// If not empty, an image that all the engines run to its end first, each from the start of its
    /// own page. It leaves their mapping tables set.
    std::vector<Word> prelude;

    /// Registers that the program needs set, such as LED_MAP. Those of the user come after them.
    std::vector<RegisterSetting> settings;

    std::vector<LaterWrite> later_writes;

    /// If set, the last of `later_writes` is followed by the one at this index, for ever.
    std::optional<std::size_t> repeat_from;

    /// The whole EEPROM of a chip that has no engines and works from that instead.
    std::vector<Byte> eeprom;

    /// Only a program assembled from source has these two.
    std::vector<Label> labels;
    std::vector<SourceLine> source;  ///< By address.

    std::vector<Remark> remarks;
    std::vector<std::string> notes;  ///< What the reader assumed. Shown, but not as warnings.

    Word word(int address) const { return address < std::ssize(words) ? words[address] : 0; }

    /// The line that made the word at `address`, or 0.
    int line_of(int address) const {
        return address < std::ssize(source) ? source[address].number : 0;
    }
};

/// On a chip that gives each engine 16 words of its own, the first of the 16 that hold `address`.
constexpr int page_start(int address) {
    return address - address % InstructionSet::private_words;
}

/// Throws an Error if the chip has no engines.
const InstructionSet& instructions_of(const ChipInfo& chip);

/// Joins bytes, high byte first. Throws if one is left over.
std::vector<Word> words_from_bytes(std::span<const Byte> bytes, std::string_view name);

std::vector<Byte> bytes_from_words(std::span<const Word> words);

/// All of memory, high byte first.
std::vector<Byte> memory_bytes(const Program& program, const InstructionSet& set);

void drop_trailing_zeros(std::vector<Word>& words);

/// The engine, from 0, that a segment's name such as `program2` asks for. A segment of any other
/// name goes to the engine of its `place` among the segments.
int engine_of_segment(std::string_view name, int place);

/// Reads `0x03,-,0x10`. On a chip that gives each engine 16 words of its own, an address below 16
/// counts from the first of them.
StartAddresses parse_start_addresses(std::string_view text, const ChipInfo& chip);

std::string format_start_addresses(const StartAddresses& starts);

/// Where the engines start if neither the file nor the user says.
StartAddresses default_starts(const Program& program, const InstructionSet& set);

/// What makes engines 1, 2 and 3 drive red, green and blue. Only the LP5562 needs anything.
std::vector<RegisterSetting> rgb_order_settings(const ChipInfo& chip);

/// `LED_MAP=0x1B` or `ENABLE.LOG_EN=1`, as `parse_register_setting` reads it.
std::string format_register_setting(const RegisterSetting& setting, const ChipInfo& chip);

/// Whether this is a script that only sets registers at first, and so has no code to look at.
bool only_sets_registers(const Program& program);

/// Throws an Error that names the line if the program has later writes. `user` is what cannot
/// follow them, such as "`check`".
void require_no_later_writes(const Program& program, std::string_view user);

/// Drops trailing zero words, picks the start addresses if the program has none, and throws if the
/// chip cannot hold or start it.
void fit_to_chip(Program& program, const ChipInfo& chip);

}  // namespace ledemu
