#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace ledemu {

using Byte = std::uint8_t;

constexpr Byte bits(int high, int low) {
    return static_cast<Byte>((2 << high) - (1 << low));
}
constexpr Byte bit(int position) {
    return bits(position, position);
}

/// Which of `count` registers from `first` on is at that address.
constexpr std::optional<int> index_among(Byte address, Byte first, int count) {
    if (address < first || address >= first + count) return std::nullopt;
    return address - first;
}

enum class Access {
    read_write,
    read_only,
    clear_on_read,
    write_only,  ///< Reads 0.
    reserved,    ///< Reads 0, and the datasheet asks that it be written 0.
};

struct FieldInfo {
    std::string_view name;
    Byte mask = 0;
    Access access = Access::read_write;
};

/// One row of a chip's register table. A `#` in the name stands for `count` registers at
/// consecutive addresses, numbered from `first`. Bits in no field read 0.
struct RegisterRow {
    Byte address = 0;
    std::string_view name;
    Byte reset = 0;
    std::array<FieldInfo, 8> fields;
    int count = 1;
    int first = 1;
};

/// Where a field's bits are.
struct Field {
    Byte address = 0;
    Byte mask = 0;

    /// The same field in a later register of a numbered row.
    constexpr Field operator[](int index) const {
        return {static_cast<Byte>(address + index), mask};
    }
    constexpr int extract(Byte value) const { return (value & mask) >> std::countr_zero(mask); }
    constexpr Byte insert(Byte value, int field) const {
        return static_cast<Byte>((value & ~mask) | ((field << std::countr_zero(mask)) & mask));
    }
};

/// Looks a field up while compiling, so that the table is the only place that knows its bits.
consteval Field find_field(std::span<const RegisterRow> table, std::string_view register_name,
                           std::string_view field_name) {
    for (const RegisterRow& row : table) {
        for (const FieldInfo& field : row.fields) {
            if (row.name == register_name && field.name == field_name) {
                return {row.address, field.mask};
            }
        }
    }
    throw std::invalid_argument("the register table has no such field");
}

struct RegisterInfo {
    Byte address = 0;
    std::string name;  ///< Empty at an unused address.
    Byte reset = 0;
    std::span<const FieldInfo> fields;
    std::array<Byte, 5> masks{};  ///< By Access.

    bool exists() const { return !name.empty(); }
    Byte mask(Access access) const { return masks[static_cast<std::size_t>(access)]; }
};

/// A register table spread out by address. The rows must outlive it.
class RegisterMap {
public:
    /// Rows of a later table replace those of an earlier one, which is how a sibling differs.
    RegisterMap(std::initializer_list<std::span<const RegisterRow>> tables);

    const RegisterInfo& operator[](Byte address) const { return registers_[address]; }
    std::span<const RegisterInfo> all() const { return registers_; }
    const RegisterInfo* find(std::string_view name) const;

    /// `MISC (0x36)`, or the bare address where there is no register.
    std::string describe(Byte address) const;

private:
    std::vector<RegisterInfo> registers_;
};

/// The contents of a chip's registers.
class RegisterFile {
public:
    explicit RegisterFile(const RegisterMap& map) : map_(&map) { reset(); }

    void reset();

    /// The host's view, under the table's access rules.
    void write(Byte address, Byte value);
    Byte read(Byte address);

    /// The chip's own view, which may change any bit.
    int operator[](Field field) const { return field.extract(bytes_[field.address]); }
    bool is_set(Field field) const { return (bytes_[field.address] & field.mask) != 0; }
    void set(Field field, int value) {
        bytes_[field.address] = field.insert(bytes_[field.address], value);
    }

private:
    const RegisterMap* map_;
    std::array<Byte, 256> bytes_{};
};

}  // namespace ledemu
