#include "programs/register_bus.hpp"

namespace ledemu {

BusResult RegisterBus::write_field(Field field, int value) {
    const Byte kept = chip().registers[field.address].mask(Access::read_write) & ~field.mask;
    Byte whole = 0;
    if (kept != 0) {
        const BusResult result = read(field.address, std::span(&whole, 1));
        if (result != BusResult::ok) return result;
    }
    whole = field.insert(whole & kept, value);
    return write(field.address, std::span(&whole, 1));
}

BusResult EmulatedBus::write(Byte first_register, std::span<const Byte> values) {
    if (protocol_ == Protocol::i2c) {
        return master_->write(board_->chip(chip_).i2c_address(), first_register, values);
    }
    return master_->spi_write(chip_, first_register, values) ? BusResult::ok
                                                             : BusResult::address_refused;
}

BusResult EmulatedBus::read(Byte first_register, std::span<Byte> values) {
    if (protocol_ == Protocol::i2c) {
        return master_->read(board_->chip(chip_).i2c_address(), first_register, values);
    }
    return master_->spi_read(chip_, first_register, values) ? BusResult::ok
                                                            : BusResult::address_refused;
}

}  // namespace ledemu
