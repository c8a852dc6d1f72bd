#include <array>

#include <filesystem>
#include <random>

#include "fuzz/readers.hpp"
#include "input/tables/input_files.hpp"
#include "support/checks.hpp"

namespace freeboard {
namespace {

std::string mutated(std::string bytes, std::mt19937& random) {
    constexpr std::array words{"",  "\n", "\t", ",", "\"", "-",   "0",    "1e308",      ": ",
                               "[", "*a", "#",  ".", "é",  "nan", "\xff", "99999999999"};
    for (auto edits = 1 + random() % 3; edits > 0; --edits) {
        const std::size_t place = random() % bytes.size();
        const std::size_t length = random() % 4;
        bytes.replace(place, length, words[random() % words.size()]);
    }
    return bytes;
}

TEST_CASE("a damaged file is read soundly or refused with a cause") {
    const std::string reader =
        GENERATE("table", "rdb", "watstore", "usgs_api", "canada", "nrfa", "bom", "grdc", "peakfq", "study");
    std::size_t refused = 0;
    for (const auto& seed : std::filesystem::directory_iterator(FUZZ_SEEDS "/" + reader)) {
        const std::string bytes = InputFiles().read(seed.path());
        CAPTURE(seed.path());
        // This seed is a week of days, which is read but is too short to be a record.
        REQUIRE(try_reader(reader, bytes) == (seed.path().filename() != "days.csv"));
        std::mt19937 random(7);
        for (int round = 0; round < 300; ++round) {
            const std::string damaged = mutated(bytes, random);
            CAPTURE(damaged);
            REQUIRE_NOTHROW(refused += try_reader(reader, damaged) ? 0 : 1);
        }
    }
    CHECK(refused > 0);
}

}  // namespace
}  // namespace freeboard
