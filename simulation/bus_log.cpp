#include "simulation/bus_log.hpp"

#include <fmt/format.h>

namespace ledemu {

std::string describe_value(const RegisterInfo& info, Byte value, Byte mask) {
    std::string fields;
    for (const FieldInfo& field : info.fields) {
        if (field.mask == 0xFF || (field.mask & mask) == 0) continue;
        fields += fmt::format("{}{}={}", fields.empty() ? "" : " ", field.name,
                              Field{0, field.mask}.extract(value));
    }
    return fmt::format("0x{:02X}{}", value, fields.empty() ? "" : " (" + fields + ')');
}

std::string describe_access(const BusAccess& access, const Board& board) {
    const std::string time = fmt::format("{:12.6f} s", to_seconds(board.now()));
    if (access.kind == BusAccess::Kind::unanswered) {
        return fmt::format("{}  no chip acknowledges the address 0x{:02X}", time, access.address);
    }
    const RegisterMap& registers = board.chip(access.chip).info().registers;
    return fmt::format("{}  {}  {} {} = {}", time, board.chip_name(access.chip),
                       access.kind == BusAccess::Kind::write ? "write" : "read ",
                       registers.describe(access.address),
                       describe_value(registers[access.address], access.value));
}

}  // namespace ledemu
