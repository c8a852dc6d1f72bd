// A YAML file as a tree that remembers the line of every value.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace freeboard::inline input {

struct Node;
using NodePointer = std::shared_ptr<const Node>;

/// A piece of a YAML file, and where it was written.
struct Node {
    enum class Kind { null, scalar, list, map };

    struct Entry {
        std::string key;
        int line = 0;
        NodePointer value;
    };

    Kind kind = Kind::null;
    std::shared_ptr<const std::string> file;
    int line = 0;
    std::string text;
    std::vector<NodePointer> items;
    std::vector<Entry> entries;

    /// Null if there is no such key.
    NodePointer find(std::string_view key) const;
};

/// Passes each scalar within a node to `use`.
void for_each_value(const Node& node, const std::function<void(const Node&)>& use);

/// Keeps repeated keys, for the reader to report with their site.
/// Throws InputError for text that is not YAML or is past a limit.
NodePointer parse_yaml(std::string_view text, const std::string& file);

/// A value from the command line, which has no file or line; and a list of them, separated by commas.
NodePointer argument_node(std::string_view text);
NodePointer argument_list(std::string_view text);

/// A value that counts as written where `place` is.
NodePointer scalar_at(const Node& place, std::string_view text);

/// `map` with the entries of `defaults` whose keys it lacks.
NodePointer with_defaults(const Node& map, const Node& defaults);

}  // namespace freeboard::inline input
