#pragma once

#include <string>
#include <vector>

/// One conversation, written as each tool would capture it.
namespace ledemu::test {

struct Transfer {
    int microseconds = 0;  ///< When it starts.
    std::vector<int> written;
    std::vector<int> read;  ///< After a repeated start.
    int address = 0x32;
};
using Conversation = std::vector<Transfer>;

/// The bus runs at 400 kHz, and sigrok samples it at 4 MHz.
std::string as_sigrok(const Conversation& conversation, bool timed = true);
std::string as_logic1(const Conversation& conversation, int address_bits = 7, bool packets = true);
std::string as_logic2(const Conversation& conversation);
std::string as_decoded_protocols(const Conversation& conversation);
std::string as_pulseview(const Conversation& conversation);
std::string as_dsview(const Conversation& conversation);
std::string as_kingst(const Conversation& conversation);
std::string as_waveform_csv(const Conversation& conversation);
std::string as_ftrace(const Conversation& conversation, int bus = 1);

}  // namespace ledemu::test
