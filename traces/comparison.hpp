#pragma once

#include "traces/trace_reader.hpp"

namespace ledemu {

struct ComparisonOptions {
    /// Every value that one trace holds must be held by the other within this much time.
    Time time_tolerance;
    double value_tolerance = 0;

    /// Globs, as for `select_signals`. Without any, the traces must have the same signals.
    std::vector<std::string> signals;
};

struct Difference {
    enum class Kind { signals, start, value, end };

    /// What one trace says, and where.
    struct Side {
        std::string text;
        Location location;
    };

    Kind kind = Kind::value;
    Time time;           ///< Not for Kind::signals.
    std::string signal;  ///< For Kind::signals and Kind::value.
    Side expected;
    Side actual;
    std::string note;  ///< A likely cause, if one shows.

    /// A few lines for people.
    std::string report() const;
};

/// The first difference, if there is one. Neither reader may have advanced yet.
std::optional<Difference> compare_traces(TraceReader& expected, TraceReader& actual,
                                         const ComparisonOptions& options = {});

}  // namespace ledemu
