#pragma once

#include "chips/blocks/reporter.hpp"

namespace ledemu {

/// What all the chips are: registers behind an I2C interface, inputs, and blocks that follow them.
///
/// Whenever something happens, be it a bus byte, an input or a deadline, the chip calls `settle`,
/// which works out everything that follows. Between those calls nothing changes. Settling twice
/// must be the same as settling once. An override replaces its default and need not call it.
class RegisterChip : public Chip {
public:
    /// What ChipInfo::make points to.
    template <typename Model, const auto&... description>
    static std::unique_ptr<Chip> make(const Socket& socket) {
        auto chip = std::make_unique<Model>(socket, description...);
        RegisterChip& base = *chip;
        base.reset();
        base.update();
        base.publish_all();
        return chip;
    }

    const ChipInfo& info() const final { return *info_; }

    void run_until(Time end, Stepping stepping) override;
    Time next_change(Stepping /*stepping*/) const override { return deadline_; }

    bool i2c_start(Byte address, bool reading) override;
    bool i2c_write(Byte value) final;
    Byte i2c_read() final;
    void i2c_stop() final { transfer_ = Transfer::none; }
    Byte i2c_address() const final;
    Byte i2c_pointer() const final { return pointer_; }

    void set_input(InputId input, const Stimulus& stimulus) final;
    const Stimulus& input(InputId input) const final { return inputs_[input].stimulus; }

    void publish_all() override;
    Byte peek(Byte address) const override { return stored(address); }

protected:
    explicit RegisterChip(const Socket& socket);

    /// Brings all state up to date with the registers, the inputs and the time.
    virtual void settle() = 0;

    /// Sets the chip's signals after it has settled. It may leave out those that nobody hears.
    virtual void publish() = 0;

    /// When the chip must next settle of its own accord, or `never`.
    virtual Time next_deadline() const = 0;

    /// Warns of settings that keep an LED dark. A driver passes through such settings on its way,
    /// so this is called only once it has stopped writing for a while, or has written for long.
    virtual void review() {}

    /// Restores what a power-on reset does.
    virtual void reset() { registers_.reset(); }

    /// False while the I2C interface is dead.
    virtual bool answers_i2c() const = 0;

    /// A write from the host. Returns whether the chip acknowledges it.
    virtual bool write_register(Byte address, Byte value) {
        store(address, value);
        return true;
    }

    /// The side effects of a read from the host. `peek` has given the value.
    virtual void note_read(Byte address) { registers_.read(address); }

    /// Where a transfer goes after this register.
    enum class Increment { advances, stays, switched_off };
    virtual Increment increment_from(Byte /*address*/, bool /*reading*/) const {
        return Increment::advances;
    }

    /// Called before the chip settles with the input's new value.
    virtual void note_input(InputId /*input*/, const Stimulus& /*before*/) {}

    /// Settles and publishes. Only a subclass with events of its own needs to call it.
    void update();

    /// A plain register of the table. `store` follows its access rules and warns of a breach.
    Byte stored(Byte address) const { return registers_[Field{address, 0xFF}]; }
    void store(Byte address, Byte value);

    /// A register access with all that follows from it, for any bus.
    bool host_write(Byte address, Byte value);
    Byte host_read(Byte address);

    Time now() const { return now_; }
    Time deadline() const { return deadline_; }

    /// True from a write until the host is taken to be done, which is when `review` resumes.
    bool host_is_busy() const { return host_busy_.running(); }

    /// Moves the chip to a time at which it has nothing to do, or to one at which it acts.
    void pass_to(Time time) { now_ = time; }
    void act_at(Time time) {
        now_ = time;
        signals_->advance_to(time);
    }

    /// The register at which the present I2C transfer began.
    Byte transfer_start() const { return transfer_start_; }

    /// Whether the present byte goes to the same register as the one before it.
    bool transfer_is_stuck() const { return increment_ != Increment::advances; }

    /// The chip must have an input of that name.
    InputId input_named(std::string_view name) const { return info_->find_input(name).value(); }
    double value_of(InputId input) const { return inputs_[input].stimulus.value; }
    bool is_high(InputId input) const { return inputs_[input].stimulus.high(); }

    /// A wave on an input begins its first cycle when it is applied.
    Wave wave_of(InputId input) const { return inputs_[input].stimulus.wave(inputs_[input].since); }

    RegisterFile& registers() { return registers_; }
    const RegisterFile& registers() const { return registers_; }
    SignalHub& signals() const { return *signals_; }
    const Reporter& reporter() const { return reporter_; }
    std::string describe(Byte address) const { return info_->registers.describe(address); }

private:
    enum class Transfer { none, pointer, writing, reading };

    struct Input {
        Stimulus stimulus;
        Time since;
        std::optional<SignalId> signal;
    };

    void check_burst() const;
    void advance_pointer();
    void publish_input(InputId input);

    const ChipInfo* info_;
    SignalHub* signals_;
    Reporter reporter_;
    RegisterFile registers_;
    std::vector<Input> inputs_;
    std::vector<InputId> address_pins_;

    Time now_;
    Time deadline_ = never;
    Timer host_busy_;
    Time host_began_;

    Transfer transfer_ = Transfer::none;
    Byte pointer_ = 0;
    Byte transfer_start_ = 0;
    Increment increment_ = Increment::advances;  ///< After the last byte of this transfer.
};

}  // namespace ledemu
