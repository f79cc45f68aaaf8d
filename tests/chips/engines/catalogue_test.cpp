#include "chips/catalogue.hpp"

#include "tests/chips/rig/datasheets.hpp"

namespace ledemu::test {
namespace {

TEST(Datasheets, CoverEveryChipWithEngines) {
    Texts in_catalogue;
    for (const ChipInfo* chip : all_chips()) {
        if (chip->instructions != nullptr) in_catalogue.push_back(chip->name);
    }
    Texts covered;
    for (const Datasheet& sheet : datasheets(on::all)) covered.emplace_back(sheet.name);
    std::sort(in_catalogue.begin(), in_catalogue.end());
    std::sort(covered.begin(), covered.end());
    EXPECT_EQ(covered, in_catalogue);
}

}  // namespace
}  // namespace ledemu::test
