// Running a sketch: its time, its traces and its end.

#include "sketch_fixture.hpp"

namespace ledemu::test {
namespace {

class SketchRun : public SketchTest {
protected:
    /// The sketch lights D1, and does `mistake` 1.5 s later.
    void expect_failure(const std::string& mistake, const std::string& report) const {
        const ProcessResult result = run_sketch(
            "int table[4]; volatile int zero;"
            "void setup() { lightD1(); delay(1200); show(1); delay(300); } void loop() {" +
                mistake + "}",
            "--csv out.csv --signals D1.level");
        EXPECT_EQ(result.status, 1);
        EXPECT_EQ(result.out, "1 ");
        EXPECT_THAT(result.err,
                    testing::ContainsRegex("test: error: at 1.5[0-9]* s the sketch " + report));
        EXPECT_THAT(lines_of(folder.read("out.csv")).back(), testing::MatchesRegex("1.5.*,200"));
    }
};

// A lap is 9 × 258 instruction cycles and four more, or 1135.7 ms, and the set-up takes 6 ms.
TEST_F(SketchRun, TheExampleGivesTheSameBytesEachTime) {
    const std::string command = "sketch --chip lp55231 " + source_path("examples/comet") +
                                " --pin 4=EN --pin 2=INT --time 4s --strict --vcd ";
    const ProcessResult result = ledemu(command + "a.vcd --svg a.svg --html a.html");
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_EQ(result.out, "lap 1 at 1141 ms\r\nlap 2 at 2276 ms\r\nlap 3 at 3412 ms\r\n");
    EXPECT_THAT(result.err, testing::ContainsRegex("D9 +0 to 255"));
    EXPECT_THAT(folder.read("a.svg"), testing::HasSubstr("comet.ino"));

    const ProcessResult again = ledemu(command + "-");
    EXPECT_EQ(again.out, folder.read("a.vcd"));
    EXPECT_EQ(again.err, result.out);
}

TEST_F(SketchRun, PollingMovesTimeOnAndWarningsCount) {
    const ProcessResult result = run_sketch(R"(
        #include <Wire.h>
        void setup() {
            while (millis() < 100) {}
            Wire.begin();
            put(0x00, 0x40);
            delay(1);
            put(0x70, 1);
            show(millis());
            while (digitalRead(2)) {}
        }
        void loop() {})",
                                            "--pin 2=INT --time 200ms --strict");
    EXPECT_EQ(result.out, "101 ");
    EXPECT_THAT(result.err, testing::HasSubstr("warning[read-only-register]"));
    EXPECT_THAT(result.err, testing::HasSubstr("LP55231 for 200 ms"));
    EXPECT_EQ(result.status, 1);
}

TEST_F(SketchRun, ASketchThatOverwritesItsMemoryKeepsItsTrace) {
    expect_failure("for (int at = 0;; at++) table[at] = -1;", "crashed on a bad pointer");
}

TEST_F(SketchRun, ASketchThatOverflowsItsStackKeepsItsTrace) {
    expect_failure("loop();", "crashed on a bad pointer");
}

TEST_F(SketchRun, ASketchThatSpinsKeepsItsTrace) {
    expect_failure("while (!zero) {}", "spins without calling the Arduino core");
}

TEST_F(SketchRun, ASketchMayFailByItsExitStatus) {
    expect_failure("exit(3);", "exited with status 3");
}

}  // namespace
}  // namespace ledemu::test
