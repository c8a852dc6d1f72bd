#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "core/text.hpp"
#include "freeboard/stats/distribution.hpp"
#include "math/stats/law.hpp"

namespace freeboard::inline math {

/// One way to state a family's parameters. Wherever `sd` stands beside `mean`, `cv` may stand for it.
struct FamilyForm {
    std::string_view family;
    Names parameters;
    LawPointer (*build)(std::span<const double> values);
};

/// A family's first form is the one that fits report.
const std::vector<FamilyForm>& family_forms();

Names family_names();

/// Every parameter that any form of the family takes.
Names parameter_names(std::string_view family);

/// True for a parameter in the units of the variable, false for a pure number.
bool parameter_has_units(std::string_view parameter);

/// Checks the values and builds the law. Throws std::invalid_argument.
Distribution make_distribution(const FamilyForm& form, std::span<const double> values);

}  // namespace freeboard::inline math
