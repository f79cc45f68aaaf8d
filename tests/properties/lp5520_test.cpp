// The properties again, on scripts that take the LP5520 through its modes. Scripts for any chip
// seldom outlast its start-up. With tick stepping it sleeps through nothing, so these hold its
// shortcuts on BRC and in the ADC to the long way.

#include <gtest/gtest.h>

#include <set>

#include "chips/catalogue.hpp"
#include "player.hpp"

namespace ledemu::test {
namespace {

/// Writes a script of episodes, each of which is something that a host would do.
class Lp5520Author {
public:
    explicit Lp5520Author(Gene seed) : dice_(seed) {
        for (int count = 0; count < 12; ++count) {
            add_episode();
            wait(dice_.one_in(8) ? 600'000 : 60'000);
            script_.actions.push_back(random_action(script_.chips, dice_.below(1 << 30)));
        }
    }

    const Script& script() const { return script_; }

private:
    void add_episode() {
        switch (dice_.below(8)) {
            case 0: return drive_by_registers(dice_.below(0x40));
            case 1: return drive_by_registers(0x2F | dice_.below(2) << 4);
            case 2: return trigger_sequences();
            case 3:
            case 4: return dim_by_brc();
            case 5: return calibrate();
            case 6: return change_the_weather();
            default: return reset_and_choose_a_bus();
        }
    }

    void drive_by_registers(int rgb_control) {
        write(0x04, {0x08 | dice_.below(8), dice_.below(32), 0x03 | dice_.below(0x40)});
        write(0x00, {rgb_control});
    }

    void trigger_sequences() {
        drive_by_registers(0x0F | (1 + dice_.below(3)) << 6 | dice_.below(4) << 4);
        for (const char* pin : {"PWMR", "PWMG", "PWMB"}) {
            set(pin, {.frequency = hertz(100), .duty = dice_.below(full_duty)});
            wait(5000);
        }
    }

    // Half of the changes come just as a cycle ends.
    void dim_by_brc() {
        write(0x04, {0x00});
        for (int count = 1 + dice_.below(6); count > 0; --count) {
            const Frequency frequency = hertz(dice_.one_in(2) ? 2000 : 20 + dice_.below(5000));
            set("BRC", dice_.one_in(3)
                           ? Stimulus{.value = static_cast<double>(dice_.below(2))}
                           : Stimulus{.frequency = frequency, .duty = dice_.below(full_duty)});
            wait(dice_.one_in(2) ? 1500 : 30'000, dice_.one_in(2) ? 500 : 1);
        }
        if (dice_.one_in(2)) set("BRC", {});
    }

    void calibrate() {
        const int page = dice_.below(4);
        write(0x00, {0x00});
        write(0x04, {0x08, 0x12, 0x01});
        wait(40'000);
        for (const int command : {0x40, 0x20}) {
            write(0x0D, {command | page});
            write(0x0D, {page});
            wait(400'000);
            std::vector<int> bytes(32);
            for (int& byte : bytes) byte = dice_.below(256);
            write(0x40, bytes);
        }
    }

    void change_the_weather() {
        set("temperature", {.value = dice_.between(-50, 170)});
        set("S2_IN", {.value = dice_.between(0, 2.8)});
        if (dice_.one_in(2)) return;
        script_.actions.back().kind = Action::Kind::ramp_input;
        script_.actions.back().duration = milliseconds(dice_.below(20));
    }

    void reset_and_choose_a_bus() {
        uses_spi_ = dice_.one_in(2);
        set("NRST", {});
        set("IFSEL", {.value = uses_spi_ ? 1.0 : 0.0});
        wait(100);
        set("NRST", {.value = 1});
    }

    void write(Byte address, const std::vector<int>& bytes) {
        script_.actions.push_back(
            {.kind = uses_spi_ ? Action::Kind::spi_write : Action::Kind::write,
             .address = address,
             .bytes = {bytes.begin(), bytes.end()}});
    }

    void set(std::string_view input, const Stimulus& stimulus) {
        script_.actions.push_back({.kind = Action::Kind::set_input,
                                   .input = script_.chips[0]->find_input(input).value_or(0),
                                   .stimulus = stimulus});
    }

    void wait(int most_us, int multiple_us = 1) {
        script_.actions.push_back(
            {.duration = microseconds(dice_.below(most_us) / multiple_us * multiple_us)});
    }

    Dice dice_;
    Script script_{{find_chip("lp5520")}, {Program()}};
    bool uses_spi_ = false;
};

constexpr Gene lp5520_scripts = 16;

TEST(Lp5520Scripts, PlayTheSameInEveryManner) {
    for (Gene seed = 0; seed < lp5520_scripts; ++seed) {
        const Script script = Lp5520Author(seed).script();
        const Outcome expected = play(script, {});
        const Manner in_glimpses{.listening = Manner::Listening::to_some,
                                 .in_pieces = true,
                                 .reads_signals = true,
                                 .gene = seed};
        for (const Manner& manner : {Manner{.stepping = Stepping::tick}, in_glimpses}) {
            ASSERT_EQ(difference(expected, play(script, manner)), "") << script;
        }
        ASSERT_EQ(play(script, {.checks_promises = true}).broken_promises, Texts()) << script;
    }
}

TEST(Lp5520Scripts, ReachEveryMode) {
    std::set<std::pair<std::string, Value>> reached;
    for (Gene seed = 0; seed < lp5520_scripts; ++seed) {
        for (const Outcome::Trace& trace : play(Lp5520Author(seed).script(), {}).traces) {
            if (!trace.changes || trace.signal.ends_with(".pwm")) continue;
            for (const Change& change : *trace.changes) reached.emplace(trace.signal, change.value);
        }
    }
    for (const auto& [signal, values] : {std::pair{"rgb.mode", 4},
                                         {"boost.mode", 5},
                                         {"eeprom.state", 3},
                                         {"power.state", 4},
                                         {"rgb.fading", 2}}) {
        for (Value value = 0; value < values; ++value) {
            EXPECT_TRUE(reached.contains({signal, value})) << signal << ' ' << value;
        }
    }
    for (int step = 0; step < 8; ++step) {
        EXPECT_TRUE(reached.contains({"rgb.intensity_pct", duty_of(1 << step, 128)})) << step;
    }
}

}  // namespace
}  // namespace ledemu::test
