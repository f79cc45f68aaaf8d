#include "captures.hpp"

#include <fmt/format.h>

#include "run_replay.hpp"

namespace ledemu::test {
namespace {

constexpr int samples_per_bit = 10;
constexpr double samples_per_second = 4e6;

struct Frame {
    enum Kind { start, address, data, stop } kind;
    int sample = 0;
    int value = 0;
    bool reading = false;
    bool acknowledged = true;

    double seconds() const { return sample / samples_per_second; }
};

std::vector<Frame> frames_of(const Transfer& transfer) {
    std::vector<Frame> frames;
    int sample = transfer.microseconds * 4;
    const auto add = [&](Frame::Kind kind, int bits, int value, bool reading) {
        frames.push_back({kind, sample, value, reading});
        sample += bits * samples_per_bit;
    };
    for (const bool reading : {false, true}) {
        const std::vector<int>& bytes = reading ? transfer.read : transfer.written;
        if (bytes.empty()) continue;
        add(Frame::start, 1, 0, reading);
        add(Frame::address, 9, transfer.address, reading);
        for (const int byte : bytes) add(Frame::data, 9, byte, reading);
        frames.back().acknowledged = !reading;
    }
    add(Frame::stop, 1, 0, false);
    return frames;
}

}  // namespace

std::string as_sigrok(const Conversation& conversation, bool timed) {
    std::string text;
    for (const Transfer& transfer : conversation) {
        for (const Frame& frame : frames_of(transfer)) {
            const auto say = [&](int first_bit, int last_bit, const std::string& what) {
                if (timed) {
                    text += fmt::format("{}-{} ", frame.sample + first_bit * samples_per_bit,
                                        frame.sample + last_bit * samples_per_bit);
                }
                text += "i2c-1: " + what + '\n';
            };
            const char* const direction = frame.reading ? "read" : "write";
            switch (frame.kind) {
                case Frame::start: say(0, 0, frame.reading ? "Start repeat" : "Start"); continue;
                case Frame::stop: say(0, 0, "Stop"); continue;
                case Frame::address:
                    say(7, 8, frame.reading ? "Read" : "Write");
                    say(0, 7, fmt::format("Address {}: {:02X}", direction, frame.value));
                    break;
                case Frame::data:
                    say(0, 8, fmt::format("Data {}: {:02X}", direction, frame.value));
                    break;
            }
            say(8, 9, frame.acknowledged ? "ACK" : "NACK");
        }
    }
    return text;
}

std::string as_logic1(const Conversation& conversation, int address_bits, bool packets) {
    std::string text = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n";
    int packet = -1;
    for (const Transfer& transfer : conversation) {
        for (const Frame& frame : frames_of(transfer)) {
            if (frame.kind == Frame::start) ++packet;
            if (frame.kind != Frame::data) continue;
            const int address = address_bits == 7 ? transfer.address
                                                  : transfer.address * 2 + (frame.reading ? 1 : 0);
            text +=
                fmt::format("{:.9f},{},0x{:02X},0x{:02X},{},{}\n", frame.seconds(),
                            packets ? std::to_string(packet) : "", address, frame.value,
                            frame.reading ? "Read" : "Write", frame.acknowledged ? "ACK" : "NAK");
        }
    }
    return text;
}

std::string as_logic2(const Conversation& conversation) {
    std::string text = "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n";
    for (const Transfer& transfer : conversation) {
        for (const Frame& frame : frames_of(transfer)) {
            if (frame.kind == Frame::address) {
                text +=
                    fmt::format("\"I2C\",\"address\",{:e},2.125e-05,{},0x{:02X},{},\n",
                                frame.seconds(), frame.acknowledged, frame.value, frame.reading);
            } else if (frame.kind == Frame::data) {
                text += fmt::format("\"I2C\",\"data\",{:e},2.125e-05,{},,,0x{:02X}\n",
                                    frame.seconds(), frame.acknowledged, frame.value);
            } else {
                text += fmt::format("\"I2C\",\"{}\",{:e},2e-09,,,,\n",
                                    frame.kind == Frame::start ? "start" : "stop", frame.seconds());
            }
        }
    }
    return text;
}

std::string as_decoded_protocols(const Conversation& conversation) {
    std::string text = "Time [s], Analyzer Name, Decoded Protocol Result\n";
    for (const Transfer& transfer : conversation) {
        for (const Frame& frame : frames_of(transfer)) {
            if (frame.kind != Frame::address && frame.kind != Frame::data) continue;
            const std::string what =
                frame.kind == Frame::data
                    ? fmt::format("0x{:02X}", frame.value)
                    : fmt::format("Setup {} to [0x{:02X}]", frame.reading ? "Read" : "Write",
                                  frame.value * 2 + (frame.reading ? 1 : 0));
            text += fmt::format("{:.9f},I2C,{} + {}\n", frame.seconds(), what,
                                frame.acknowledged ? "ACK" : "NAK");
        }
    }
    return text;
}

std::string as_pulseview(const Conversation& conversation) {
    return replaced(as_sigrok(conversation), "i2c-1:", "I²C: Address/data:");
}

std::string as_dsview(const Conversation& conversation) {
    std::string text = "Id,Time[ns],1:I²C: Address/Data\n";
    int id = 0;
    for (const std::string& line : lines_of(as_sigrok(conversation))) {
        text += fmt::format("{},{:.2f},{}\n", ++id, std::stod(line) * 1e9 / samples_per_second,
                            line.substr(line.find(": ") + 2));
    }
    return text;
}

std::string as_kingst(const Conversation& conversation) {
    std::string text = "Time[s],Packet ID,Address,Read/Write,Data";
    int packet = 0;
    for (const Transfer& transfer : conversation) {
        for (const Frame& frame : frames_of(transfer)) {
            if (frame.kind == Frame::address) {
                text += fmt::format("\n{:.9f},{},0x{:02X},{},", frame.seconds(), packet++,
                                    frame.value * 2 + (frame.reading ? 1 : 0),
                                    frame.reading ? "Read" : "Write");
            } else if (frame.kind == Frame::data) {
                text += fmt::format("0x{:02X} ", frame.value);
            }
        }
    }
    return text + '\n';
}

std::string as_waveform_csv(const Conversation& conversation) {
    std::string text = "Time [s],SCL,SDA\n0,1,1\n";
    const auto set = [&](int sample, int scl, int sda) {
        text += fmt::format("{:.9f},{},{}\n", sample / samples_per_second, scl, sda);
    };
    for (const Transfer& transfer : conversation) {
        for (const Frame& frame : frames_of(transfer)) {
            if (frame.kind == Frame::start || frame.kind == Frame::stop) {
                const int before = frame.kind == Frame::start ? 1 : 0;
                set(frame.sample + 1, 0, before);
                set(frame.sample + 3, 1, before);
                set(frame.sample + 5, 1, 1 - before);
                continue;
            }
            const int byte =
                frame.kind == Frame::data ? frame.value : frame.value * 2 + (frame.reading ? 1 : 0);
            const int bits = byte * 2 + (frame.acknowledged ? 0 : 1);
            for (int bit = 0; bit < 9; ++bit) {
                set(frame.sample + bit * samples_per_bit - 3, 0, bits >> (8 - bit) & 1);
                set(frame.sample + bit * samples_per_bit, 1, bits >> (8 - bit) & 1);
            }
        }
    }
    return text;
}

std::string as_ftrace(const Conversation& conversation, int bus) {
    std::string text = "# tracer: nop\n#\n";
    for (const Transfer& transfer : conversation) {
        const auto say = [&](const char* event, const std::string& fields) {
            text += fmt::format("  kworker/1:2-57   [001] ....   264.{:06}: {}: i2c-{} {}\n",
                                transfer.microseconds, event, bus, fields);
        };
        const std::string target = fmt::format("a={:03x}", transfer.address);
        const bool is_smbus = transfer.written.size() == 2;
        const std::string smbus =
            fmt::format("{} f=0000 c={:x} BYTE_DATA", target, transfer.written.front());
        if (is_smbus)
            say("smbus_write", fmt::format("{} l=1 [{:02x}]", smbus, transfer.written[1]));
        say("i2c_write", fmt::format("#0 {} f=0000 l={} [{:02x}]", target, transfer.written.size(),
                                     fmt::join(transfer.written, "-")));
        if (!transfer.read.empty()) {
            const std::string head = fmt::format("#1 {} f=0001 l={}", target, transfer.read.size());
            say("i2c_read", head);
            say("i2c_reply", fmt::format("{} [{:02x}]", head, fmt::join(transfer.read, "-")));
        }
        say("i2c_result", transfer.read.empty() ? "n=1 ret=1" : "n=2 ret=2");
        if (is_smbus) say("smbus_result", smbus + " wr res=0");
    }
    return text;
}

}  // namespace ledemu::test
