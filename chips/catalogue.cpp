#include "chips/catalogue.hpp"

#include "chips/lm8502/lm8502.hpp"
#include "chips/lp5520/lp5520.hpp"
#include "chips/lp55231/lp55231.hpp"
#include "chips/lp5562/lp5562.hpp"
#include "chips/lp8501/lp8501.hpp"
#include "emulator/names.hpp"

namespace ledemu {

std::span<const ChipInfo* const> all_chips() {
    static const std::array chips{&lp55231_info(), &lp5523_info(), &lp8501_info(), &lp5562_info(),
                                  &lp5521_info(),  &lm8502_info(), &lp5520_info()};
    return chips;
}

const ChipInfo* find_chip(std::string_view name) {
    for (const ChipInfo* chip : all_chips()) {
        if (same_name(chip->name, name)) return chip;
    }
    return nullptr;
}

}  // namespace ledemu
