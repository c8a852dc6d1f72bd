#include "report/page_data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "core/constants.hpp"
#include "core/text.hpp"
#include "freeboard/core/error.hpp"
#include "portfolio/tables.hpp"
#include "results/results.hpp"

namespace freeboard {
namespace {

using nlohmann::json;

constexpr std::size_t most_detail_cells = 500'000;
constexpr std::size_t many_rows = 10'000;

bool covers_portfolio(const std::string& table) {
    return table == RankingRow::table.name || table == DiagnosticRow::table.name;
}

/// Texts in the order first seen, so that a column holds only their numbers.
struct Dictionary {
    std::vector<std::string> words;
    std::unordered_map<std::string, std::size_t> places;

    std::size_t place(const std::string& word) {
        const auto [entry, added] = places.try_emplace(word, words.size());
        if (added) {
            words.push_back(word);
        }
        return entry->second;
    }
};

template <class Use>
void for_each_row(const Store& store, const std::string& table, const Use& use) {
    store.for_each_block(table, [&](const Table& block) {
        for (std::size_t row = 0; row < block.rows(); ++row) {
            use(block, row);
        }
    });
}

/// Marks the sites whose rows fit, by rank and then in the study's order.
std::vector<bool> choose_detailed(const Store& store, Dictionary& sites) {
    struct Claim {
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
            if (table == RankingRow::table.name) {
                claims[site].rank = std::fmin(claims[site].rank, values_in(block, &RankingRow::rank)[row]);
            }
        });
    }
    std::ranges::stable_sort(claims, {}, &Claim::rank);
    std::vector<bool> chosen(claims.size());
    std::size_t cells = 0;
    for (auto claim = claims.begin(); claim != claims.end() && cells < most_detail_cells; ++claim) {
        chosen[claim->site] = true;
        cells += claim->cells;
    }
    return chosen;
}

/// Whether a column of the ranking can spare some digits.
bool is_estimate(const Column& column) {
    const Names exact{name_of(&RankingRow::rank), name_of(&RankingRow::latitude),
                      name_of(&RankingRow::longitude)};
    return std::ranges::count(exact, column.name) == 0 && column.long_name != varied_column_mark;
}

struct ColumnText {
    std::string cells;
    Dictionary dictionary;

    void add(const Column& column, std::size_t row, int digits) {
        if (column.is_text) {
            cells += std::to_string(dictionary.place(column.texts[row]));
        } else if (const double value = column.numbers[row]; std::isfinite(value)) {
            cells += fmt::format("{:.{}g}", value, digits);
        }
        cells += ' ';
    }
};

json pack_table(const Store& store, const std::string& name, const Dictionary& sites,
                const std::vector<bool>& wanted, bool whole_study) {
    const Table layout = store.read(name, 0, 0);
    const bool is_long_ranking = name == RankingRow::table.name && store.row_count(name) > many_rows;
    std::vector<int> digits;
    for (const Column& column : layout.columns) {
        digits.push_back(is_long_ranking && is_estimate(column) ? 4 : 9);
    }
    std::vector<ColumnText> texts(layout.columns.size());
    std::vector<std::size_t> site_of_row;
    for_each_row(store, name, [&](const Table& block, std::size_t row) {
        const std::size_t site = sites.places.at(block.columns[0].texts[row]);
        const bool bought =
            name == UpgradeRow::table.name && !std::isnan(values_in(block, &UpgradeRow::order)[row]);
        if (wanted[site] || (whole_study && (covers_portfolio(name) || bought))) {
            site_of_row.push_back(site);
            for (std::size_t i = 1; i < texts.size(); ++i) {
                texts[i].add(block.columns[i], row, digits[i]);
            }
        }
    });
    json table{{"sites", site_of_row}, {"columns", json::array()}};
    for (std::size_t i = 1; i < texts.size(); ++i) {
        const Column& column = layout.columns[i];
        table["columns"].push_back({{"name", column.name},
                                    {"units", column.units},
                                    {"about", column.long_name},
                                    {"varied", column.long_name == varied_column_mark},
                                    {"cells", texts[i].cells},
                                    {"words", column.is_text ? json(texts[i].dictionary.words) : json()}});
    }
    return table;
}

}  // namespace

json page_data(const Store& store, const std::string& site) {
    const Provenance& from = store.provenance();
    Dictionary sites;
    for (const auto line : split_lines(from.site_fingerprints)) {
        sites.place(std::string(line.substr(line.find("  ") + 2)));
    }
    std::vector<bool> detailed(sites.words.size());
    if (site.empty()) {
        detailed = choose_detailed(store, sites);
    } else if (sites.places.contains(site)) {
        detailed[sites.place(site)] = true;
    } else {
        const auto shown = static_cast<long>(std::min<std::size_t>(sites.words.size(), 30));
        throw InputError(fmt::format("the store has no site \"{}\"; {}", site,
                                     suggest(site, Names(sites.words.begin(), sites.words.begin() + shown))));
    }
    json data{{"title", from.title},
              {"version", from.program_version},
              {"seed", std::to_string(from.seed)},
              {"study", from.study_text.substr(0, 200'000)},
              {"studyIsCut", from.study_text.size() > 200'000},
              {"warnings", from.study_warnings},
              {"inputs", from.input_sha256},
              {"sites", sites.words},
              {"detailed", std::vector<int>(detailed.begin(), detailed.end())},
              {"only", site.empty() ? json() : json(sites.place(site))}};
    for (const auto& name : store.table_names()) {
        data["tables"][name] = pack_table(store, name, sites, detailed, site.empty());
    }
    return data;
}

}  // namespace freeboard
