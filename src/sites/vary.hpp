// Runs a site again with other values of any of its numbers.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "input/yaml/field.hpp"

namespace freeboard::inline sites {

/// One of `grid.vary`'s axes: the path of a number in a site, and the values that replace it.
struct VaryAxis {
    std::string path;
    Field field;
    std::vector<Field> values;
};

/// `inherited`, with the axes that `field` names replaced or added.
std::vector<VaryAxis> read_vary(const Field& field, std::vector<VaryAxis> inherited = {});

/// The site with the number at `path` replaced; or its mean, if it is a distribution. A step of the path is a
/// key, or a list item's id or place from 1. Null if there is no such number.
NodePointer with_value(const NodePointer& site, const std::string& path, const NodePointer& value);

}  // namespace freeboard::inline sites
