#include "workloads.hpp"

#include <functional>

#include "chips/catalogue.hpp"

namespace ledemu::workloads {
namespace {

/// Each engine maps its row of three LEDs, then repeats `body` for ever.
ProgramSetup three_engines(const std::function<std::vector<Word>(int engine)>& body) {
    constexpr int first_row = 0x50;
    constexpr Word mux_map_addr = 0x9F80;
    constexpr Word branch_to_body = 0xA001;

    ProgramSetup setup{.chip = find_chip("lp55231")};
    std::vector<Word>& words = setup.program.words;
    for (int engine = 0; engine < max_engines; ++engine) {
        setup.program.starts[engine] = static_cast<int>(words.size());
        words.push_back(mux_map_addr | (first_row + engine));
        for (const Word word : body(engine)) words.push_back(word);
        words.push_back(branch_to_body);
    }
    words.resize(first_row);
    words.insert(words.end(), {0b000'000'111, 0b000'111'000, 0b111'000'000});
    return setup;
}

}  // namespace

ProgramSetup blinking() {
    return three_engines([](int) { return std::vector<Word>{0x40FF, 0x7E00, 0x4000, 0x7E00}; });
}

ProgramSetup ramps() {
    return three_engines([](int engine) {
        const auto step_time = static_cast<Word>((4 + engine) << 9);
        return std::vector<Word>{static_cast<Word>(step_time | 0x00FF),
                                 static_cast<Word>(step_time | 0x01FF)};
    });
}

ProgramSetup arithmetic() {
    return three_engines([](int) {
        std::vector<Word> body;
        for (int pair = 0; pair < 12; ++pair) body.insert(body.end(), {0x9101, 0x8460});
        return body;
    });
}

}  // namespace ledemu::workloads
