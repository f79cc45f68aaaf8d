// The Arduino core, as a sketch sees it.

#include "sketch_fixture.hpp"

namespace ledemu::test {
namespace {

using ArduinoCore = SketchTest;

// A write of one register is 29 whole bit times: a start, three bytes of nine bits, and a stop. The
// calls around it take 8 µs.
TEST_F(ArduinoCore, WireHasItsCodesItsBufferAndItsClock) {
    const ProcessResult result = run_sketch(R"(
        #include <Wire.h>
        void setup() {
            Wire.begin();
            show(put(0x00, 0x40));
            show(put(0x3D, 0xFF));
            Wire.beginTransmission(0x33);
            show(Wire.endTransmission());
            show(Wire.requestFrom(0x33, 1));
            show(Wire.read());
            Wire1.begin(21, 22);
            for (int address : {0x32, 0x64}) {
                Wire1.beginTransmission(address);
                Wire1.write(0x26);
                Wire1.write(100);
                show(Wire1.endTransmission());
            }

            lightD1();
            put(0x01, 0x15);
            delay(1);
            Wire.beginTransmission(0x32);
            int accepted = Wire.write(0x50);
            for (int value = 1; value <= 32; value++) accepted += Wire.write(value);
            show(accepted);
            show(Wire.endTransmission());
            Wire.beginTransmission(0x32);
            Wire.write(0x50);
            Wire.endTransmission(false);
            show(Wire.requestFrom(0x32, 40));
            byte memory[32];
            Wire.readBytes(memory, 32);
            show(memory[30]);
            show(memory[31]);
            show(Wire.available());

            for (long hz : {100000L, 400000L}) {
                Wire.setClock(hz);
                const unsigned long start = micros();
                put(0x16, 1);
                show((micros() - start - 8) * hz / 1000000);
            }
            exit(0);
        }
        void loop() {})");
    EXPECT_EQ(result.out, "0 3 2 0 -1 0 2 32 1 32 31 0 0 29 29 ") << result.err;
    EXPECT_THAT(result.err,
                testing::HasSubstr("note: a transmission is longer than Wire's buffer"));
    EXPECT_THAT(result.err, testing::HasSubstr("writes to address 0x64, and no chip answers"));
    EXPECT_THAT(result.err, testing::Not(testing::HasSubstr("0x33")));
    EXPECT_EQ(result.status, 0);
}

// The engine raises its interrupt, sends a trigger and waits for one, in turn.
TEST_F(ArduinoCore, PinsAndInterruptsFollowTheirWires) {
    const ProcessResult result =
        run_sketch(R"(
        #include <Wire.h>
        volatile unsigned long interruptedAt;
        volatile int edges;
        void setup() {
            pinMode(15, OUTPUT);
            Wire.begin();
            delay(1);
            show(put(0x00, 0x40));
            digitalWrite(15, HIGH);
            delay(1);
            lightD1();
            put(0x01, 0x10);
            delay(1);
            // wait 250ms, int, trigger s{e}, trigger s{e}w{e}, mux_sel 2, set_pwm 9, end
            const word program[] = {0x6000, 0xC400, 0xE040, 0xF040, 0x9D02, 0x4009, 0xC000};
            for (int at = 0; at < 7; at++) {
                put(0x50 + 2 * at, highByte(program[at]));
                put(0x51 + 2 * at, lowByte(program[at]));
            }
            pinMode(14, INPUT_PULLUP);
            attachInterrupt(0, [] { interruptedAt = micros(); }, FALLING);
            attachInterrupt(digitalPinToInterrupt(14), [] { edges++; }, CHANGE);
            put(0x01, 0x20);
            put(0x00, 0x60);
            const unsigned long start = micros();
            show(digitalRead(2));
            delay(1000);
            show((micros() - start) / 1000);
            show(lround((interruptedAt - start) / 1000.0));
            show(digitalRead(2));
            show(edges);

            noInterrupts();
            digitalWrite(14, LOW);
            delay(1);
            show(digitalRead(14));
            digitalWrite(14, HIGH);
            show(edges);
            interrupts();
            show(edges);
            show(pulseIn(14, LOW, 100));
            pinMode(7, INPUT_PULLUP);
            show(digitalRead(7));
            show(digitalRead(8));
        }
        void loop() {})",
                   "--pin 15=EN --pin 14=trig --pin 2=lp55231.INT --time 2s");
    EXPECT_EQ(result.out, "2 1 1000 250 0 4 0 4 5 0 1 0 ") << result.err;
    EXPECT_THAT(result.err, testing::ContainsRegex("D2 +0 to 9"));
}

TEST_F(ArduinoCore, AWaveReachesAnInputThatTakesOne) {
    write("s/s.ino", "void setup() { analogWrite(9, 51); } void loop() { delay(100); }");
    const ProcessResult result =
        ledemu("sketch --chip lp5520 s --pin 9=BRC --time 3ms --csv - --signals BRC");
    // At 490 Hz and 20 %, the wave is high for 408 µs of every 2041.
    EXPECT_THAT(result.out,
                testing::ContainsRegex("0.000408[0-9]*,[0-9]+,0\n0.002040[0-9]*,[0-9]+,1\n"))
        << result.err;
}

TEST_F(ArduinoCore, SerialPrintsAsABoardDoesAndReadsStandardInput) {
    const ProcessResult result = run_sketch(R"(
        void setup() {
            Serial.begin(9600);
            while (!Serial) {}
            Serial.print(255, HEX); Serial.print(' '); Serial.print(-2, HEX); Serial.print(' ');
            Serial.print(5, BIN); Serial.print(' '); Serial.print(2.5, 0); Serial.print(' ');
            show(3.14159); show(byte(65)); show('A'); show(true); show(F("flash"));
            Serial.write(66);
            printf("%d", 7);
            Serial.println();
            show(Serial.available());
            show(Serial.parseInt());
            show(Serial.parseFloat());
            show(Serial.read());
            show(Serial.readStringUntil('\n'));
        }
        void loop() {}
        void serialEvent() {
            show(Serial.readString());
            show(millis());
            show(Serial.read());
        })",
                                            "--time 2s", "x=-12, 0.5\nsecond line\nrest");
    EXPECT_EQ(result.out,
              "FF FFFFFFFE 101 3 3.14 65 A 1 flash B7\r\n"
              "11 -12 0.50 10 second line rest 1004 -1 ")
        << result.err;
}

// Park and Miller's generator begins 16807, 282475249.
TEST_F(ArduinoCore, HasStringsProgramMemoryAndTheHelpers) {
    const ProcessResult result = run_sketch(R"(
        #include <algorithm>
        #include <vector>
        const char name[] PROGMEM = "name";
        const char* const names[] PROGMEM = {name};
        const uint16_t words[] PROGMEM = {1, 0x1234};
        void setup() {
            String text = "  Level " + String(255, HEX) + ':' + 12 + F(" ") + 1.5 + " ";
            text.trim();
            show(text); show(text.length()); show(text.indexOf(':')); show(text.lastIndexOf("e"));
            show(text.substring(9).toInt()); show(text.substring(5, 0) == "Level");
            text.replace("e", "ee"); text.remove(7); text.toUpperCase(); text += text; text[99] = 'x';
            show(text); show(text.startsWith("LEE") && text.endsWith("EL"));
            char buffer[8];
            text.toCharArray(buffer, 4); show(buffer);
            show(dtostrf(1.25, 5, 1, buffer)); show(itoa(-7, buffer, 10));
            show(strcpy_P(buffer, (char*)pgm_read_word(&names[0]))); show(pgm_read_word(words + 1));
            show(random(100000)); show(random(10, 20)); randomSeed(2); show(random(100000));
            byte bits = B0101; bitSet(bits, 7); bitClear(bits, 0); bitWrite(bits, 1, 1);
            show(bits); show(bitRead(bits, 7)); show(word(1, 2));
            show(map(5, 0, 10, 100, 200)); show(constrain(300, 0, 255)); show(min(2, 1.5));
            show(max(1UL, 2)); show(abs(-3)); show(abs(3UL)); show(sq(4)); show(degrees(PI));
            show(round(2.5) % 2);
            exit(0);
        }
        void loop() {})");
    EXPECT_EQ(result.out,
              "Level ff:12 1.50 16 8 3 12 1 LEEVEELLEEVEEL 1 LEE   1.3 -7 name 4660 16807 19 33614 "
              "134 1 258 150 255 1.50 2 3 3 16 180.00 1 ")
        << result.err;
}

}  // namespace
}  // namespace ledemu::test
