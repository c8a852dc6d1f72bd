#include "front/report/diagnostic_groups.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>
#include <ostream>

#include "core/results/diagnostics.hpp"
#include "core/text.hpp"
#include "front/report/summary.hpp"

namespace freeboard::inline front {

namespace {

/// If there are no more messages than this, all are shown. Otherwise each code shows a few.
constexpr std::size_t screenful = 12;
constexpr std::size_t examples_of_many = 2;

void count_in(DiagnosticGroup& group, const std::string& site, const std::string& message) {
    ++group.count;
    group.sites += site == group.last_site ? 0 : 1;
    group.last_site = site;
    if (group.examples.size() < screenful &&
        std::ranges::count(group.examples, message, &DiagnosticGroup::Example::message) == 0) {
        group.examples.push_back({site, message});
    }
}

}  // namespace

std::vector<DiagnosticGroup> group_diagnostics(const Store& store) {
    std::map<std::pair<std::string, std::string>, DiagnosticGroup> by_kind;
    store.for_each_block(std::string(DiagnosticRow::table.name), [&](const Table& block) {
        const auto& row_codes = values_in(block, &DiagnosticRow::code);
        const auto& severities = values_in(block, &DiagnosticRow::severity);
        const auto& messages = values_in(block, &DiagnosticRow::message);
        for (std::size_t row = 0; row < block.rows(); ++row) {
            count_in(by_kind[{severities[row], row_codes[row]}], block.columns.front().texts[row],
                     messages[row]);
        }
    });
    std::vector<DiagnosticGroup> groups;
    for (auto& [kind, group] : by_kind) {
        std::tie(group.severity, group.code) = kind;
        groups.push_back(std::move(group));
    }
    // The severities' names happen to sort from the gravest.
    std::ranges::stable_sort(groups, [](const DiagnosticGroup& a, const DiagnosticGroup& b) {
        return std::tie(a.severity, b.count) < std::tie(b.severity, a.count);
    });
    return groups;
}

void write_diagnostics_summary(const Store& store, std::ostream& out) {
    const std::vector<DiagnosticGroup> groups = group_diagnostics(store);
    std::size_t messages = 0;
    for (const DiagnosticGroup& group : groups) {
        messages += group.examples.size();
    }
    bool has_more = false;
    for (const DiagnosticGroup& group : groups) {
        const bool shows_all = messages <= screenful || group.severity == name_of(Severity::error);
        const std::size_t shown = std::min(group.examples.size(), shows_all ? screenful : examples_of_many);
        has_more = has_more || shown < group.count;
        out << fmt::format("{}{}{}: {} at {}{}\n", group.severity, group.code.empty() ? "" : " ", group.code,
                           counted(group.count, "message"), counted(group.sites, "site"),
                           shown < group.count ? ", such as" : "");
        for (std::size_t i = 0; i < shown; ++i) {
            out << fmt::format("  site \"{}\": {}\n", printable(group.examples[i].site),
                               printable(group.examples[i].message));
        }
    }
    if (has_more) {
        out << "The diagnostics table has them all.\n";
    }
}

}  // namespace freeboard::inline front
