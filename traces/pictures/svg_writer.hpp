#pragma once

#include "support/sink.hpp"
#include "traces/pictures/picture.hpp"

namespace ledemu {

/// Writes a plot when the run ends: the light of each LED as a strip, above a lane for each signal.
/// Its size does not depend on the length of the run, and no peak is lost.
class SvgWriter final : public History {
public:
    /// `sink` must outlive the writer, and is its owner's to flush.
    SvgWriter(Sink& sink, Subject subject)
        : History(subject.needed()), sink_(sink), subject_(std::move(subject)) {}

    void end(Time time) override;

private:
    Sink& sink_;
    Subject subject_;
};

}  // namespace ledemu
