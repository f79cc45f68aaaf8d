// Compiled with each sketch.

void setup();
void loop();
__attribute__((weak)) void serialEvent();

extern "C" void ledemu_between_loops(void (*serial_event)());

// Weak, since a sketch may have its own.
__attribute__((weak)) int main() {
    setup();
    for (;;) {
        loop();
        ledemu_between_loops(serialEvent);
    }
}
