// What keeps `device` from harming a board, with an emulated one in its place.

#include <gmock/gmock.h>

#include <cerrno>

#include "chips/catalogue.hpp"
#include "emulated_port.hpp"
#include "programs/reader.hpp"
#include "simulation/scenario/parser.hpp"
#include "tests/helpers/error_text.hpp"
#include "tests/helpers/files.hpp"
#include "tools/device/identification.hpp"
#include "tools/device/linux_port.hpp"
#include "tools/device/playable.hpp"
#include "tools/device/player.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;

std::string doubt_about(EmulatedPort& port, const std::string& named,
                        device::Identity identity = device::Identity::checked) {
    const device::RealChip chip(parse_chip_at_address(named));
    return error_text([&] { device::identify(port, chip, identity, {}); });
}

void start_on(EmulatedPort& port, std::string_view source,
              const std::vector<std::string>& settings = {}) {
    const ChipInfo& chip = *port.placement.info;
    action::Load load{parse_program(source, "p.src", chip)};
    for (const std::string& text : settings) {
        load.settings.push_back(parse_register_setting(text, chip));
    }
    device::Player player({&port}, {&port.placement, 1});
    player.reset_chips();
    player.start({&load, 1});
}

std::string faults_of(const std::string& text, device::Permissions permitted = {}) {
    const auto reader = [](const std::string&, std::uint64_t) {
        return std::string("; ledemu: set TORCH_BRIGHTNESS.EN=3\nend\n");
    };
    std::string faults;
    for (const Error& error :
         device::unplayable_lines(parse_scenario(text, "t", reader), permitted, false)) {
        faults += error.what() + std::string("\n");
    }
    return faults;
}

void expect_to_be_told_apart(const std::vector<std::string>& kinds, const std::string& address) {
    for (const std::string& real : kinds) {
        for (const std::string& named : kinds) {
            EmulatedPort port(real + address);
            const std::string doubt = doubt_about(port, named + address);
            // An LP5562 reads as an LP5521 in all of the registers that the latter has.
            const bool passes = real == named || (real == "lp5562" && named == "lp5521");
            EXPECT_EQ(doubt == "no error", passes) << real << " named " << named << ": " << doubt;
            EXPECT_EQ(port.writes, 0);
        }
    }
}

// Only its GPO bit tells an LP5523 from an LP55231.
TEST(DeviceSafeguards, EachChipIsToldFromTheOthersAtItsAddressWithoutAWrite) {
    expect_to_be_told_apart({"lp55231", "lp8501", "lp5562", "lp5521"}, "@0x32");
    expect_to_be_told_apart({"lp55231", "lm8502", "lp5562", "lp5521"}, "@0x33");
}

TEST(DeviceSafeguards, AChipThatIsInUseIsStillRecognised) {
    EmulatedPort nine("lp55231");
    start_on(nine, "mux_sel 1\nset_pwm 9\nend i\n",
             {"0x26=0", "0x27=0", "0x28=0", "0x29=0", "0x2A=0", "0x2B=0", "0x2C=5", "0x05=1"});
    EXPECT_EQ(doubt_about(nine, "lp55231"), "no error");

    EmulatedPort four("lp5562@0x32");
    start_on(four, "set_pwm 9\n", {"0x05=9", "0x06=9", "0x07=9", "W_CURRENT=0", "LED_MAP=0"});
    EXPECT_EQ(doubt_about(four, "lp5562@0x32"), "no error");
}

TEST(DeviceSafeguards, AStrangerIsRefusedUnlessTheUserTrustsIt) {
    for (const ChipInfo* chip : all_chips()) {
        for (const Byte constant : {0x00, 0xFF}) {
            EmulatedPort port(chip->name);
            port.tamper = [&](Byte, Byte& value) { value = constant; };
            EXPECT_THAT(doubt_about(port, chip->name), HasSubstr("does not seem to be"))
                << chip->name;
        }
    }
    EmulatedPort port("lp8501");
    EXPECT_THAT(doubt_about(port, "lp55231"), HasSubstr("look like those of an LP8501"));
    EXPECT_EQ(doubt_about(port, "lp55231", device::Identity::trusted), "no error");
}

TEST(DeviceSafeguards, MemoryThatReadsBackWrongStartsNothing) {
    EmulatedPort port("lp55231");
    port.tamper = [](Byte address, Byte& value) { value ^= address == 0x53 ? 4 : 0; };
    EXPECT_THAT(error_text([&] { start_on(port, "mux_sel 1\nset_pwm 255\n"); }),
                HasSubstr("PROG_MEM3 (0x53) of the LP55231 reads back 0xFB, not 0xFF"));
    EXPECT_EQ(port.board.chip(0).peek(0x00), 0x40);
}

TEST(DeviceSafeguards, AResetGivesEveryChipItsPowerOnValues) {
    for (const ChipInfo* chip : all_chips()) {
        EmulatedPort port(chip->name);
        device::ChipBus bus({&port}, device::RealChip(port.placement));
        for (const StartupSetting& setting : chip->startup) {
            bus.write_field(setting.field, setting.value);
        }
        bus.write_field({0x00, 0xFF}, 0x47);
        bus.write_field({0x02, 0xFF}, 0x12);
        bus.reset();
        const EmulatedPort fresh(chip->name);
        for (int address = 0; address < 0x40; ++address) {
            EXPECT_EQ(port.board.chip(0).peek(address), fresh.board.chip(0).peek(address))
                << chip->name << ' ' << address;
        }
    }
}

TEST(DeviceSafeguards, EveryWayToFireTheFlashNeedsItsFlag) {
    for (const std::string line : {"write FLASH_BRIGHTNESS 0x6B", "write TORCH_BRIGHTNESS.EN 3",
                                   "write 0x9E 0 0 0x53", "load p.src"}) {
        EXPECT_THAT(faults_of("chip lm8502\n" + line, {.eeprom = true}),
                    HasSubstr("would fire the flash; give --fire-flash"));
        EXPECT_EQ(faults_of("chip lm8502\n" + line, {.flash = true}), "");
    }
    EXPECT_EQ(faults_of("chip lm8502\nwrite TORCH_BRIGHTNESS.EN 2\nwrite 0xB0.FLASH_CURRENT 15"),
              "");

    EmulatedPort port("lm8502");
    device::ChipBus bus({&port}, device::RealChip(port.placement));
    EXPECT_THROW(bus.write_field({0xB0, 0x03}, 3), Error);
    EXPECT_EQ(port.writes, 0);
}

TEST(DeviceSafeguards, EveryWayToChangeTheEepromNeedsItsFlag) {
    for (const std::string line :
         {"write EEPROM_CONTROL.EE_ERASE 1", "write 0x0D 0x20", "write 0x0C 0x80 0x41"}) {
        EXPECT_THAT(faults_of("chip lp5520\n" + line, {.flash = true}),
                    HasSubstr("EEPROM; give --write-eeprom"));
        EXPECT_EQ(faults_of("chip lp5520\n" + line, {.eeprom = true}), "");
    }
    EXPECT_EQ(faults_of("chip lp5520\nwrite EEPROM_CONTROL 0x13"), "");

    EmulatedPort port("lp5520");
    port.master.write(0x20, 0x0D, 0x40);
    EXPECT_THAT(doubt_about(port, "lp5520", device::Identity::trusted),
                HasSubstr("EE_ERASE is set, and clearing it would erase"));
}

TEST(DeviceSafeguards, TooManyTransfersAreRefusedAtOnce) {
    const std::string start = "chip lp5562\nrepeat 1000\nrepeat 1000\nread 0\nend\nend\n";
    EXPECT_EQ(faults_of(start), "");
    EXPECT_THAT(faults_of(start + "read 0\n"), HasSubstr("t:7:1: error: a scenario may make at"));
}

TEST(DeviceSafeguards, AScenariosChipMovesOnlyIfItsLineGivesNoAddress) {
    const std::vector board{parse_chip_at_address("lp55231@0x34"),
                            parse_chip_at_address("lp55231@0x33")};
    Scenario two = parse_scenario("chip lp55231 as a\nchip lp55231@0x34 as b\n", "t");
    device::move_to_board(two, board);
    EXPECT_EQ(device::RealChip(two.chips[0]).address, 0x33);
    EXPECT_EQ(device::RealChip(two.chips[1]).address, 0x34);

    for (const char* text : {"chip lp55231 address=0x32", "chip lp5562@0x33"}) {
        Scenario other = parse_scenario(text, "t");
        EXPECT_THAT(error_text([&] { device::move_to_board(other, board); }),
                    HasSubstr("if the bus has it, give --chip"));
    }
}

// The tests may run as root, whom no file refuses.
TEST(DeviceSafeguards, ADeviceThatCannotBeUsedGetsItsCauseAndCure) {
    const TempFolder folder;
    const auto open = [](const std::string& path) {
        return error_text([&] { const device::LinuxPort port(path, {}); });
    };
    EXPECT_THAT(open(folder.path("missing")), HasSubstr("modprobe i2c-dev"));
    EXPECT_THAT(open(folder.write("plain", "")), HasSubstr("this is no I2C bus"));
    EXPECT_THAT(device::explain_failure_to_open(EACCES), HasSubstr("usermod -aG i2c"));
}

}  // namespace
}  // namespace ledemu::test
