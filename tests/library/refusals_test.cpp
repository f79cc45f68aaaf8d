// What the C API makes of mistakes.

#include <gmock/gmock.h>
#include <ledemu/ledemu.hpp>

#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

class CApi : public testing::Test {
protected:
    void expect_refusal(ledemu_status status, const std::string& cause) const {
        EXPECT_EQ(status, LEDEMU_ERROR) << cause;
        EXPECT_THAT(ledemu_error(board), testing::HasSubstr(cause));
    }

    Board owner{"lp55231"};
    ledemu_board* board = owner.handle();
    uint8_t byte = 0;
    double number = 0;
};

TEST_F(CApi, RefusesBadArgumentsAndChangesNothing) {
    const std::vector<std::string> signals = owner.signal_names();
    EXPECT_STREQ(ledemu_error(board), "");

    expect_refusal(ledemu_add_chip(board, "lp1"), "unknown chip 'lp1'");
    expect_refusal(ledemu_add_chip(board, ""), "expected a chip");
    expect_refusal(ledemu_add_chip(board, "lp5523"), "already at the address 0x32");
    expect_refusal(ledemu_add_chip(board, "lp5562 address=0x70"), "cannot have the address");
    expect_refusal(ledemu_add_chip(board, "lp5562 as lp55231"), "already a chip named");
    expect_refusal(ledemu_set_input(board, "vdx", "3"), "did you mean 'vdd'?");
    expect_refusal(ledemu_set_input(board, "vdd", "300"), "0 to 30 V");
    expect_refusal(ledemu_load(board, nullptr, "missing.hex"), "missing.hex: ");
    expect_refusal(ledemu_load(board, "left", "missing.hex"), "unknown chip name 'left'");
    expect_refusal(ledemu_set_bus_speed(board, 0), "cannot run at 0 Hz");
    expect_refusal(ledemu_set_bus_speed(board, INT64_MAX), "cannot run at");
    expect_refusal(ledemu_write(board, 0x80, 0, &byte, 1), "for 0x80 write 0x40");
    expect_refusal(ledemu_read(board, 0x32, 0, &byte, SIZE_MAX), "at most 65536 bytes");
    expect_refusal(ledemu_spi_read(board, nullptr, 0x80, &byte, 1), "up to 0x7F");
    expect_refusal(ledemu_advance(board, -1), "cannot go back");
    expect_refusal(ledemu_advance(board, INT64_MAX), "more than 1500 d");
    expect_refusal(ledemu_advance_until(board, " ", 1), "the condition is empty");
    expect_refusal(ledemu_advance_until(board, "D1.level", 1), "expected a value");
    expect_refusal(ledemu_advance_until(board, "D1.level 1 extra", 1), "'extra'");
    expect_refusal(ledemu_advance_to_change(board, "D1.level", -1), "cannot go back");
    expect_refusal(ledemu_signal(board, "D1.levl", &number), "did you mean 'D1.level'?");

    EXPECT_EQ(ledemu_now(board), 0);
    EXPECT_EQ(owner.signal_names(), signals);
    EXPECT_EQ(ledemu_add_chip(board, "lp5562"), LEDEMU_OK);
}

TEST_F(CApi, RefusesBadTracesAndLeavesNoFile) {
    const TempFolder folder;
    const std::string path = folder.path("out.vcd");
    expect_refusal(ledemu_start_trace(board, "out", nullptr, nullptr), "name the format");
    expect_refusal(ledemu_start_trace(board, "", "csv", nullptr), "is empty");
    expect_refusal(ledemu_start_trace(board, path.c_str(), "wav", nullptr), "format 'wav'");
    expect_refusal(ledemu_start_trace(board, path.c_str(), nullptr, "D0.*"), "'D0.*'");
    expect_refusal(ledemu_start_trace(board, path.c_str(), "sigrok", "vdd"), "one-bit");
    EXPECT_THAT(folder.names(), testing::IsEmpty());

    ASSERT_EQ(ledemu_start_trace(board, path.c_str(), nullptr, nullptr), LEDEMU_OK);
    expect_refusal(ledemu_start_trace(board, path.c_str(), "csv", nullptr), "already going");
    expect_refusal(ledemu_add_chip(board, "lp5562"), "during a trace");
    EXPECT_EQ(ledemu_finish(board), LEDEMU_OK);
}

TEST_F(CApi, SurvivesNullPointers) {
    expect_refusal(ledemu_add_chip(board, nullptr), "'description' is NULL");
    expect_refusal(ledemu_set_input(board, "vdd", nullptr), "'value' is NULL");
    expect_refusal(ledemu_load(board, nullptr, nullptr), "'path' is NULL");
    expect_refusal(ledemu_write(board, 0x32, 0, nullptr, 1), "'values' is NULL");
    expect_refusal(ledemu_transfer(board, 0x32, &byte, 1, nullptr, 1), "'in' is NULL");
    expect_refusal(ledemu_advance_until(board, nullptr, 1), "'condition' is NULL");
    expect_refusal(ledemu_signal(board, "vdd", nullptr), "'value' is NULL");
    expect_refusal(ledemu_signal_text(board, "vdd", nullptr), "'text' is NULL");
    expect_refusal(ledemu_start_trace(board, nullptr, "csv", nullptr), "'path' is NULL");
    EXPECT_EQ(ledemu_warning_at(board, 0), nullptr);
    EXPECT_EQ(ledemu_signal_name(board, SIZE_MAX), nullptr);

    board = nullptr;
    expect_refusal(ledemu_advance(board, 1), "the board is NULL");
    EXPECT_EQ(ledemu_now(board), 0);
    EXPECT_EQ(ledemu_signal_count(board), 0);
    EXPECT_EQ(ledemu_warning_count(board), 0);
    ledemu_destroy(board);
}

TEST_F(CApi, TellsSilenceFromMistakes) {
    const uint8_t reset = 0xFF;
    EXPECT_EQ(ledemu_transfer(board, 0x32, nullptr, 0, nullptr, 0), LEDEMU_OK);
    EXPECT_EQ(ledemu_transfer(board, 0x33, nullptr, 0, nullptr, 0), LEDEMU_ADDRESS_NACK);
    EXPECT_STREQ(ledemu_error(board), "no chip acknowledged the address 0x33");
    EXPECT_EQ(ledemu_write(board, 0x32, 0x3D, &reset, 1), LEDEMU_DATA_NACK);
    EXPECT_EQ(ledemu_spi_write(board, nullptr, 0, &byte, 1), LEDEMU_ADDRESS_NACK);
    EXPECT_EQ(ledemu_advance_until(board, "INT low", LEDEMU_S), LEDEMU_TIMEOUT);
}

TEST_F(CApi, AnEmptyBoardAnswersNothing) {
    const Board empty;
    board = empty.handle();
    EXPECT_EQ(ledemu_read(board, 0x32, 0, &byte, 1), LEDEMU_ADDRESS_NACK);
    EXPECT_EQ(ledemu_advance_until(board, "SCL high", 0), LEDEMU_ERROR);
    expect_refusal(ledemu_set_input(board, "vdd", "3"), "no chip");
    expect_refusal(ledemu_signal(board, "vdd", &number), "no chip");
    expect_refusal(ledemu_start_trace(board, "out.csv", nullptr, nullptr), "no chip");
}

TEST_F(CApi, TimeEndsAfter1500Days) {
    ASSERT_EQ(ledemu_advance(board, LEDEMU_S * 86400 * 1500), LEDEMU_OK);
    expect_refusal(ledemu_advance(board, 1), "more than 1500 d");
    expect_refusal(ledemu_read(board, 0x32, 0, &byte, 1), "more than 1500 d");
}

}  // namespace
}  // namespace ledemu::test
