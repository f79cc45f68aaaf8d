#include <filesystem>

#include "fuzz/targets.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

// The seeds, and each input that once showed a fault. A name says what must become of it.
TEST(KeptFuzzInputs, AreAcceptedOrRefusedAsTheirNamesSay) {
    for (const FuzzTarget& target : fuzz_targets()) {
        int accepted = 0;
        const std::string folder = source_path("fuzz/inputs/") + std::string(target.name);
        for (const auto& entry : std::filesystem::directory_iterator(folder)) {
            SCOPED_TRACE(entry.path());
            const bool is_good = !entry.path().filename().string().starts_with("refused-");
            EXPECT_EQ(target.run(contents_of(entry.path())), is_good);
            if (is_good) ++accepted;
        }
        EXPECT_GT(accepted, 0) << target.name << " has no seed";
    }
}

}  // namespace
}  // namespace ledemu::test
