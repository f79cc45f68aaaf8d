// A comet runs over the nine LEDs of an LP55231. Engine 1 draws it, and raises INT after each lap.
// After three laps the sketch switches the chip off.
//
//     ledemu sketch --chip lp55231 examples/comet --pin 4=EN --pin 2=INT --svg comet.svg

#include <Wire.h>

const uint8_t enablePin = 4;
const uint8_t interruptPin = 2;
const uint8_t chipAddress = 0x32;

enum Register : uint8_t {
    ENABLE = 0x00,
    MODE = 0x01,
    MISC = 0x36,
    STATUS = 0x3A,
    PAGE = 0x4F,
    MEMORY = 0x50,
};

const uint16_t program[] PROGMEM = {
    0x9C08,  //       mux_map_start rows
    0x9C90,  //       mux_ld_end rows + 8
    0x40FF,  // next: set_pwm 255
    0x03FF,  //       ramp 125ms, -255
    0x9D80,  //       mux_map_next
    0xA402,  //       branch 8, next
    0xC400,  //       int
    0x0000,  //       rst
    // rows: one LED in each
    bit(0), bit(1), bit(2), bit(3), bit(4), bit(5), bit(6), bit(7), bit(8),
};

volatile bool lapDone = false;

void setup() {
    Serial.begin(115200);
    Wire.begin();
    Wire.setClock(400000);
    pinMode(interruptPin, INPUT_PULLUP);
    attachInterrupt(digitalPinToInterrupt(interruptPin), onLap, FALLING);

    digitalWrite(enablePin, HIGH);
    pinMode(enablePin, OUTPUT);
    delay(1);
    writeRegister(ENABLE, 0x40);
    delay(1);
    writeRegister(MISC, 0x59);  // Auto-increment, automatic charge pump, internal clock.

    loadProgram();
    writeRegister(MODE, 0x20);    // Engine 1 to run mode,
    writeRegister(ENABLE, 0x60);  // and let it go.
}

void loop() {
    static int laps = 0;
    if (!lapDone) return;
    lapDone = false;
    readRegister(STATUS);  // This releases INT.
    Serial.println("lap " + String(++laps) + " at " + millis() + " ms");
    if (laps == 3) digitalWrite(enablePin, LOW);
}

void onLap() {
    lapDone = true;
}

void loadProgram() {
    writeRegister(MODE, 0x10);
    delay(1);
    for (uint8_t at = 0; at < sizeof program / sizeof program[0]; at++) {
        if (at % 16 == 0) writeRegister(PAGE, at / 16);
        const uint16_t instruction = pgm_read_word(&program[at]);
        writeRegister(MEMORY + at % 16 * 2, highByte(instruction));
        writeRegister(MEMORY + at % 16 * 2 + 1, lowByte(instruction));
    }
}

void writeRegister(uint8_t address, uint8_t value) {
    Wire.beginTransmission(chipAddress);
    Wire.write(address);
    Wire.write(value);
    if (Wire.endTransmission() != 0) Serial.println(F("the chip does not answer"));
}

uint8_t readRegister(uint8_t address) {
    Wire.beginTransmission(chipAddress);
    Wire.write(address);
    Wire.endTransmission(false);
    Wire.requestFrom(chipAddress, 1);
    return Wire.read();
}
