// Makes a copy of a site, or of all the sites of a river, for each combination of varied numbers.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/results/results.hpp"
#include "run/study/study_file.hpp"
#include "sites/vary.hpp"

namespace freeboard::inline run {

/// The combinations of `grid.vary` for sites that are planned together. An axis of the study moves every one
/// of them that has its number, and an axis of a site moves that site alone.
class Variants {
public:
    /// It refers to the sites. After an error there is one combination, which changes nothing.
    Variants(const std::vector<SiteEntry>& sites, const std::vector<VaryAxis>& study_axes);

    std::size_t count() const { return count_; }

    struct Variant {
        /// For each site.
        std::vector<Field> fields = {};
        /// For each axis.
        std::vector<NodePointer> values = {};
    };
    /// Nothing after an error.
    std::optional<Variant> variant(std::size_t number) const;

    std::vector<VaryAxis> axes_of(std::size_t site) const;

    /// The key columns of a site's rows, once the variant has been read. Another site's axis is named after
    /// it. Adds any that are new to `columns`.
    VariedValues keys(const Variant& variant, std::size_t site, std::vector<VariedColumn>& columns) const;

private:
    struct Axis {
        VaryAxis axis;
        std::vector<std::size_t> sites;
        bool is_of_study = false;
    };

    void add_axes(std::size_t site, const std::vector<VaryAxis>& study_axes);

    const std::vector<SiteEntry>& sites_;
    std::vector<Axis> axes_;
    std::size_t count_ = 1;
};

}  // namespace freeboard::inline run
