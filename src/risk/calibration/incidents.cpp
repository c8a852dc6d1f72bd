#include "risk/calibration/incidents.hpp"

#include <optional>

#include "input/tables/columns.hpp"

namespace freeboard::inline risk {

std::vector<Incident> read_overtoppings(const TextTable& table) {
    const Names id_headers{"id", "nid_id", "nidid", "dam_id", "federal_id", "site"};
    const auto id = any_column(table, id_headers);
    if (!id) {
        throw InputError(table.path(), std::max(table.header_line(), 1),
                         "needs a column of the dams' ids, headed one of " + join(id_headers));
    }
    const auto year = table.find_column("year");
    if (!year) {
        throw InputError(table.path(), table.header_line(), "needs a column headed year");
    }
    const auto cause = table.find_column("cause");
    const auto years = table.numbers(*year);
    std::vector<Incident> incidents;
    for (std::size_t row = 0; row < years.size(); ++row) {
        const auto& cells = table.rows()[row].cells;
        if (years[row] < 1000 || years[row] > 2200) {
            throw InputError(table.path(), table.rows()[row].line,
                             "the year must have four digits, but is " + cells[*year]);
        }
        if (!cause || has_word(cells[*cause], {"overtopping", "overtopped"})) {
            incidents.push_back({cells[*id], years[row]});
        }
    }
    if (incidents.empty()) {
        throw InputError(table.path(), 0, "has no row whose cause is overtopping");
    }
    return incidents;
}

}  // namespace freeboard::inline risk
