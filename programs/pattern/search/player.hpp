#pragma once

#include "programs/pattern/search/task.hpp"

/// Plays code against the corridors. This is the search's own quick model of an engine; the result
/// is proved on the emulator. After a function has returned false, what it moved is of no more use.
namespace ledemu::patterns {

/// Plays for one lane, which is mapped whenever `mapping` has a bit of `lane`.
bool play_lane(const Corridor& corridor, Cursor& cursor, LaneMask lane, LaneMask& mapping,
               CodeView code);

bool play(const EngineTask& task, Position& position, CodeView code, Pass pass = Pass::first);

/// Lets time pass.
bool idle_until(const EngineTask& task, Position& position, CycleCount time,
                Pass pass = Pass::first);

/// Whether the guarantee holds for ever when the code starts anew every `period`.
bool repeats_within_corridors(const EngineTask& task, CodeView code, CycleCount period);

/// With the rows that its `map` actions need.
int words_of(const EngineTask& task, CodeView code);

}  // namespace ledemu::patterns
