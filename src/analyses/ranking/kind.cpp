// How `ranking` joins the program: its reader, its tables and its summary.
#include "analyses/analysis_kind.hpp"
#include "analyses/ranking/ranking.hpp"
#include "risk/portfolio/tables.hpp"
#include "sites/inventory/tables.hpp"

namespace freeboard::inline analyses {

AnalysisKind ranking_analysis() {
    const Highlight ranking{.table = RankingRow::table,
                            .columns = {{&RankingRow::rank},
                                        {&RankingRow::name},
                                        {&RankingRow::hazard},
                                        {&RankingRow::probability, 2},
                                        {&RankingRow::lower, 2},
                                        {&RankingRow::upper, 2},
                                        {&RankingRow::reported_probability, 2},
                                        {&RankingRow::evidence},
                                        {&RankingRow::life_loss, 2},
                                        {&RankingRow::limits}},
                            .suits = Highlight::Suits::several_dams,
                            .caption = "the first by rank",
                            .ranked_by = name_of(&RankingRow::rank),
                            .lowest_first = true};
    const Highlight upgrades{.table = UpgradeRow::table,
                             .columns = {{&UpgradeRow::order},
                                         {&UpgradeRow::interest_rate},
                                         {&UpgradeRow::upgrade},
                                         {&UpgradeRow::cost, 4},
                                         {&UpgradeRow::risk_reduction, 2}},
                             .caption = "the first to do",
                             .ranked_by = name_of(&UpgradeRow::order),
                             .lowest_first = true};
    const Highlight checks{.table = DataCheckRow::table,
                           .columns = {{&DataCheckRow::code},
                                       {&DataCheckRow::attribute},
                                       {&DataCheckRow::reported, 3},
                                       {&DataCheckRow::used, 3},
                                       {&DataCheckRow::priority, 2}},
                           .caption = "the first to check",
                           .ranked_by = name_of(&DataCheckRow::priority)};
    return {
        .reader = read_ranking,
        .tables = {definition_of<FnRow>(), definition_of<RankingRow>(), definition_of<UpgradeRow>(),
                   definition_of<PackageRow>(), definition_of<ScreeningRow>(), definition_of<DataCheckRow>()},
        .highlights = {ranking, checks, upgrades},
        .codes = codes_in(check_codes),
        .always_runs = true,
        .screen = screen_ranking,
        .check_inventory = check_inventory_for_ranking,
        .serves = asks_for_year};
}

}  // namespace freeboard::inline analyses
