#include "freeboard/report/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <ostream>

#include "analysis/dam_probability.hpp"
#include "core/text.hpp"
#include "report/highlights.hpp"
#include "report/text_grid.hpp"

namespace freeboard {
namespace {

constexpr std::size_t shown_rows = 12;

std::string cell_text(const Column& column, std::size_t row, int digits) {
    if (column.name == "probability" && column.numbers[row] > 0 && column.numbers[row] < smallest_promised) {
        return fmt::format("<{}", smallest_promised);
    }
    return column.is_text ? column.texts[row] : rounded(column.numbers[row], digits);
}

struct Line {
    double rank;
    std::string group;
    std::vector<std::string> cells;
};

/// Keeps the best few lines, so that memory does not grow with the table.
void consider(const Highlight& highlight, const Table& block, std::size_t row, std::vector<Line>& lines) {
    Line line{highlight.ranked_by.empty() ? 0 : block.column(highlight.ranked_by).numbers[row], "", {}};
    line.rank *= highlight.lowest_first ? -1 : 1;
    if (std::isnan(line.rank)) {
        return;
    }
    if (lines.size() == shown_rows && !(line.rank > lines.back().rank)) {
        return;
    }
    for (const auto column : highlight.one_row_for) {
        line.group += cell_text(block.column(column), row, 15) + "\n";
    }
    const auto rival = line.group.empty() ? lines.end() : std::ranges::find(lines, line.group, &Line::group);
    if (rival != lines.end()) {
        if (rival->rank >= line.rank) {
            return;
        }
        lines.erase(rival);
    }
    for (const auto& [column, digits] : highlight.columns) {
        line.cells.push_back(cell_text(block.column(column), row, digits));
    }
    const auto place = std::ranges::upper_bound(lines, line.rank, std::greater{}, &Line::rank);
    lines.insert(place, std::move(line));
    lines.resize(std::min(lines.size(), shown_rows));
}

void write_highlight(const Store& store, Highlight highlight, std::ostream& out) {
    std::deque<std::string> varied;
    std::vector<Line> lines;
    std::vector<std::vector<std::string>> grid(1);
    store.for_each_block(highlight.table, [&](const Table& block) {
        for (const Column& column : block.columns) {
            if (grid[0].empty() && column.long_name == "varied input") {
                varied.push_back(column.name);
                highlight.columns.insert(highlight.columns.begin() + static_cast<long>(varied.size()),
                                         {varied.back()});
            }
        }
        grid[0].clear();
        for (const auto& shown : highlight.columns) {
            const Column& column = block.column(shown.column);
            const bool bare = column.units == "1" || column.units == "year" || column.units == "currency" ||
                              column.units == "see unit";
            grid[0].push_back(bare ? column.name : fmt::format("{} ({})", column.name, column.units));
        }
        for (std::size_t row = 0; row < block.rows(); ++row) {
            consider(highlight, block, row, lines);
        }
    });
    for (auto& line : lines) {
        grid.push_back(std::move(line.cells));
    }
    const std::size_t rows = store.row_count(highlight.table);
    out << fmt::format("\n{}: {}", highlight.table, counted(rows, "row"));
    if (lines.size() < rows) {
        out << fmt::format("; {} shown, {}", lines.size(), highlight.caption);
    }
    out << '\n';
    write_grid(grid, out);
}

void write_skipped(const Store& store, std::ostream& out) {
    std::size_t skipped = 0;
    std::size_t high_hazard = 0;
    store.for_each_block("diagnostics", [&](const Table& block) {
        for (std::size_t row = 0; row < block.rows(); ++row) {
            if (block.column("severity").texts[row] == "skipped") {
                ++skipped;
                high_hazard +=
                    block.column("message").texts[row].find("high-hazard") != std::string::npos ? 1 : 0;
            }
        }
    });
    if (skipped > 0) {
        out << fmt::format(
            "{} skipped for gaps in the inventory, {} of them high-hazard. Their risk is unknown, not low.\n",
            skipped, high_hazard);
    }
}

}  // namespace

void write_summary(const Store& store, std::ostream& out) {
    const auto& provenance = store.provenance();
    out << fmt::format("{}: {}\n", provenance.title.empty() ? "Study" : provenance.title,
                       counted(split_lines(provenance.site_fingerprints).size(), "site"));
    write_skipped(store, out);
    // A portfolio is told by its ranking, and a few dams by their own tables.
    const std::size_t ranked = store.has_table("ranking") ? store.row_count("ranking") : 0;
    const Names site_tables{"frequency", "overtopping", "annual"};
    for (const auto& highlight : highlights()) {
        const bool wanted = ranked > shown_rows ? std::ranges::count(site_tables, highlight.table) == 0
                                                : highlight.table != "ranking" || ranked > 1;
        if (wanted && store.has_table(highlight.table)) {
            write_highlight(store, highlight, out);
        }
    }
}

void write_diagnostics_summary(const Store& store, std::ostream& out) {
    std::map<std::string, std::vector<std::string>> lines_by_severity;
    store.for_each_block("diagnostics", [&](const Table& block) {
        for (std::size_t row = 0; row < block.rows(); ++row) {
            const std::string& severity = block.column("severity").texts[row];
            if (auto& lines = lines_by_severity[severity];
                lines.size() < (severity == "skipped" ? 3 : shown_rows)) {
                lines.push_back(fmt::format("{}: site \"{}\": {}\n", severity,
                                            block.column("site").texts[row],
                                            block.column("message").texts[row]));
            }
        }
    });
    std::size_t shown = 0;
    for (const auto& [severity, lines] : lines_by_severity) {
        for (const auto& line : lines) {
            out << line;
        }
        shown += lines.size();
    }
    if (const std::size_t rows = store.row_count("diagnostics"); rows > shown) {
        out << fmt::format("... and {} more in the diagnostics table\n", rows - shown);
    }
}

}  // namespace freeboard
