#include "input/yaml/unused_keys.hpp"

#include <functional>

namespace freeboard::inline input {

namespace {

using IsUsed = std::function<bool(const Node*)>;

/// Names a block once if none of it is used, and otherwise looks within it.
void warn_of_unused(const Field& field, const IsUsed& is_used, const std::string& message) {
    if (!field) {
        return;
    }
    bool has_used = false;
    bool has_unused = false;
    for_each_value(*field.node(),
                   [&](const Node& value) { (is_used(&value) ? has_used : has_unused) = true; });
    if (!has_unused) {
        return;
    }
    if (!has_used) {
        field.warn(codes.input_unused, message);
    } else if (field.is_list()) {
        for (const Field& item : field.items()) {
            warn_of_unused(item, is_used, message);
        }
    } else {
        for (const Node::Entry& entry : field.node()->entries) {
            warn_of_unused(field[entry.key], is_used, message);
        }
    }
}

}  // namespace

void warn_of_keys_unused_by_site(const Field& site) {
    const Usage& usage = *site.context().usage;
    warn_of_unused(
        site, [&](const Node* node) { return usage.is_used_by_site(node); },
        "is not used by any of this site's analyses");
}

void warn_of_keys_unused_by_study(const Field& block) {
    const Usage& usage = *block.context().usage;
    warn_of_unused(
        block, [&](const Node* node) { return usage.is_used_by_study(node); },
        "is not used by any analysis of this study");
}

}  // namespace freeboard::inline input
