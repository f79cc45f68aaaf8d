// The register maps, and how the bus reaches them.

#include "bench.hpp"

namespace ledemu::test {
namespace {

struct MapRow {
    Chips chips;
    int first;
    int last;
    int reset;
    int writable;
};

// What is not here reads 0 and takes no write, as program memory does outside load mode.
constexpr auto register_map = std::to_array<MapRow>({
    {on::nine_leds, 0x00, 0x00, 0x00, 0x7F},
    {on::three_engines, 0x01, 0x01, 0x00, 0x3F},
    {on::nine_leds, 0x16, 0x1E, 0x00, 0xFF},
    {on::nine_leds, 0x26, 0x2E, 0xAF, 0xFF},
    {on::nine_leds, 0x37, 0x39, 0x00, 0x7F},
    {on::nine_leds, 0x3A, 0x3A, 0x60, 0x40},  // STARTUP_BUSY is 1 whenever CHIP_EN is 0.
    {on::nine_leds, 0x41, 0x41, 0x00, 0xFF},
    {on::nine_leds, 0x48, 0x4A, 0x00, 0xFF},
    {on::nine_leds, 0x4C, 0x4C, 0x00, 0x7F},
    {on::nine_leds, 0x4D, 0x4D, 0x08, 0x7F},
    {on::nine_leds, 0x4E, 0x4E, 0x10, 0x7F},
    {on::nine_leds, 0x4F, 0x4F, 0x00, 0x07},

    {on::lp5523x, 0x02, 0x02, 0x00, 0x01},
    {on::lp5523x, 0x03, 0x03, 0x00, 0xFF},
    {on::lp5523x, 0x04, 0x04, 0x01, 0x01},
    {on::lp5523x, 0x05, 0x05, 0xFF, 0xFF},
    {on::lp5523x, 0x06, 0x0E, 0x00, 0xFF},
    {on::lp5523x, 0x36, 0x36, 0x40, 0xFF},
    {on::lp55231, 0x3B, 0x3B, 0x00, 0x05},
    {on::lp5523 | on::lp8501, 0x3B, 0x3B, 0x00, 0x07},
    {on::lp5523x, 0x3C, 0x3C, 0x00, 0xFF},
    {on::lp5523x, 0x3E, 0x3E, 0x00, 0x87},  // TEMP_MEAS_BUSY follows EN_TEMP_SENSOR.
    {on::lp5523x, 0x3F, 0x3F, 0x19, 0x00},
    {on::lp5523x, 0x40, 0x40, 0x00, 0xFF},
    {on::lp5523x, 0x76, 0x76, 0x00, 0xFC},

    {on::lp8501, 0x02, 0x04, 0x00, 0xFF},
    {on::lp8501, 0x05, 0x05, 0x00, 0x03},
    {on::lp8501, 0x06, 0x0E, 0x00, 0xE0},
    {on::lp8501, 0x15, 0x15, 0x00, 0xE0},
    {on::lp8501, 0x25, 0x25, 0x00, 0xFF},
    {on::lp8501, 0x36, 0x36, 0x40, 0xFD},
    {on::lp8501, 0x76, 0x76, 0x00, 0xDC},

    {on::private_memory, 0x00, 0x00, 0x00, 0xFF},
    {on::private_memory, 0x02, 0x04, 0x00, 0xFF},
    {on::private_memory, 0x05, 0x07, 0xAF, 0xFF},
    {on::private_memory, 0x09, 0x0B, 0x00, 0x0F},
    {on::lp5562, 0x08, 0x08, 0x00, 0x63},
    {on::lp5562, 0x0E, 0x0E, 0x00, 0xFF},
    {on::lp5562, 0x0F, 0x0F, 0xAF, 0xFF},
    {on::lp5562, 0x70, 0x70, 0x39, 0xFF},
    {on::lp5521, 0x08, 0x08, 0x00, 0x7F},
    {on::lp5521, 0x0E, 0x0E, 0x00, 0x07},
});

class Registers : public Bench {
protected:
    static int reset_register() { return nine_leds() ? 0x3D : 0x0D; }
    static int first_current() { return nine_leds() ? 0x26 : 0x05; }

    static MapRow row_of(int address) {
        for (const MapRow& row : register_map) {
            if (sheet().is(row.chips) && address >= row.first && address <= row.last) return row;
        }
        return {};
    }

    void expect_reset_values() {
        for (int address = 0; address < 256; ++address) {
            EXPECT_EQ(rig.read(address), row_of(address).reset) << "at " << address;
        }
    }

    std::vector<int> addresses_that_answer() {
        std::vector<int> found;
        for (int address = 0; address < 128; ++address) {
            if (rig.bus().send(address, {}) == BusResult::ok) found.push_back(address);
            rig.bus().stop();
        }
        return found;
    }
};
INSTANTIATE_ON(Registers, on::three_engines);

TEST_P(Registers, HaveTheirResetValuesAndOnlyMemoryNeedsLoadModeToBeRead) {
    expect_reset_values();
    EXPECT_EQ(rig.finish(), sheet().is(on::lp5521) ? Texts{} : Texts{"read-outside-load"});
}

TEST_P(Registers, TakeWritesInTheirWritableBitsAlone) {
    for (int address = 0; address < 256; ++address) {
        if (address == reset_register()) continue;
        SCOPED_TRACE(address);
        rig.write(reset_register(), 0xFF);
        rig.write(enable_register, chip_en);
        rig.wait(milliseconds(1));
        const int before = rig.read(address);
        ASSERT_EQ(rig.write(address, 0xFF), BusResult::ok);
        EXPECT_EQ(rig.read(address), before | row_of(address).writable);
        rig.write(address, 0x00);
        EXPECT_EQ(rig.read(address), before & ~row_of(address).writable);
    }
}

TEST_P(Registers, ResetByteRestoresThemAllAndOnlyTheLp5562AcknowledgesIt) {
    rig.start(for_led("set_pwm 255; end i"));
    rig.run_to(100);
    for (int address = 2; address < 256; ++address) {
        if (address != reset_register()) rig.write(address, 0x55);
    }
    EXPECT_EQ(rig.write(reset_register(), 0xFF),
              sheet().is(on::lp5562) ? BusResult::ok : BusResult::data_refused);
    EXPECT_EQ(state(), "standby");
    EXPECT_EQ(rig[led()], 0);
    expect_reset_values();
}

TEST_P(Registers, AnyOtherByteResetsNothing) {
    enable(rig);
    EXPECT_EQ(rig.write(reset_register(), 0xFE), BusResult::ok);
    EXPECT_EQ(rig.read(reset_register()), 0);
    EXPECT_EQ(state(), "normal");
}

TEST_P(Registers, SelectPinsChooseOneOfFourAddresses) {
    const int base = sheet().is(on::lp5562) ? 0x30 : 0x32;
    EXPECT_EQ(addresses_that_answer(), std::vector{base});
    if (sheet().is(on::lp8501)) return;

    const std::string pin = nine_leds() ? "ASEL" : "ADDR_SEL";
    for (const int choice : {1, 2, 3}) {
        rig.set(pin + '0', std::to_string(choice % 2));
        rig.set(pin + '1', std::to_string(choice / 2));
        EXPECT_EQ(addresses_that_answer(), std::vector{base + choice});
    }
}

TEST_P(Registers, AddressAdvancesInWritingAndReading) {
    rig.write(first_current(), Bytes{1, 2, 3});
    EXPECT_EQ(rig.read(first_current() + 2), 3);
    EXPECT_EQ(rig.read(first_current(), 3), (Bytes{1, 2, 3}));
    EXPECT_EQ(rig.finish(), Texts{});
}

class NineLedRegisters : public Registers {};
INSTANTIATE_ON(NineLedRegisters, on::nine_leds);

TEST_P(NineLedRegisters, AddressStaysWithAutoIncrementOff) {
    rig.write(0x36, 0x00);
    rig.write(0x26, Bytes{1, 2, 3});
    EXPECT_EQ(rig.read(0x26, 2), (Bytes{3, 3}));
    EXPECT_EQ(rig.read(0x27), 0xAF);
}

TEST_P(NineLedRegisters, AddressStaysAtEachPwmRegister) {
    enable(rig);
    for (int address = 0x16; address <= 0x1E; ++address) {
        rig.write(address, Bytes{1, 2});
        EXPECT_EQ(rig.read(address), 2);
        EXPECT_EQ(rig.read(address + 1), 0);
    }
}

TEST_P(NineLedRegisters, StandbyRefusesExecPwmAndPcsAlone) {
    Bytes refused{0x00, 0x16, 0x1E, 0x37, 0x39};
    if (sheet().is(on::lp8501)) refused.push_back(0x25);
    for (const Byte address : refused) {
        rig.write(address, 0x2A);
        EXPECT_EQ(rig.read(address), 0);
    }
    for (const int address : {0x01, 0x26, 0x48, 0x4C}) {
        rig.write(address, 0x2A);
        EXPECT_EQ(rig.read(address), 0x2A);
    }
    EXPECT_EQ(rig.finish(), Texts{"write-ignored"});
}

TEST_P(NineLedRegisters, WriteThatEnablesTheChipMaySetExec) {
    rig.write(enable_register, 0x6A);
    EXPECT_EQ(rig.read(enable_register), 0x6A);
}

TEST_P(NineLedRegisters, EachOutputHasItsOwnPwmCurrentAndControl) {
    enable(rig);
    for (int output = 0; output < 9; ++output) {
        const std::string name = 'D' + std::to_string(output + 1);
        rig.write(0x16 + output, 255);
        rig.write(0x26 + output, 10 * (output + 1));
        EXPECT_EQ(rig[name + ".current_ma"], output + 1);
        rig.write(0x16 + output, 128);
        EXPECT_NEAR(rig[name + ".duty_pct"], 50.2, 0.1);
        rig.write(0x06 + output, 0x20);
        EXPECT_NEAR(rig[name + ".duty_pct"], 6.42, 0.25);
    }
}

class RgbRegisters : public Registers {};
INSTANTIATE_ON(RgbRegisters, on::private_memory);

TEST_P(RgbRegisters, AllMemoryTakesOneWriteButNoSequentialRead) {
    enable(rig);
    rig.write(mode_register, 0x15);
    Bytes bytes(96);
    for (int index = 0; index < 96; ++index) bytes[index] = index + 1;
    rig.write(0x10, bytes);
    for (int index = 0; index < 96; ++index) EXPECT_EQ(rig.read(0x10 + index), index + 1);
    EXPECT_EQ(rig.warnings(), Texts{});
    EXPECT_EQ(rig.read(0x10, 2), (Bytes{1, 1}));
    EXPECT_EQ(rig.warnings(), Texts{"no-auto-increment"});
}

TEST_P(RgbRegisters, ControlWritesNeed488Or153Microseconds) {
    enable(rig);
    for (const auto& [address, spacing] : {std::pair{0x00, 488}, {0x01, 153}, {0x0B, 153}}) {
        const std::size_t before = rig.warnings().size();
        const int value = rig.read(address);
        for (const int gap : {spacing, spacing - 1}) {
            rig.write(address, value);
            rig.wait(microseconds(gap) - rig.bus().write_time(1));
        }
        EXPECT_EQ(rig.warnings().size(), before);
        rig.write(address, value);
        EXPECT_EQ(rig.warnings(), Texts(before + 1, "write-too-soon"));
    }
}

}  // namespace
}  // namespace ledemu::test
