#include "front/report/table_reference.hpp"

#include <fmt/format.h>

#include "analyses/analysis_kind.hpp"

namespace freeboard::inline front {

namespace {

constexpr std::string_view introduction = R"(# Tables

`freeboard reference tables` prints this page from the program's own declarations.

Every table starts with the column `site`. In a study that uses `grid.vary`, every table but `diagnostics` then has a
column for each varied input, with `vary.` in front of its name if the table already has a column of that name. Where
two units are given, the first is for `units: si` and the second for `units: us`.
)";

std::string unit_text(const Cell& column) {
    if (column.is_text) {
        return "text";
    }
    const std::string_view si = default_unit(column.quantity, UnitSystem::si).name;
    const std::string_view us = default_unit(column.quantity, UnitSystem::us).name;
    if (column.quantity == Quantity::number) {
        return "";
    }
    return si == us ? std::string(si) : fmt::format("{}, {}", si, us);
}

void write_table(const TableDefinition& definition, std::ostream& out) {
    out << fmt::format("\n### `{}`\n\n{}\n\n| Column | Unit | Meaning |\n|---|---|---|\n",
                       definition.table.name, definition.table.about);
    for (const Cell& column : definition.columns) {
        out << fmt::format("| `{}` | {} | {} |\n", column.name, unit_text(column), column.about);
    }
}

}  // namespace

void write_table_reference(std::ostream& out) {
    out << introduction;
    std::vector<Code> all_codes = codes_in(codes);
    for (const AnalysisKind& kind : analysis_kinds()) {
        out << fmt::format("\n## The analysis `{}`\n", kind.name);
        for (const TableDefinition& definition : kind.tables) {
            write_table(definition, out);
        }
        all_codes.insert(all_codes.end(), kind.codes.begin(), kind.codes.end());
    }
    out << "\n## Warnings, skips and errors\n";
    write_table(definition_of<DiagnosticRow>(), out);
    out << "\nA message may be reworded in any release, but its code stays. Scripts should act on the "
           "code.\nThe list holds the codes of `data_checks` too.\n\n| Code | Meaning |\n|---|---|\n";
    for (const auto& [name, meaning] : all_codes) {
        out << fmt::format("| `{}` | {} |\n", name, meaning);
    }
}

}  // namespace freeboard::inline front
