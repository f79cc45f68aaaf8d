#include "tools/program/formats/intel_hex.hpp"

#include <fmt/core.h>

#include <numeric>

namespace ledemu {
namespace {

enum RecordType : Byte {
    data_record,
    end_record,
};

Byte checksum_of(std::span<const Byte> bytes) {
    return static_cast<Byte>(-std::accumulate(bytes.begin(), bytes.end(), 0));
}

std::string format_record(RecordType type, std::size_t address, std::span<const Byte> data) {
    std::vector<Byte> bytes{static_cast<Byte>(data.size()), static_cast<Byte>(address >> 8),
                            static_cast<Byte>(address), type};
    for (const Byte byte : data) bytes.push_back(byte);
    bytes.push_back(checksum_of(bytes));
    std::string text = ":";
    for (const Byte byte : bytes) text += fmt::format("{:02X}", byte);
    return text + '\n';
}

}  // namespace

std::string format_intel_hex(const Program& program, const InstructionSet& set) {
    constexpr std::size_t record_size = 16;
    const std::vector<Byte> bytes = memory_bytes(program, set);
    std::string text;
    for (std::size_t address = 0; address < bytes.size(); address += record_size) {
        text += format_record(data_record, address, std::span(bytes).subspan(address, record_size));
    }
    return text + format_record(end_record, 0, {});
}

}  // namespace ledemu
