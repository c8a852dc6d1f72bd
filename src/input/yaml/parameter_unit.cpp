#include "input/yaml/parameter_unit.hpp"

#include <cmath>

#include "input/yaml/read_table.hpp"

namespace freeboard::inline input {

std::optional<double> unit_of_parameters(const TextTable& table, const std::vector<std::size_t>& columns,
                                         const Field& key, Quantity quantity) {
    std::optional<StatedUnit> found;
    for (const std::size_t column : columns) {
        if (const auto stated = stated_unit(table, column, quantity)) {
            if (std::isnan(stated->size)) {
                return agreed_unit(key, quantity, stated, table.path());
            }
            if (found && !is_same_size(found->size, stated->size)) {
                throw InputError(table.path(), table.header_line(), "the parameters are in different units");
            }
            found = stated;
        }
    }
    return found ? agreed_unit(key, quantity, found, table.path()) : std::nullopt;
}

}  // namespace freeboard::inline input
