#include "input/yaml/node.hpp"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/mark.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

#include "core/text.hpp"
#include "freeboard/core/error.hpp"
#include "input/tables/cell_number.hpp"

namespace freeboard::inline input {
namespace {

constexpr std::size_t max_depth = 64;
/// Counted with aliases expanded, since that is what the readers will walk.
constexpr std::size_t max_nodes = 20'000'000;

/// The parser holds a whole bracketed list in memory before it gives us any of it.
constexpr std::size_t max_bytes = std::size_t{32} << 20U;
constexpr long max_items = 500'000;

std::string in_plain_words(const std::string& message) {
    const std::map<std::string, std::string> words{
        {YAML::ErrorMsg::END_OF_SEQ_FLOW,
         "a list that opens with [ on or above this line is never closed, or lacks a comma"},
        {YAML::ErrorMsg::END_OF_MAP_FLOW,
         "a block that opens with { on or above this line is never closed, or lacks a comma"},
        {YAML::ErrorMsg::END_OF_MAP, "this line is not indented like the others of its block"},
        {YAML::ErrorMsg::END_OF_SEQ,
         "this line is not indented like the others of its list, or lacks its dash"},
        {YAML::ErrorMsg::MAP_VALUE,
         "this line is indented too far, or its text holds a colon and needs quotes"},
        {YAML::ErrorMsg::BLOCK_ENTRY, "a list's dash must start a line of its own"},
        {YAML::ErrorMsg::FLOW_END, "a bracket closes here that was never opened"},
        {YAML::ErrorMsg::EOF_IN_SCALAR, "a quotation mark is never closed"},
        {YAML::ErrorMsg::TAB_IN_INDENTATION, "indent with spaces, and not with tabs"}};
    if (message.starts_with(YAML::ErrorMsg::INVALID_ESCAPE)) {
        return "a backslash within double quotes is a code; use single quotes, or / in a path";
    }
    return words.contains(message) ? words.at(message) : message;
}

/// Builds our own tree from the parser's events, because yaml-cpp's hides repeated keys and expands aliases
/// without limit.
class TreeBuilder final : public YAML::EventHandler {
public:
    explicit TreeBuilder(const std::string& file) : file_(std::make_shared<const std::string>(file)) {}

    NodePointer root() const { return root_ ? root_ : std::make_shared<Node>(make(Node::Kind::null, {})); }

    void OnDocumentStart(const YAML::Mark& mark) override {
        if (root_) {
            fail(mark, "a second YAML document starts here; a file holds one");
        }
    }
    void OnDocumentEnd() override {}

    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        open(Node::Kind::null, mark, anchor);
        close();
    }
    void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  const std::string& value) override {
        check_commas(mark, value);
        open(Node::Kind::scalar, mark, anchor);
        open_.back().node.text = value;
        close();
    }
    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const auto found = anchors_.find(anchor);
        if (found == anchors_.end()) {
            fail(mark, "an alias refers to the block that holds it");
        }
        count(found->second.size, mark);
        attach(found->second.node);
    }
    void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override {
        open(Node::Kind::list, mark, anchor);
    }
    void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override {
        open(Node::Kind::map, mark, anchor);
    }
    void OnSequenceEnd() override { close(); }
    void OnMapEnd() override { close(); }

private:
    struct Open {
        Node node;
        YAML::anchor_t anchor;
        std::size_t nodes_before;
        /// For a list: where its last value ended, whether a space has followed any comma, and two values
        /// that may be one.
        int last_end = 0;
        int last_line = -1;
        bool has_spaces = false;
        std::string doubtful = {};
    };
    struct Anchored {
        NodePointer node;
        std::size_t size;
    };

    [[noreturn]] void fail(const YAML::Mark& mark, const std::string& message) const {
        throw InputError(*file_, mark.line + 1, message);
    }

    Node make(Node::Kind kind, const YAML::Mark& mark) const {
        return {kind, file_, mark.line + 1, {}, {}, {}};
    }

    /// YAML reads [100, 2,500] as three numbers, which is seldom what was meant.
    void check_commas(const YAML::Mark& mark, const std::string& value) {
        if (open_.empty() || open_.back().node.kind != Node::Kind::list) {
            return;
        }
        Open& list = open_.back();
        bool has_leading_zero = false;
        if (list.last_line == mark.line && mark.pos == list.last_end + 1) {
            const std::string& before = list.node.items.back()->text;
            const std::string_view group = std::string_view(value).substr(0, value.find_first_of(". "));
            if (is_digits(before) && before.size() <= 3 && before[0] != '0' && is_digits(group) &&
                group.size() == 3) {
                list.doubtful = before + "," + value;
                has_leading_zero = group[0] == '0';
            }
        } else if (list.last_line == mark.line) {
            list.has_spaces = true;
        }
        if (has_leading_zero || (list.has_spaces && !list.doubtful.empty())) {
            fail(mark, fmt::format("\"{}\" could be one number or two; leave out a thousands separator, or "
                                   "put a space after the comma",
                                   list.doubtful));
        }
        list.last_line = mark.line;
        list.last_end = mark.pos + static_cast<int>(value.size());
    }

    void count(std::size_t nodes, const YAML::Mark& mark) {
        nodes_ += nodes;
        if (nodes_ > max_nodes) {
            fail(mark,
                 fmt::format("with its aliases expanded, the file passes the limit of {} values", max_nodes));
        }
    }

    void open(Node::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
        if (open_.size() >= max_depth) {
            fail(mark, fmt::format("blocks are nested deeper than the limit of {}", max_depth));
        }
        open_.push_back({make(kind, mark), anchor, nodes_});
        count(1, mark);
    }

    void close() {
        Node node = std::move(open_.back().node);
        const YAML::anchor_t anchor = open_.back().anchor;
        const std::size_t nodes_before = open_.back().nodes_before;
        open_.pop_back();
        const NodePointer finished =
            node.kind == Node::Kind::map ? pair_up(std::move(node)) : std::make_shared<Node>(std::move(node));
        if (anchor != YAML::NullAnchor) {
            anchors_[anchor] = {finished, nodes_ - nodes_before};
        }
        attach(finished);
    }

    void attach(const NodePointer& node) {
        if (open_.empty()) {
            root_ = node;
        } else {
            open_.back().node.items.push_back(node);
            if (std::ssize(open_.back().node.items) > max_items) {
                throw InputError(*file_, node->line,
                                 fmt::format("this list passes the limit of {} values", max_items));
            }
        }
    }

    /// A map's keys and values arrive in turn as its items.
    NodePointer pair_up(Node map) {
        const auto items = std::exchange(map.items, {});
        std::vector<NodePointer> merged;
        for (std::size_t i = 0; i + 1 < items.size(); i += 2) {
            const Node& key = *items[i];
            const NodePointer& value = items[i + 1];
            if (key.kind != Node::Kind::scalar) {
                throw InputError(*file_, key.line, "a key must be a plain name");
            }
            if (key.text == "<<") {
                const auto blocks = value->kind == Node::Kind::list ? value->items : std::vector{value};
                merged.insert(merged.end(), blocks.begin(), blocks.end());
            } else if (value->kind == Node::Kind::null) {
                // The parser places an empty value on the line of whatever follows it.
                map.entries.push_back(
                    {key.text, key.line,
                     std::make_shared<Node>(Node{Node::Kind::null, file_, key.line, {}, {}, {}})});
            } else {
                map.entries.push_back({key.text, key.line, value});
            }
        }
        NodePointer result = std::make_shared<Node>(std::move(map));
        for (const auto& defaults : merged) {
            if (defaults->kind != Node::Kind::map) {
                throw InputError(*file_, defaults->line, "the merge key << takes blocks of keys");
            }
            result = with_defaults(*result, *defaults);
        }
        return result;
    }

    std::shared_ptr<const std::string> file_;
    std::vector<Open> open_;
    std::map<YAML::anchor_t, Anchored> anchors_;
    std::size_t nodes_ = 0;
    NodePointer root_;
};

}  // namespace

NodePointer Node::find(std::string_view key) const {
    const auto found = std::ranges::find(entries, key, &Entry::key);
    return found == entries.end() ? nullptr : found->value;
}

void for_each_value(const Node& node, const std::function<void(const Node&)>& use) {
    if (node.kind == Node::Kind::scalar) {
        use(node);
    }
    for (const NodePointer& item : node.items) {
        for_each_value(*item, use);
    }
    for (const Node::Entry& entry : node.entries) {
        for_each_value(*entry.value, use);
    }
}

NodePointer parse_yaml(std::string_view text, const std::string& file) {
    const std::string advice = "; put long tables in files of their own";
    if (text.size() > max_bytes) {
        throw InputError(file, 0, "is larger than the limit of 32 MiB for YAML" + advice);
    }
    const Names lines = split_lines(text);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (std::ranges::count(lines[i], ',') > max_items) {
            throw InputError(
                file, static_cast<int>(i + 1),
                fmt::format("this line has more than the limit of {} values{}", max_items, advice));
        }
    }
    // The parser does not take a lone CR as a line's end.
    std::istringstream stream(join(lines, "\n") + "\n");
    TreeBuilder builder(file);
    try {
        YAML::Parser parser(stream);
        while (parser.HandleNextDocument(builder)) {
        }
    } catch (const YAML::Exception& error) {
        throw InputError(file, error.mark.line + 1, "this is not valid YAML: " + in_plain_words(error.msg));
    }
    return builder.root();
}

NodePointer argument_node(std::string_view text) {
    return std::make_shared<Node>(
        Node{Node::Kind::scalar, std::make_shared<const std::string>(), 0, std::string(text), {}, {}});
}

NodePointer argument_list(std::string_view text) {
    auto list = std::make_shared<Node>(*argument_node(""));
    list->kind = Node::Kind::list;
    std::ranges::transform(split(text, ','), std::back_inserter(list->items), argument_node);
    return list;
}

NodePointer scalar_at(const Node& place, std::string_view text) {
    return std::make_shared<Node>(
        Node{Node::Kind::scalar, place.file, place.line, std::string(text), {}, {}});
}

NodePointer with_defaults(const Node& map, const Node& defaults) {
    auto merged = std::make_shared<Node>(map);
    for (const auto& entry : defaults.entries) {
        if (!map.find(entry.key)) {
            merged->entries.push_back(entry);
        }
    }
    return merged;
}

}  // namespace freeboard::inline input
