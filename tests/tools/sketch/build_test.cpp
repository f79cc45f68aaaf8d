// Finding, compiling and linking a sketch.

#include <cstdlib>

#include "sketch_fixture.hpp"

namespace ledemu::test {
namespace {

using SketchBuild = SketchTest;

TEST_F(SketchBuild, JoinsTabsAndCompilesTheIncludedLibrariesOfBothLayouts) {
    write("my sketch/my sketch.ino",
          "\xEF\xBB\xBF#include <New.h>\r\n#include \"own.h\"\r\n"
          "#if 0\r\nvoid later(Unknown) {}\r\n#endif\r\n"
          "int first = 1; const byte gamma[] = {300 - 298}; int index, time, write;\r\n"
          "void setup() { Serial.print(later() + from_new() + own()); }\r\nvoid loop() {}");
    write("my sketch/a.ino", "int later() { int unset; return first + gamma[0] + unset; }");
    write("my sketch/own.h", "int own();");
    write("my sketch/src/deep/own.cpp", "int own() { return 10; }");
    write("all/New/library.properties", "name=New");
    write("all/New/src/New.h", "int from_new();");
    write("all/New/src/impl/new.cpp", "#include <Old.h>\nint from_new() { return 100 + old(); }");
    write("all/Old/Old.h", "extern \"C\" int old();");
    write("all/Old/utility/old.c",
          "#include <Arduino.h>\nint old(void) { int class = 1000; return max(class, 1); }");
    write("all/Old/examples/broken.cpp", "#error an example");
    write("all/Unused/Unused.h", "");
    write("all/Unused/unused.cpp", "#error not included");
    const ProcessResult result =
        run_ledemu({"sketch", "--chip", "lp5562", "my sketch/my sketch.ino", "--library", "all",
                    "--time", "1ms"},
                   {.folder = folder.path()});
    EXPECT_EQ(result.out, "1113") << result.err;
    EXPECT_EQ(result.status, 0);
}

TEST_F(SketchBuild, FindsAHeaderThatIsSpeltInAnotherCaseAfterTheSystemsOwn) {
    write("s/s.ino",
          "#include <time.h>\n#include <LEDS.h>\n#include <Leds.h>\n"
          "void setup() { Serial.print(answer() + difftime(2, 1)); exit(0); } void loop() {}");
    write("s/lib/Leds/Leds.h", "#pragma once\n#include <wire.h>\nstruct Leds {}; int answer();");
    write("s/lib/Leds/Leds.cpp", "#include <Utility/Answer.h>\nint answer() { return ANSWER; }");
    write("s/lib/Leds/utility/answer.h", "#define ANSWER 41");
    write("s/lib/Time/Time.h", "#error not the system's");
    const ProcessResult result = ledemu("sketch --chip lp5562 s");
    EXPECT_EQ(result.out, "42.00") << result.err;
}

TEST_F(SketchBuild, AParticleExampleFindsTheLibraryThatItBelongsTo) {
    write("lib/src/lib.h", "#include \"Particle.h\"\nint answer();");
    write("lib/src/lib.cpp", "int answer() { return 42; }");
    write("lib/examples/other.cpp", "void setup() {}");
    write("lib/examples/demo.cpp", R"(
        #include "lib.h"
        SYSTEM_THREAD(ENABLED);
        SerialLogHandler handler;
        void setup() {
            waitFor(Serial.isConnected, 1000);
            waitFor(Particle.connected, 20);
            Log.trace("unseen");
            Log.info("answer %d", answer());
        }
        void loop() {})");
    const ProcessResult result = ledemu("sketch --chip lp5562 lib/examples/demo.cpp --time 30ms");
    EXPECT_EQ(result.out, "0000000020 [app] INFO: answer 42\r\n") << result.err;
    expect_refusal(ledemu("sketch --chip lp5562 lib/examples"), "holds several sketches");
}

TEST_F(SketchBuild, ErrorsPointAtTheUsersLinesAndNoTraceIsWritten) {
    write("s/s.ino", "void setup() {\n    later();\n    mistake_one();\n}\nvoid loop() {}\n");
    write("s/tab.ino", "\nvoid later() { mistake_two(); }\n");
    write("out.csv", "kept");
    const ProcessResult result = ledemu("sketch --chip lp55231 s --csv out.csv");
    expect_refusal(result, "error: the sketch does not compile");
    EXPECT_THAT(result.err, testing::AllOf(testing::HasSubstr("s/s.ino:3:5:"),
                                           testing::HasSubstr("s/tab.ino:2:16:")));
    EXPECT_EQ(folder.read("out.csv"), "kept");
}

TEST_F(SketchBuild, BadArgumentsAreNamed) {
    write("s/s.ino", "#include <Missing.h>\n");
    write("empty/notes.txt", "");
    for (const auto& [arguments, cause] : std::vector<std::pair<std::string, std::string>>{
             {"s", "needs 'Missing.h'; give the folder of its library with --library"},
             {"none.ino", "none.ino: error: cannot"},
             {"empty", "there is no .ino or .cpp file"},
             {"empty/notes.txt", "this is not a sketch"},
             {"s --library none", "--library takes a folder"},
             {"s --library empty", "there is no library here"},
             {"s --pin 3=vdd", "--pin: there is no digital pin 'vdd'; choose from EN, "},
             {"s --pin 256=EN", "--pin: an Arduino pin"},
             {"s --pin EN", "NUMBER=PIN"},
             {"s --csv s/s.ino", "s/s.ino"},
         }) {
        expect_refusal(ledemu("sketch --chip lp55231 " + arguments), cause);
    }
    expect_refusal(ledemu("sketch --chip lp55231 s", {.prepare = [] { setenv("CXX", "./no", 1); }}),
                   "name a C++ compiler in CXX");
}

}  // namespace
}  // namespace ledemu::test
