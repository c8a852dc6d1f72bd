#include "front/report/page_data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "analyses/analysis_kind.hpp"
#include "core/constants.hpp"
#include "core/plain_words.hpp"
#include "core/results/results.hpp"
#include "core/text.hpp"
#include "freeboard/core/error.hpp"
#include "front/report/packed_column.hpp"
#include "risk/portfolio/tables.hpp"
#include "sites/inventory/tables.hpp"
#include "sites/portfolio/read_portfolio.hpp"

namespace freeboard::inline front {
namespace {

using nlohmann::json;

constexpr std::size_t most_detail_cells = 500'000;
/// A calibrated dam is explained without its other tables, so few such dams keep them.
constexpr std::size_t most_calibrated_cells = 50'000;
constexpr std::size_t many_rows = 10'000;

/// Whether the page has this table's rows for every site.
bool covers_portfolio(const std::string& table) {
    return table == RankingRow::table.name || table == DiagnosticRow::table.name ||
           table == ScreeningRow::table.name || table == DataCheckRow::table.name;
}

bool is_page_wide(const std::string& table) {
    return std::ranges::any_of(analysis_kinds(), [&](const AnalysisKind& kind) {
        return std::ranges::count(kind.page_wide_tables, table) > 0;
    });
}

/// Whether the budget buys this upgrade, or holds it back for doubt.
bool is_listed_upgrade(const Table& block, std::size_t row) {
    return !std::isnan(values_in(block, &UpgradeRow::order)[row]) ||
           values_in(block, &UpgradeRow::in_doubt)[row] > 0;
}

template <class Use>
void for_each_row(const Store& store, const std::string& table, const Use& use) {
    store.for_each_block(table, [&](const Table& block) {
        for (std::size_t row = 0; row < block.rows(); ++row) {
            use(block, row);
        }
    });
}

/// Marks the sites whose rows fit: calibrated dams last, then by rank, and then in the study's order.
std::vector<bool> choose_detailed(const Store& store, Dictionary& sites) {
    struct Claim {
        bool is_calibrated = false;
        double rank = infinity;
        std::size_t site = 0;
        std::size_t cells = 0;
    };
    std::vector<Claim> claims(sites.words.size());
    for (const auto& table : store.table_names()) {
        for_each_row(store, table, [&](const Table& block, std::size_t row) {
            const std::size_t site = sites.places.at(block.columns[0].texts[row]);
            claims[site].site = site;
            claims[site].cells += covers_portfolio(table) ? 0 : block.columns.size();
            claims[site].is_calibrated |= table == ScreeningRow::table.name;
            if (table == RankingRow::table.name) {
                claims[site].rank = std::fmin(claims[site].rank, values_in(block, &RankingRow::rank)[row]);
            }
        });
    }
    std::ranges::stable_sort(claims, {},
                             [](const Claim& claim) { return std::tuple(claim.is_calibrated, claim.rank); });
    std::vector<bool> chosen(claims.size());
    std::size_t cells = 0;
    for (const Claim& claim : claims) {
        if (cells < (claim.is_calibrated ? most_calibrated_cells : most_detail_cells)) {
            chosen[claim.site] = true;
            cells += claim.cells;
        }
    }
    return chosen;
}

/// A long table of the whole portfolio keeps one digit more of its estimates than the page shows.
int digits_of(const Column& column, bool is_long) {
    const Names exact{name_of(&RankingRow::rank), name_of(&ScreeningRow::year_completed),
                      name_of(&DataCheckRow::reported), name_of(&DataCheckRow::used)};
    if (!is_long || std::ranges::count(exact, column.name) > 0 || column.long_name == varied_column_mark) {
        return 9;
    }
    const bool is_place =
        column.name == name_of(&RankingRow::latitude) || column.name == name_of(&RankingRow::longitude);
    return is_place ? 7 : 3;
}

/// Only the rows of the `sites` are packed, and of most tables only those that are `wanted`.
json pack_table(const Store& store, const std::string& name, const Dictionary& sites,
                const std::vector<bool>& wanted, bool whole_study) {
    const Table layout = store.read(name, 0, 0);
    const bool is_whole = whole_study && (covers_portfolio(name) || is_page_wide(name));
    const bool lists_upgrades = whole_study && name == UpgradeRow::table.name;
    std::vector<int> digits;
    for (const Column& column : layout.columns) {
        digits.push_back(digits_of(column, is_whole && store.row_count(name) > many_rows));
    }
    // The first holds the step from one row's site to the next's, which is nearly always the same.
    std::vector<PackedColumn> packs(layout.columns.size());
    std::size_t last_site = 0;
    std::size_t rows = 0;
    for_each_row(store, name, [&](const Table& block, std::size_t row) {
        const auto found = sites.places.find(block.columns[0].texts[row]);
        if (found == sites.places.end()) {
            return;
        }
        const std::size_t site = found->second;
        if (!(wanted[site] || is_whole || (lists_upgrades && is_listed_upgrade(block, row)))) {
            return;
        }
        packs[0].add(static_cast<double>(site) - static_cast<double>(last_site), 9);
        last_site = site;
        ++rows;
        for (std::size_t i = 1; i < packs.size(); ++i) {
            if (const Column& column = block.columns[i]; column.is_text) {
                packs[i].add(column.texts[row]);
            } else {
                packs[i].add(column.numbers[row], digits[i]);
            }
        }
    });
    json table{{"length", rows}, {"siteSteps", packs[0].packed(false)}, {"columns", json::array()}};
    for (std::size_t i = 1; i < packs.size(); ++i) {
        const Column& column = layout.columns[i];
        // The name of an input that only other sites vary is theirs.
        if (!whole_study && column.long_name == varied_column_mark && packs[i].is_blank()) {
            continue;
        }
        json packed = packs[i].packed(column.is_text);
        packed.update({{"name", column.name},
                       {"units", column.units},
                       {"about", column.long_name},
                       {"isPlain", holds_own_names(column.name)},
                       {"varied", column.long_name == varied_column_mark}});
        table["columns"].push_back(std::move(packed));
    }
    return table;
}

/// By hazard class. No table holds them, so they are read again from the study that the store keeps.
json assumed_lives(const std::string& study_text) {
    InputFiles none;
    ReadContext context(none);
    const Portfolio portfolio =
        read_portfolio(Field(parse_yaml(study_text, "the store's study"), "", context));
    json lives;
    for (std::size_t i = 0; i < hazard_names().size(); ++i) {
        lives[std::string(hazard_names()[i])] = portfolio.assumed_life_loss[i];
    }
    return lives;
}

/// The study's title, text, files and warnings may each name any site, so one site's page has none of them.
json about_study(const Provenance& from, bool whole_study) {
    if (whole_study) {
        return {{"title", from.title},
                {"study", from.study_text.substr(0, 200'000)},
                {"studyIsCut", from.study_text.size() > 200'000},
                {"warnings", from.study_warnings},
                {"inputs", from.input_sha256}};
    }
    const std::size_t warnings = std::ranges::count(from.study_warnings, '\n');
    return {{"warnings", warnings == 0
                             ? ""
                             : fmt::format("The study as a whole has {}, which only its full report gives.",
                                           counted(warnings, "warning"))}};
}

}  // namespace

json page_data(const Store& store, const std::string& site) {
    const Provenance& from = store.provenance();
    Dictionary sites;
    for (const auto line : split_lines(from.site_fingerprints)) {
        sites.place(std::string(line.substr(line.find("  ") + 2)));
    }
    if (!site.empty()) {
        if (!sites.places.contains(site)) {
            const auto shown = static_cast<long>(std::min<std::size_t>(sites.words.size(), 30));
            throw InputError(
                fmt::format("the store has no site \"{}\"; {}", site,
                            suggest(site, Names(sites.words.begin(), sites.words.begin() + shown))));
        }
        sites = {};
        sites.place(site);
    }
    const std::vector<bool> detailed = site.empty() ? choose_detailed(store, sites) : std::vector{true};
    json data = about_study(from, site.empty());
    data.update({{"version", from.program_version},
                 {"seed", std::to_string(from.seed)},
                 {"codeDigits", code_digits},
                 {"sites", sites.words},
                 {"detailed", std::vector<int>(detailed.begin(), detailed.end())},
                 {"only", site.empty() ? json() : json(0)},
                 {"tables", json::object()}});
    for (const auto& name : store.table_names()) {
        if (json table = pack_table(store, name, sites, detailed, site.empty());
            site.empty() || table["length"] > 0) {
            data["tables"][name] = std::move(table);
        }
    }
    if (data["tables"].contains(std::string(ScreeningRow::table.name))) {
        data["assumedLives"] = assumed_lives(from.study_text);
    }
    return data;
}

}  // namespace freeboard::inline front
