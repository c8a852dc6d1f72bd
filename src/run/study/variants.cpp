#include "run/study/variants.hpp"

#include <fmt/core.h>
#include <algorithm>

namespace freeboard::inline run {

namespace {

constexpr std::size_t max_variants = 100'000;

}  // namespace

Variants::Variants(const std::vector<SiteEntry>& sites, const std::vector<VaryAxis>& study_axes)
    : sites_(sites) {
    const ErrorWatch watch(sites.front().field);
    for (std::size_t site = 0; site < sites.size(); ++site) {
        sites[site].field.context().site = sites[site].id;
        add_axes(site, study_axes);
    }
    for (const Axis& each : axes_) {
        count_ = std::min(count_ * each.axis.values.size(), max_variants + 1);
    }
    if (count_ > max_variants) {
        axes_.front().axis.field.error(
            fmt::format("and the other axes make more than the limit of {} combinations", max_variants));
    }
    if (!watch.clean()) {
        axes_.clear();
        count_ = 1;
    }
}

void Variants::add_axes(std::size_t site, const std::vector<VaryAxis>& study_axes) {
    const Field& field = sites_[site].field;
    for (const VaryAxis& axis : read_vary(field["grid"]["vary"], study_axes)) {
        const bool is_of_study = !field["grid"]["vary"][axis.path];
        if (!axis.values.empty() && with_value(field.node(), axis.path, axis.values[0].node())) {
            const auto shared = std::ranges::find_if(axes_, [&](const Axis& each) {
                return is_of_study && each.is_of_study && each.axis.path == axis.path;
            });
            (shared == axes_.end() ? axes_.emplace_back(Axis{axis, {}, is_of_study}) : *shared)
                .sites.push_back(site);
        } else if (!is_of_study) {
            axis.field.error("is not the path of a number that the site gives");
        } else if (sites_.size() == 1) {
            axis.field.warn(codes.input_unused,
                            "is not a number of this site, which is run without that axis");
        }
    }
}

std::optional<Variants::Variant> Variants::variant(std::size_t number) const {
    ReadContext& context = sites_.front().field.context();
    Variant found{.values = std::vector<NodePointer>(axes_.size())};
    for (const SiteEntry& site : sites_) {
        found.fields.push_back(site.field);
    }
    for (std::size_t i = axes_.size(); i-- > 0; number /= axes_[i].axis.values.size()) {
        const VaryAxis& axis = axes_[i].axis;
        found.values[i] = axis.values[number % axis.values.size()].node();
        context.readings.try_emplace(found.values[i].get());
        for (const std::size_t site : axes_[i].sites) {
            const NodePointer changed = with_value(found.fields[site].node(), axis.path, found.values[i]);
            if (!changed) {
                axis.field.error("overlaps another axis");
                return std::nullopt;
            }
            found.fields[site] = Field(changed, "", context);
        }
    }
    return found;
}

std::vector<VaryAxis> Variants::axes_of(std::size_t site) const {
    std::vector<VaryAxis> own;
    for (const Axis& each : axes_) {
        if (std::ranges::count(each.sites, site) > 0) {
            own.push_back(each.axis);
        }
    }
    return own;
}

VariedValues Variants::keys(const Variant& variant, std::size_t site,
                            std::vector<VariedColumn>& columns) const {
    ReadContext& context = sites_.front().field.context();
    const std::vector<VaryAxis> own = axes_of(site);
    VariedValues keys;
    for (std::size_t i = 0; i < axes_.size(); ++i) {
        const auto& [axis, moved, is_of_study] = axes_[i];
        const bool is_plain = std::ranges::count(moved, site) > 0 ||
                              (is_of_study && std::ranges::count(own, axis.path, &VaryAxis::path) == 0);
        const std::string name = is_plain ? axis.path : sites_[moved.front()].id + "." + axis.path;
        // A bare number is kept as written. One with a unit is put into the study's units.
        const auto& [quantity, in_si] = context.readings[variant.values[i].get()];
        const auto bare = parse_number(variant.values[i]->text);
        keys.emplace_back(name, bare ? *bare : from_si(in_si, quantity, context.units));
        if (std::ranges::count(columns, name, &VariedColumn::path) == 0) {
            columns.push_back({name, quantity == Quantity::number
                                         ? "as in the study"
                                         : std::string(default_unit(quantity, context.units).name)});
        }
    }
    return keys;
}

}  // namespace freeboard::inline run
