#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "core/text.hpp"
#include "records/record_file.hpp"

namespace freeboard {
namespace {

constexpr int first_month = 10;

struct CodeMeaning {
    char code;
    std::string_view warning;
};

constexpr std::array<CodeMeaning, 8> notable_codes{{
    {'1', "are daily means and so understate the peak (code 1)"},
    {'3', "came from a dam failure and are left out (code 3)"},
    {'4', "were below the recorded flow (code 4)"},
    {'5', "may be affected by regulation or diversion (code 5)"},
    {'6', "are affected by regulation or diversion, and are kept (code 6)"},
    {'8', "were above the recorded flow (code 8)"},
    {'C', "are affected by changes to the catchment, and are kept (code C)"},
    {'O', "were not gauged systematically and are left out (code O)"},
}};

class PeakFile {
public:
    explicit PeakFile(const std::string& path) {
        record_.path = path;
        record_.in_cfs = true;
    }

    struct Row {
        std::string_view station;
        std::string date;
        std::string_view flow;
        std::string_view codes;
        std::string_view highest_since;
    };

    void add(int line, const Row& row) {
        if (stations_.emplace(row.station).second && stations_.size() > 1) {
            fail(line,
                 fmt::format("a second station, {}, starts here; a record is one station's", row.station));
        }
        const auto date = parse_date(row.date);
        const auto flow = parse_number(row.flow);
        if (!date || (!flow && !row.flow.empty())) {
            fail(line, date ? fmt::format("the flow \"{}\" is not a number", row.flow)
                            : fmt::format("\"{}\" is not a date", row.date));
            return;
        }
        const int year = water_year(*date, first_month);
        if (!flow) {
            record_.years_without_value.push_back(year);
            return;
        }
        const auto has = [&](char code) { return row.codes.find(code) != std::string_view::npos; };
        record_.peaks.push_back({year, *flow, has('4') ? 0 : *flow, has('8') ? infinity : *flow, has('7'),
                                 has('3') || has('O'), std::string(row.codes), line});
        if (!row.highest_since.empty()) {
            record_.warnings.push_back(
                fmt::format("the peak of {} is the highest since {}, which a perception threshold could add",
                            year, row.highest_since));
        }
    }

    void fail(int line, const std::string& message) {
        problems_.push_back({record_.path, line, "", message});
    }
    void set_drainage_area(std::optional<double> area) { record_.drainage_area = area; }

    Record finish() {
        if (!problems_.empty()) {
            problems_.resize(std::min<std::size_t>(problems_.size(), 20));
            throw InputError(problems_);
        }
        for (const auto& [code, warning] : notable_codes) {
            std::vector<int> years;
            for (const Peak& peak : record_.peaks) {
                if (peak.codes.find(code) != std::string::npos) {
                    years.push_back(peak.year.value());
                }
            }
            if (!years.empty()) {
                record_.warnings.push_back(fmt::format("the peaks of {} {}", year_list(years), warning));
            }
        }
        return record_;
    }

private:
    Record record_;
    std::set<std::string, std::less<>> stations_;
    std::vector<Problem> problems_;
};

/// The line after the header, where there is one, gives the columns' widths and types.
bool is_heading(std::string_view date) {
    return date.ends_with('d') || date.ends_with('s') || date == "peak_dt";
}

/// Nothing if a spreadsheet has rewritten the dates.
std::optional<Record> parse_rdb(const Names& lines, std::size_t header_index, const std::string& path) {
    const Names header = split(lines[header_index], '\t');
    PeakFile file(path);
    for (std::size_t i = header_index + 1; i < lines.size(); ++i) {
        const Names cells = split(lines[i], '\t');
        const auto cell = [&](std::string_view name) {
            const auto column =
                static_cast<std::size_t>(std::ranges::find(header, name, trim) - header.begin());
            return column < std::min(header.size(), cells.size()) ? trim(cells[column]) : "";
        };
        if (!trim(lines[i]).empty() && !lines[i].starts_with('#') && !is_heading(cell("peak_dt"))) {
            if (cell("peak_dt").find_first_of("/.-") < 4) {
                return std::nullopt;
            }
            file.add(static_cast<int>(i + 1), {cell("site_no"), std::string(cell("peak_dt")), cell("peak_va"),
                                               cell("peak_cd"), cell("year_last_pk")});
        }
    }
    return file.finish();
}

/// Columns count from 1, as in the format's description.
std::string_view card_field(std::string_view card, std::size_t first, std::size_t last) {
    return card.size() < first ? "" : trim(card.substr(first - 1, last - first + 1));
}

Record parse_watstore(const Names& lines, const std::string& path) {
    PeakFile file(path);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const std::string_view card = lines[i];
        if (card.starts_with('3') && card.find('\t') == std::string_view::npos) {
            const auto part = [&](std::size_t first) {
                return card_field(card, first, first + 1).empty() ? "0" : card_field(card, first, first + 1);
            };
            file.add(static_cast<int>(i + 1),
                     {card_field(card, 2, 16),
                      fmt::format("{}-{}-{}", card_field(card, 17, 20), part(21), part(23)),
                      card_field(card, 25, 31), card_field(card, 32, 43), card_field(card, 56, 59)});
        } else if (card.starts_with('H')) {
            file.set_drainage_area(parse_number(card_field(card, 49, 55)));
        } else if (!trim(card).empty() && card.find_first_of("ZNYI24*#") != 0) {
            file.fail(static_cast<int>(i + 1),
                      "this is not a WATSTORE card with its fields in their columns");
        }
    }
    return file.finish();
}

bool is_peak_card(std::string_view line) {
    const auto station = card_field(line, 2, 16);
    return line.starts_with('3') && line.size() >= 31 && station.size() >= 8 &&
           station.find_first_not_of("0123456789.") == std::string_view::npos &&
           card_field(line, 17, 20).size() == 4 &&
           line.substr(16, 15).find_first_not_of("0123456789.- ") == std::string_view::npos;
}

}  // namespace

std::optional<Record> parse_usgs_peaks(std::string_view text, const std::string& path) {
    const Names lines = split_lines(text);
    for (std::size_t i = 0; i < std::min<std::size_t>(lines.size(), 500); ++i) {
        if (!lines[i].starts_with('#') && lines[i].find("peak_dt\t") != std::string_view::npos &&
            lines[i].find("peak_va") != std::string_view::npos) {
            return parse_rdb(lines, i, path);
        }
        if (is_peak_card(lines[i])) {
            return parse_watstore(lines, path);
        }
    }
    return std::nullopt;
}

std::optional<Record> usgs_peaks_in(const TextTable& table, DateOrder order) {
    const auto date_column = table.find_column("peak_dt");
    const auto flow_column = table.find_column("peak_va");
    if (!date_column || !flow_column) {
        return std::nullopt;
    }
    const TextTable peaks =
        table.without([&](const TextTable::Row& row) { return is_heading(row.cells[*date_column]); });
    const auto dates = read_dates(peaks, *date_column, order);
    const auto flows = peaks.numbers(*flow_column);
    PeakFile file(table.path());
    for (std::size_t i = 0; i < dates.size(); ++i) {
        const auto cell = [&](std::string_view name) {
            const auto column = peaks.find_column(name);
            return column ? std::string_view(peaks.rows()[i].cells[*column]) : "";
        };
        file.add(
            peaks.rows()[i].line,
            {cell("site_no"), fmt::format("{}-{}-{}", dates[i].year, dates[i].month, dates[i].day),
             std::isnan(flows[i]) ? "" : fmt::format("{}", flows[i]), cell("peak_cd"), cell("year_last_pk")});
    }
    return file.finish();
}

}  // namespace freeboard
