#include "emulator/registers.hpp"

#include <fmt/format.h>

#include "emulator/names.hpp"

namespace ledemu {
namespace {

RegisterInfo expand(const RegisterRow& row, int index) {
    RegisterInfo info{static_cast<Byte>(row.address + index), std::string(row.name), row.reset};
    if (const std::size_t mark = info.name.find('#'); mark != std::string::npos) {
        info.name.replace(mark, 1, std::to_string(row.first + index));
    }
    std::size_t used = 0;
    for (; used < row.fields.size() && row.fields[used].mask != 0; ++used) {
        info.masks[static_cast<std::size_t>(row.fields[used].access)] |= row.fields[used].mask;
    }
    info.fields = std::span(row.fields).first(used);
    return info;
}

}  // namespace

RegisterMap::RegisterMap(std::initializer_list<std::span<const RegisterRow>> tables)
    : registers_(256) {
    for (const std::span<const RegisterRow> table : tables) {
        for (const RegisterRow& row : table) {
            for (int index = 0; index < row.count; ++index) {
                registers_[row.address + index] = expand(row, index);
            }
        }
    }
}

const RegisterInfo* RegisterMap::find(std::string_view name) const {
    for (const RegisterInfo& info : registers_) {
        if (info.exists() && same_name(info.name, name)) return &info;
    }
    return nullptr;
}

std::string RegisterMap::describe(Byte address) const {
    const RegisterInfo& info = registers_[address];
    return info.exists() ? fmt::format("{} (0x{:02X})", info.name, address)
                         : fmt::format("0x{:02X}", address);
}

void RegisterFile::reset() {
    for (std::size_t address = 0; address < bytes_.size(); ++address) {
        bytes_[address] = map_->all()[address].reset;
    }
}

void RegisterFile::write(Byte address, Byte value) {
    const Byte writable = (*map_)[address].mask(Access::read_write);
    bytes_[address] = (bytes_[address] & ~writable) | (value & writable);
}

Byte RegisterFile::read(Byte address) {
    const Byte value = bytes_[address];
    bytes_[address] &= ~(*map_)[address].mask(Access::clear_on_read);
    return value;
}

}  // namespace ledemu
