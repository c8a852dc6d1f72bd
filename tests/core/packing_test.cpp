#include "core/packing.hpp"

#include "support/checks.hpp"

using namespace freeboard;

TEST_CASE("counts are packed as LEB128, and bytes that end too soon are refused") {
    std::string bytes;
    // The example of the DWARF 4 standard, figure 22.
    pack_count(bytes, 12857);
    CHECK(bytes == "\xb9\x64");
    pack_count(bytes, UINT64_MAX);
    pack_text(bytes, std::string(128, '\0'));

    Unpacker packed(bytes);
    CHECK(packed.count() == 12857);
    CHECK(packed.count() == UINT64_MAX);
    CHECK(packed.text() == std::string(128, '\0'));
    CHECK(packed.at_end());
    CHECK_THROWS_AS(packed.count(), std::out_of_range);
    CHECK_THROWS_AS(Unpacker("\3ab").text(), std::out_of_range);
}
