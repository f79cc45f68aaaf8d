#include "programs/formats/intel_hex.hpp"

#include <fmt/format.h>

#include <numeric>

#include "programs/lexing.hpp"
#include "support/line_reader.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

enum RecordType : Byte {
    data_record,
    end_record,
    segment_base_record,
    segment_entry_record,
    linear_base_record,
    linear_entry_record,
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

class IntelHexParser {
public:
    IntelHexParser(std::string_view content, const std::string& name) : lines_(name, content) {}

    Program parse() {
        while (const std::optional<std::string_view> line = lines_.next()) {
            const std::string_view text = trim(without_comment(*line));
            if (text.empty()) continue;
            if (ended_) fail("a record after the end-of-file record");
            apply_record(checked_record(text));
        }
        if (!ended_) fail("the end-of-file record :00000001FF is missing; is the file cut short?");
        if (memory_.empty()) fail("the file holds no instructions");
        return {lines_.name(), words_from_bytes(memory_, lines_.name())};
    }

private:
    static constexpr std::size_t header_size = 4;  // The length, two of address, and the type.

    std::vector<Byte> checked_record(std::string_view text) const {
        if (!text.starts_with(':')) fail("a record of Intel HEX begins with a colon");
        std::vector<Byte> bytes;
        for (text.remove_prefix(1); !text.empty(); text.remove_prefix(2)) {
            const std::optional<Byte> byte = hex_pair(text.substr(0, 2));
            if (!byte) fail("expected pairs of hex digits, but found " + quote(text.substr(0, 2)));
            bytes.push_back(*byte);
        }
        if (bytes.empty() || bytes.size() != header_size + bytes.front() + 1) {
            fail("the record is not as long as its first byte says");
        }
        const Byte expected = checksum_of(std::span(bytes).first(bytes.size() - 1));
        if (bytes.back() != expected) {
            fail(fmt::format("the checksum is {:02X}, but the record's bytes give {:02X}",
                             bytes.back(), expected));
        }
        return bytes;
    }

    void apply_record(std::span<const Byte> record) {
        const std::span<const Byte> data = record.subspan(header_size, record[0]);
        switch (record[3]) {
            case data_record: return store(base_ + (record[1] << 8 | record[2]), data);
            case end_record: ended_ = true; return;
            case segment_base_record:
            case linear_base_record:
                if (data.size() != 2) fail("a base address has two bytes");
                base_ = std::int64_t{data[0] << 8 | data[1]}
                        << (record[3] == linear_base_record ? 16 : 4);
                return;
            case segment_entry_record:
            case linear_entry_record: return;
            default: fail(fmt::format("Intel HEX has no record of type {:02X}", record[3]));
        }
    }

    void store(std::int64_t address, std::span<const Byte> data) {
        for (const Byte byte : data) {
            if (address < std::ssize(given_)) {
                if (given_[address]) fail(fmt::format("byte 0x{:02X} is given twice", address));
                given_[address] = true;
                if (address >= std::ssize(memory_)) memory_.resize(address + 1);
                memory_[address] = byte;
            } else if (byte != 0) {
                fail(
                    fmt::format("byte 0x{:X} is past the memory of any chip; the program must "
                                "begin at address 0 [program-truncated]",
                                address));
            }
            ++address;
        }
    }

    [[noreturn]] void fail(const std::string& message) const {
        throw Error(lines_.location(), message);
    }

    LineReader lines_;
    std::vector<Byte> memory_;
    std::array<bool, 2 * max_memory_words> given_{};
    std::int64_t base_ = 0;
    bool ended_ = false;
};

}  // namespace

Program parse_intel_hex(std::string_view content, const std::string& name) {
    return IntelHexParser(content, name).parse();
}

std::string format_intel_hex(std::span<const Byte> bytes) {
    constexpr std::size_t record_size = 16;
    std::string text;
    for (std::size_t address = 0; address < bytes.size(); address += record_size) {
        text += format_record(data_record, address, bytes.subspan(address, record_size));
    }
    return text + format_record(end_record, 0, {});
}

}  // namespace ledemu
