#include "sites/vary.hpp"

#include <algorithm>
#include <set>

namespace freeboard::inline sites {
namespace {

bool is_number(const Node& node) {
    std::string_view text = trim(node.text);
    return node.kind == Node::Kind::scalar && take_number(text);
}

/// The rest of `path` after `name`, if it starts with that step.
std::optional<std::string> after(const std::string& path, const std::string& name) {
    if (path == name) {
        return "";
    }
    return path.starts_with(name + ".") ? std::optional(path.substr(name.size() + 1)) : std::nullopt;
}

}  // namespace

std::vector<VaryAxis> read_vary(const Field& field, std::vector<VaryAxis> inherited) {
    if (field && !field.is_map()) {
        field.error("must be a block such as {crest_level: [57, 58]}");
    }
    for (const auto key : field.is_map() ? field.own_keys() : Names{}) {
        const VaryAxis axis{std::string(key), field[key], field[key].items()};
        std::set<std::string> seen;
        for (const Field& value : axis.values) {
            if (!is_number(*value.node())) {
                value.error("must be a number");
            } else if (!seen.insert(value.text()).second) {
                value.error("repeats an earlier value");
            }
        }
        if (key.starts_with("grid.") || key == "id") {
            axis.field.error("cannot be varied");
        } else if (key.find('/') != std::string_view::npos) {
            axis.field.error(
                "would name a column of the store, which cannot hold a /; give the item's number in its list "
                "in place of its id");
        }
        const auto same = std::ranges::find(inherited, axis.path, &VaryAxis::path);
        if (same == inherited.end()) {
            inherited.push_back(axis);
        } else {
            *same = axis;
        }
    }
    return inherited;
}

NodePointer with_value(const NodePointer& site, const std::string& path, const NodePointer& value) {
    if (path.empty()) {
        if (is_number(*site)) {
            return value;
        }
        return site->find("distribution") ? with_value(site, "mean", value) : nullptr;
    }
    const auto copy = std::make_shared<Node>(*site);
    const auto replace = [&](NodePointer& child, const std::string& name) {
        const auto rest = after(path, name);
        const NodePointer changed = rest ? with_value(child, *rest, value) : nullptr;
        child = changed ? changed : child;
        return changed != nullptr;
    };
    for (auto& entry : copy->entries) {
        if (replace(entry.value, entry.key)) {
            return copy;
        }
    }
    for (std::size_t i = 0; i < copy->items.size(); ++i) {
        const NodePointer id = copy->items[i]->find("id");
        if ((id && replace(copy->items[i], id->text)) || replace(copy->items[i], std::to_string(i + 1))) {
            return copy;
        }
    }
    return nullptr;
}

}  // namespace freeboard::inline sites
