#include "emulator/signal_hub.hpp"

#include <gmock/gmock.h>

namespace ledemu {
namespace {

using testing::ElementsAre;
using testing::Pair;

class OneSignal : public Listener {
public:
    explicit OneSignal(SignalId signal) : signal_(signal) {}

    std::vector<SignalId> wanted() const override { return {signal_}; }
    void begin(Time /*time*/, std::span<const Value> values) override { first = values[signal_]; }
    void receive(std::span<const Change> changes) override {
        for (const Change& change : changes) {
            heard.emplace_back(change.time / microseconds(1), change.value);
        }
    }
    void end(Time /*time*/) override {}

    Value first = -1;
    std::vector<std::pair<std::int64_t, Value>> heard;

private:
    SignalId signal_;
};

TEST(SignalHub, PassesOnOnlyRealChangesOfWantedSignals) {
    SignalHub hub{Time()};
    const SignalId wanted = hub.declare("a", signal_type::byte);
    const SignalId other = hub.declare("b", signal_type::byte);
    hub.set(wanted, 7);
    OneSignal listener(wanted);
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
    OneSignal listener(pin);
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

}  // namespace
}  // namespace ledemu
