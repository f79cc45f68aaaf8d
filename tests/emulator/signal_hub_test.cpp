#include "emulator/signal_hub.hpp"

#include <gmock/gmock.h>

namespace ledemu {
namespace {

using testing::ElementsAre;
using testing::Pair;

class Recorder : public Listener {
public:
    explicit Recorder(std::vector<SignalId> signals) : signals_(std::move(signals)) {}

    std::vector<SignalId> wanted() const override { return signals_; }
    void begin(Time /*time*/, std::span<const Value> values) override {
        first = values[signals_.front()];
    }
    void receive(std::span<const Change> changes) override {
        for (const Change& change : changes) {
            heard.emplace_back(change.time / microseconds(1), change.value);
        }
    }
    void end(Time /*time*/) override {}

    Value first = -1;
    std::vector<std::pair<std::int64_t, Value>> heard;

private:
    std::vector<SignalId> signals_;
};

TEST(SignalHub, PassesOnOnlyRealChangesOfWantedSignals) {
    SignalHub hub{Time()};
    const SignalId wanted = hub.declare("a", signal_type::byte);
    const SignalId other = hub.declare("b", signal_type::byte);
    hub.set(wanted, 7);
    Recorder listener(std::vector{wanted});
    hub.add(listener);
    hub.advance_to(microseconds(3));
    hub.set(wanted, 7);
    hub.set(other, 1);
    hub.set(wanted, 8);
    hub.remove(listener);
    EXPECT_EQ(listener.first, 7);
    EXPECT_THAT(listener.heard, ElementsAre(Pair(3, 8)));
}

TEST(SignalHub, AGatedWaveIsHighOnlyWhileBothAre) {
    SignalHub hub{Time()};
    const SignalId pin = hub.declare("pin", signal_type::wire);
    Recorder listener(std::vector{pin});
    hub.add(listener);
    hub.set_wave(pin, {.frequency = hertz(1000), .width = 500'000},
                 {.frequency = hertz(250), .width = 300'000});
    hub.advance_to(milliseconds(4));
    hub.remove(listener);
    EXPECT_THAT(listener.heard,
                ElementsAre(Pair(0, 1), Pair(500, 0), Pair(1000, 1), Pair(1200, 0)));
}

TEST(SignalHub, AnUnheardWaveCanStillBeRead) {
    SignalHub hub{Time()};
    const SignalId pin = hub.declare("pin", signal_type::wire);
    hub.set_wave(pin, {.frequency = hertz(1000), .width = 500'000});
    hub.advance_to(days(100) + microseconds(600));
    EXPECT_EQ(hub.value(pin), 0);
    EXPECT_EQ(hub.next_edge(pin), days(100) + milliseconds(1));
}

TEST(SignalHub, WhatIsHeldComesOutInTimeOrder) {
    SignalHub hub{Time()};
    const SignalId level = hub.declare("level", signal_type::byte);
    const SignalId pin = hub.declare("pin", signal_type::wire);
    Recorder listener({level, pin});
    hub.add(listener);

    hub.hold();
    for (const int time_us : {100, 700, 1300}) {
        hub.advance_to(microseconds(time_us));
        hub.set(level, time_us / 10);
    }
    hub.advance_to(Time());
    hub.set_wave(pin, {.frequency = hertz(1000), .width = 500'000});
    hub.advance_to(microseconds(1100));
    hub.set_wave(pin, {.frequency = hertz(1000), .width = 200'000});
    hub.flush();
    EXPECT_THAT(listener.heard, testing::IsEmpty());

    hub.release(milliseconds(2));
    hub.flush();
    EXPECT_THAT(listener.heard, ElementsAre(Pair(0, 1), Pair(100, 10), Pair(500, 0), Pair(700, 70),
                                            Pair(1000, 1), Pair(1200, 0), Pair(1300, 130)));
}

TEST(SignalHub, HoldsAWaveAndNotItsEdges) {
    SignalHub hub{Time()};
    const SignalId pin = hub.declare("pin", signal_type::wire);
    Recorder listener(std::vector{pin});
    hub.add(listener);
    hub.hold();
    hub.set_wave(pin, {.frequency = hertz(100'000), .width = 500'000});
    hub.advance_to(seconds(1));
    EXPECT_FALSE(hub.is_full());
    hub.release(seconds(1));
    hub.flush();
    EXPECT_EQ(listener.heard.size(), 200'000);
}

TEST(SignalHub, AnyNumberOfWavesMaySwitchAtOnce) {
    constexpr int pins = 600;
    SignalHub hub{Time()};
    std::vector<SignalId> signals(pins);
    for (SignalId& signal : signals) signal = hub.declare("pin", signal_type::wire);
    Recorder listener(signals);
    hub.add(listener);
    for (const SignalId signal : signals) {
        hub.set_wave(signal, {.frequency = hertz(1000), .width = 500'000});
    }
    hub.advance_to(microseconds(600));
    hub.flush();
    EXPECT_THAT(listener.heard, testing::Contains(Pair(500, 0)).Times(pins));
}

}  // namespace
}  // namespace ledemu
