#pragma once

#include <string_view>
#include <vector>

#include "core/text.hpp"
#include "floods/frequency/sample_statistics.hpp"
#include "freeboard/frequency/report.hpp"
#include "freeboard/stats/distribution.hpp"

namespace freeboard::inline floods {

/// A member of a family: location + scale · X, where X depends on the shape alone.
struct Member {
    double location = 0;
    double scale = 1;
    double shape = 0;
};

struct ShapeRange {
    double low = 0;
    double high = 0;

    bool holds(double shape) const { return shape > low && shape < high; }
};

/// What the estimators need to know of a family. Its skew, or its cv if it has no location, rises with the
/// shape.
struct FitFamily {
    enum class Kind {
        scale_only,
        location_scale,
        /// The location and scale are those of the natural logarithm.
        logarithmic,
    };

    std::string_view name;
    Kind kind;
    /// Empty if the family has no shape.
    ShapeRange shapes;
    /// Where the likelihood is bounded, and where it is smooth enough for Fisher's information to serve.
    ShapeRange likelihood_shapes;
    ShapeRange regular_shapes;

    LawPointer (*unit_law)(double shape);
    LMoments (*unit_l_moments)(double shape);
    /// In the order of the family's first form.
    std::vector<double> (*parameters)(const Member& member);

    bool has_shape() const { return shapes.high > shapes.low; }
    bool has_location() const { return kind != Kind::scale_only; }
    int parameter_count() const { return 1 + (has_location() ? 1 : 0) + (has_shape() ? 1 : 0); }

    Distribution distribution(const Member& member) const;
    NamedNumbers named_parameters(const Member& member) const;
};

const std::vector<FitFamily>& fit_families();
Names fit_family_names();

/// Throws std::out_of_range for an unknown name.
const FitFamily& fit_family(std::string_view name);

}  // namespace freeboard::inline floods
