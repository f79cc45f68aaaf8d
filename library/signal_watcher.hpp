#pragma once

#include "emulator/signal_hub.hpp"
#include "ledemu/ledemu.h"
#include "traces/coalescer.hpp"

namespace ledemu::library {

/// Calls a user's function for each change of some signals.
class SignalWatcher final : public Listener {
public:
    SignalWatcher(const SignalHub& signals, Selection selection, ledemu_signal_callback callback,
                  void* context)
        : signals_(&signals),
          selection_(std::move(selection)),
          callback_(callback),
          context_(context) {}

    bool calls(ledemu_signal_callback callback, const void* context) const {
        return callback == callback_ && context == context_;
    }

    /// Reports the changes of the present instant without waiting for it to end.
    void deliver() { report(instants_.open_instant()); }

    std::vector<SignalId> wanted() const override { return selection_; }
    void begin(Time time, std::span<const Value> values) override;
    void receive(std::span<const Change> changes) override;
    void end(Time /*time*/) override { deliver(); }

private:
    void report(const Coalescer::Instant& changes);

    const SignalHub* signals_;
    Selection selection_;
    ledemu_signal_callback callback_;
    void* context_;
    Coalescer instants_{instant};
    std::vector<Value> reported_;  ///< By signal.
};

}  // namespace ledemu::library
