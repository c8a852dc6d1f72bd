// Reads a list of dam incidents, for `freeboard calibrate`.
#pragma once

#include <string>
#include <vector>

#include "input/tables/text_table.hpp"

namespace freeboard::inline risk {

struct Incident {
    std::string dam_id;
    /// NaN if it is unknown.
    double year;
};

/// With a column of causes, only the rows whose cause is overtopping are taken. Throws InputError.
std::vector<Incident> read_overtoppings(const TextTable& table);

}  // namespace freeboard::inline risk
