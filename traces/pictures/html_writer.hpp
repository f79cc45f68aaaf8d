#pragma once

#include "support/sink.hpp"
#include "traces/pictures/engine_log.hpp"
#include "traces/pictures/picture.hpp"

namespace ledemu {

/// Writes a page that plays the run when that ends: the files in page/, with the run as JSON.
class HtmlWriter final : public History {
public:
    /// `sink` and `logs` must outlive the writer. The logs may gain listings until the run ends.
    HtmlWriter(Sink& sink, Subject subject, std::span<const EngineLog> logs);

    void end(Time time) override;

private:
    Sink& sink_;
    Subject subject_;
    std::span<const EngineLog> logs_;
};

}  // namespace ledemu
