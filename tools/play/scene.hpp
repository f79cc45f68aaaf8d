#pragma once

#include <deque>

#include "tools/play/canvas.hpp"

namespace ledemu {

/// All that one frame of `ledemu play` shows.
struct Scene {
    struct LampView {
        std::string name;
        std::string reading;       ///< Its current.
        std::deque<Colour> trail;  ///< Its light in the latest frames, newest first. Never empty.
        bool has_lit = false;
    };

    struct EngineView {
        std::string name;
        std::string state;
        std::string instruction;
    };

    std::string title;
    std::string chips;
    std::string clock;
    std::string status;
    std::string keys;
    std::vector<LampView> lamps;
    std::vector<EngineView> engines;
    std::vector<std::string> messages;
};

/// Where room is short only lamps that have lit get a trail, and then the lamps shrink.
void draw_scene(const Scene& scene, Canvas& canvas);

}  // namespace ledemu
