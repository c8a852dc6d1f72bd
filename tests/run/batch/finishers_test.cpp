#include <cmath>

#include "risk/portfolio/ranking.hpp"
#include "risk/portfolio/upgrade_choice.hpp"
#include "support/checks.hpp"

using namespace freeboard;

namespace {

template <class Row>
Table table_of(const std::string& site, const Row& row) {
    Results results(site, UnitSystem::si);
    results.add(row);
    return results.tables().front();
}

}  // namespace

TEST_CASE("ranks are found over all blocks") {
    const auto ranker = make_ranker(Portfolio{});
    for (const auto& [hazard, chance] :
         {std::pair{"low", 0.1}, {"high", 1e-5}, {"low", 0.2}, {"high", 1e-4}}) {
        ranker->take(table_of("dam", RankingRow{.hazard = hazard, .failure_probability = chance}));
    }
    ranker->finish();
    CHECK(ranker->values("rank") == std::vector<double>{4, 2, 3, 1});
}

TEST_CASE("a dam whose options lie in two blocks still gets one of them") {
    const auto chooser = make_upgrade_chooser(10);
    const auto offer = [&](const char* site, double cost, double reduction) {
        chooser->take(
            table_of(site, UpgradeRow{.interest_rate = 0.05, .cost = cost, .risk_reduction = reduction}));
    };
    offer("a", 3, 0);
    offer("a", 4, 9);
    offer("a", 5, 10);
    offer("b", 5, 2);
    chooser->finish();
    const auto totals = chooser->values("cumulative_reduction");
    REQUIRE(totals.size() == 4);
    CHECK((std::isnan(totals[0]) && std::isnan(totals[1])));
    CHECK(totals[2] == 10);
    CHECK(totals[3] == 12);
}
