#include "bench.hpp"

namespace ledemu::test {
namespace {

using Bytes = std::vector<Byte>;

constexpr int ee_erase = 0x40;
constexpr int ee_prog = 0x20;
constexpr int ee_read = 0x10;

/// Active, with the boost off and set to 18 V, and each byte of the EEPROM holding its address.
class Programmer : public Lp5520 {
public:
    Programmer() {
        for (int address = 0; address < 128; ++address) burn(address, {static_cast<Byte>(address)});
        write(0x05, {0x12, 0x01});
        wait(milliseconds(11));
    }

    /// Sets and clears the bits. Returns when they were set.
    Time command(int bits, int page = 0) {
        write(0x0D, bits | page);
        const Time set_at = written();
        write(0x0D, page);
        return set_at;
    }

    void complete(int bits, int page = 0) {
        command(bits, page);
        wait(milliseconds(100));
    }

    Bytes cells() { return {board().eeprom(0).begin(), board().eeprom(0).end()}; }
};

TEST(Lp5520Eeprom, ShowsOnePageOfItsCopyAt40h) {
    Programmer chip;
    for (int page = 0; page < 4; ++page) {
        chip.write(0x0D, page);
        const Bytes bytes = chip.read(0x40, 32);
        for (int offset = 0; offset < 32; ++offset) EXPECT_EQ(bytes[offset], 32 * page + offset);
    }
    EXPECT_THAT(chip.finish(), IsEmpty());
}

TEST(Lp5520Eeprom, IsCopiedOverTheSramByEeReadAndOnLeavingStandby) {
    Programmer chip;
    chip.write(0x45, 0xAA);
    chip.write(0x0D, ee_read);
    EXPECT_EQ(chip.read(0x45), 0xAA);
    chip.write(0x0D, 0);
    EXPECT_EQ(chip.read(0x45), 5);

    chip.write(0x45, 0xAA);
    chip.write(0x06, 0x00);
    EXPECT_EQ(chip.read(0x45), 0xAA);
    chip.write(0x06, 0x01);
    EXPECT_EQ(chip.read(0x45), 5);
    EXPECT_THAT(chip.finish(), IsEmpty());
}

TEST(Lp5520Eeprom, ACurrentWrittenToTheSramAloneTakesEffect) {
    Lp5520 chip;
    chip.power_up(0x00);
    chip.write(0x0D, 2);
    chip.write(0x5F, 100);
    chip.write(0x00, 0x0F);
    EXPECT_EQ(chip["R.current_ma"], 23.5);
    EXPECT_EQ(chip.board().eeprom(0)[0x5F], 0x55);
}

TEST(Lp5520Eeprom, ErasesOnePageAndItsSram100MsAfterTheBitRises) {
    Programmer chip;
    Bytes expected = chip.cells();
    const Time start = chip.command(ee_erase, 2);
    EXPECT_EQ(chip.read(0x0D), 0x02);
    EXPECT_EQ(chip.label("eeprom.state"), "erasing");
    EXPECT_EQ(chip.around(start + milliseconds(100), "supply.vout_v"), Step(18, 3.2));
    EXPECT_EQ(chip.read(0x0D), 0x82);
    EXPECT_EQ(chip.read(0x40, 32), Bytes(32));
    std::fill_n(expected.begin() + 64, 32, 0);
    EXPECT_EQ(chip.cells(), expected);
}

TEST(Lp5520Eeprom, ProgramsTheWholeSramAndKeepsItThroughAReset) {
    Programmer chip;
    for (int page = 0; page < 4; ++page) {
        chip.complete(ee_erase, page);
        chip.write(0x40, Bytes(32, 0x81));
    }
    const Time start = chip.command(ee_prog);
    EXPECT_EQ(chip.around(start + milliseconds(100), "eeprom.state"), Step(2, 0));
    chip.pulse("NRST", "0", microseconds(10));
    EXPECT_EQ(chip.cells(), Bytes(128, 0x81));
    EXPECT_THAT(chip.finish(), IsEmpty());
}

TEST(Lp5520Eeprom, OnlyThePagesThatChangeNeedErasing) {
    Programmer chip;
    chip.complete(ee_erase, 1);
    chip.write(0x40, 0x11);
    chip.complete(ee_prog, 1);
    EXPECT_EQ(chip.cells()[0x20], 0x11);
    EXPECT_THAT(chip.warnings(), IsEmpty());

    chip.write(0x40, 0x22);
    chip.complete(ee_prog);
    EXPECT_EQ(chip.cells()[0x20], 0x33);
    EXPECT_THAT(chip.warnings(), ElementsAre("eeprom-misuse"));
}

TEST(Lp5520Eeprom, ACommandNeedsItsPreconditionsFromStartToEnd) {
    struct Row {
        int address, value;
        std::string_view cure;
    };
    for (const Row& row : {Row{0x06, 0x00, "set NSTBY"},
                           {0x06, 0x03, "clear EN_BOOST"},
                           {0x05, 0x11, "write 0x12"},
                           {0x00, 0x08, "clear RGB_AUTO"}}) {
        for (const bool midway : {false, true}) {
            Programmer chip;
            const Bytes before = chip.cells();
            if (!midway) chip.write(row.address, row.value);
            chip.command(ee_erase);
            chip.write(row.address, row.value);
            EXPECT_EQ(chip.read(0x0D), 0x80);
            chip.wait(milliseconds(200));
            EXPECT_EQ(chip.cells(), before);
            ASSERT_THAT(chip.warnings(), ElementsAre("eeprom-misuse"));
            EXPECT_THAT(chip.diagnostics()[0].message, HasSubstr(midway ? "cut short" : row.cure));
        }
    }
}

TEST(Lp5520Eeprom, TakesOneCommandAtATime) {
    Programmer chip;
    const Bytes before = chip.cells();
    chip.complete(ee_erase | ee_prog);
    EXPECT_EQ(chip.cells(), before);

    chip.command(ee_erase, 0);
    chip.command(ee_erase, 1);
    chip.write(0x40, 0xAA);
    chip.wait(milliseconds(200));
    EXPECT_EQ(chip.read(0x40), 0x20);
    EXPECT_EQ(chip.cells()[0x01], 0);
    EXPECT_THAT(chip.warnings(), ElementsAre("eeprom-misuse", "write-too-soon", "write-too-soon"));
    EXPECT_EQ(chip.diagnostics().back().grade, Grade::major);
}

TEST(Lp5520Eeprom, ACommandWaitsForItsBitToBeCleared) {
    Programmer chip;
    chip.write(0x0D, ee_erase);
    chip.wait(seconds(1));
    EXPECT_EQ(chip.cells()[1], 1);
    EXPECT_THAT(chip.finish(), ElementsAre("eeprom-misuse"));
    chip.write(0x0D, 0);
    EXPECT_EQ(chip.cells()[1], 0);
}

TEST(Lp5520Eeprom, WarnsOfTheSramInStandbyAndInAutomaticMode) {
    Lp5520 chip;
    EXPECT_EQ(chip.read(0x40), 0);
    chip.write(0x40, 1);
    chip.automatic();
    EXPECT_EQ(chip.read(0x40), 0xFF);
    EXPECT_EQ(chip.warnings(), Texts(3, "eeprom-misuse"));
}

TEST(Lp5520Eeprom, IsNotWrittenWhileStandAloneModeRunsTheBoost) {
    for (const int control : {0x00, 0x01}) {
        Programmer chip;
        const Bytes before = chip.cells();
        chip.set("BRC", "1");
        chip.write(0x06, control);
        chip.complete(ee_erase);
        EXPECT_EQ(chip.cells(), before);
        ASSERT_THAT(chip.warnings(), ElementsAre("eeprom-misuse"));
        EXPECT_THAT(chip.diagnostics()[0].message, HasSubstr("stand-alone"));
    }
}

TEST(Lp5520Eeprom, TwoCommandsSetTogetherDoNothingHoweverTheyAreCleared) {
    Programmer chip;
    for (const int bits : {ee_erase | ee_prog, ee_erase, 0}) chip.write(0x0D, bits);
    chip.wait(milliseconds(100));
    EXPECT_EQ(chip.cells()[1], 1);
    EXPECT_THAT(chip.warnings(), ElementsAre("eeprom-misuse"));
    chip.complete(ee_erase);
    EXPECT_EQ(chip.cells()[1], 0);
}

TEST(Lp5520Eeprom, WarnsOfAPageThatChangesAsEeEraseIsCleared) {
    Programmer chip;
    chip.write(0x0D, ee_erase | 2);
    chip.write(0x0D, 0);
    chip.wait(milliseconds(100));
    EXPECT_EQ(chip.cells()[0x01], 0);
    EXPECT_EQ(chip.cells()[0x41], 0x41);
    ASSERT_THAT(chip.warnings(), ElementsAre("eeprom-misuse"));
    EXPECT_THAT(chip.diagnostics()[0].message, HasSubstr("from 2 to 0"));
}

TEST(Lp5520Eeprom, EeReadNeedsAnActiveChipOutsideAutomaticMode) {
    for (const auto& [address, value] : {std::pair{0x06, 0x00}, {0x00, 0x08}}) {
        Programmer chip;
        chip.write(0x45, 0xAA);
        chip.write(address, value);
        chip.command(ee_read);
        EXPECT_THAT(chip.warnings(), ElementsAre("eeprom-misuse"));
        EXPECT_EQ(chip.read(0x45), 0xAA);
    }
}

TEST(Lp5520Eeprom, AResetCutsACommandShortAndClearsTheSram) {
    Programmer chip;
    const Bytes before = chip.cells();
    chip.command(ee_erase);
    chip.pulse("NRST", "0", microseconds(10));
    chip.wait(milliseconds(200));
    EXPECT_EQ(chip.cells(), before);
    EXPECT_THAT(chip.warnings(), ElementsAre("eeprom-misuse"));
    EXPECT_EQ(chip.read(0x0D), 0x80);
    EXPECT_EQ(chip.read(0x45), 0);
}

TEST(Lp5520Eeprom, NamesTheCommandBitThatIsLeftSet) {
    for (const auto& [bit, name] :
         {std::pair{ee_erase, "EE_ERASE"}, {ee_prog, "EE_PROG"}, {ee_read, "EE_READ"}}) {
        Programmer chip;
        chip.write(0x0D, bit);
        ASSERT_THAT(chip.finish(), ElementsAre("eeprom-misuse"));
        EXPECT_THAT(chip.diagnostics()[0].message, HasSubstr(name));
    }
}

TEST(Lp5520Eeprom, ASnapshotKeepsTheCellsAndTheCommandUnderWay) {
    Programmer chip;
    const Time start = chip.command(ee_erase);
    const Board::State erasing = chip.board().state();
    chip.wait(milliseconds(100));
    chip.board().restore(erasing);
    EXPECT_EQ(chip.cells()[1], 1);
    EXPECT_EQ(chip.around(start + milliseconds(100), "eeprom.state"), Step(1, 0));
    EXPECT_EQ(chip.cells()[1], 0);
}

TEST(Lp5520Eeprom, AnEraseThatWasRefusedIsTheOnlyWarningAndIsToldToWait) {
    Lp5520 chip;
    chip.write("BOOST_OUTPUT", 18);
    chip.write("CONTROL.NSTBY", 1);
    for (const int set : {1, 0}) chip.write("EEPROM_CONTROL.EE_ERASE", set);
    chip.wait(milliseconds(110));
    chip.write("SRAM0", 0x12);
    for (const int set : {1, 0}) chip.write("EEPROM_CONTROL.EE_PROG", set);
    chip.wait(milliseconds(110));
    ASSERT_THAT(chip.finish(), ElementsAre("eeprom-misuse"));
    EXPECT_THAT(chip.diagnostics()[0].message, HasSubstr("until start-up has ended"));
}

}  // namespace
}  // namespace ledemu::test
