#include "run/batch/dispatcher.hpp"

#include "support/checks.hpp"

using namespace freeboard;

TEST_CASE("the dispatcher hands out each open item once, in batches that shrink") {
    std::vector<bool> done(1000);
    for (std::size_t item = 300; item < 340; ++item) {
        done[item] = true;
    }
    Dispatcher dispatcher(done, 4);
    std::vector<Batch> batches{dispatcher.next({0, 1000})};
    while (batches.back().count > 0) {
        for (std::size_t item = batches.back().first; item < batches.back().first + batches.back().count;
             ++item) {
            REQUIRE_FALSE(done[item]);
            done[item] = true;
        }
        batches.push_back(dispatcher.next({batches.back().count, 1000}));
    }
    CHECK(done == std::vector<bool>(1000, true));
    CHECK(dispatcher.completed() == 1000);
    CHECK(batches.front().count == 60);
    CHECK(batches[batches.size() - 2].count == 1);
}
