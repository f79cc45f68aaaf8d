"""Calls of smbus2's, good and bad, for an LP55231. As a program it makes them with the real smbus2
on the bus whose number it is given, and prints the outcomes."""

import json
import sys


def outcomes(bus, i2c_msg):
    def combined(*messages):
        bus.i2c_rdwr(*messages)
        return [[list(message), repr(message)] for message in messages]

    def with_ten_bits():
        message = i2c_msg.write(0x32, [0])
        message.flags |= 0x10
        bus.i2c_rdwr(message)

    calls = {
        "functions": lambda: int(bus.funcs),
        "quick": lambda: bus.write_quick(0x32),
        "quick, no chip": lambda: bus.write_quick(0x33),
        "auto-increment": lambda: bus.write_byte_data(0x32, 0x36, 0x40),
        "reset value": lambda: bus.read_byte_data(0x32, 0x26),
        "read, no chip": lambda: bus.read_byte_data(0x33, 0x26),
        "write, no chip": lambda: bus.write_byte_data(0x33, 0x26, 1),
        "address of 8 bits": lambda: bus.read_byte(0x80),
        "negative address": lambda: bus.read_byte(-1),
        "wide value": lambda: bus.write_byte_data(0x32, 0x126, 0x1FE),
        "negative value": lambda: bus.write_byte_data(0x32, 0x27, -3),
        "float": lambda: bus.write_byte_data(0x32, 0x26, 1.0),
        "text": lambda: bus.write_byte_data(0x32, 0x26, "1"),
        "read word": lambda: bus.read_word_data(0x32, 0x26),
        "write word": lambda: bus.write_word_data(0x32, 0x28, 0x1234),
        "select": lambda: bus.write_byte(0x32, 0x29),
        "read on": lambda: bus.read_byte(0x32),
        "process call": lambda: bus.process_call(0x32, 0x26, 0x0102),
        "write block": lambda: bus.write_block_data(0x32, 0x2A, [7, 8]),
        "write I2C block": lambda: bus.write_i2c_block_data(0x32, 0x2D, b"\x05\x06"),
        "read I2C block": lambda: bus.read_i2c_block_data(0x32, 0x26, 32),
        "read nothing": lambda: bus.read_i2c_block_data(0x32, 0x26, 0),
        "read less": lambda: bus.read_i2c_block_data(0x32, 0x26, -1),
        "read too much": lambda: bus.read_i2c_block_data(0x32, 0x26, 33),
        "write too much": lambda: bus.write_i2c_block_data(0x32, 0x26, 33 * [0]),
        "read block": lambda: bus.read_block_data(0x32, 0x26),
        "block call": lambda: bus.block_process_call(0x32, 0x26, [1]),
        "PEC": lambda: bus.enable_pec(),
        "combined": lambda: combined(i2c_msg.write(0x32, [0x28]), i2c_msg.read(0x32, 3)),
        "combined, no chip": lambda: combined(i2c_msg.write(0x32, "("), i2c_msg.read(0x33, 1)),
        "no messages": lambda: combined(),
        "too many messages": lambda: combined(*43 * [i2c_msg.write(0x32, [])]),
        "long message": lambda: combined(i2c_msg.read(0x32, 8193)),
        "wide byte in a message": lambda: i2c_msg.write(0x32, [256]),
        "ten bits": with_ten_bits,
        "reset": lambda: bus.write_byte_data(0x32, 0x3D, 0xFF),
        "after the reset": lambda: bus.read_byte_data(0x32, 0x26),
        "close": bus.close,
        "closed": lambda: bus.read_byte(0x32),
        "open a list": lambda: bus.open([]),
    }
    results = {}
    for name, call in calls.items():
        try:
            results[name] = call()
        except Exception as error:
            results[name] = [type(error).__name__, getattr(error, "errno", None)]
    return results


if __name__ == "__main__":
    import smbus2
    print(json.dumps(outcomes(smbus2.SMBus(int(sys.argv[1])), smbus2.i2c_msg)))
