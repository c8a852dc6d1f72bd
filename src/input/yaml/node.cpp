#include "input/yaml/node.hpp"

#include <fmt/core.h>
#include <yaml.h>

#include <algorithm>
#include <map>
#include <new>
#include <optional>
#include <utility>

#include "core/stop.hpp"
#include "core/text.hpp"
#include "freeboard/core/error.hpp"
#include "input/tables/cell_number.hpp"

namespace freeboard::inline input {
namespace {

constexpr std::size_t max_depth = 64;
/// Counted with aliases expanded, since that is what the readers will walk.
constexpr std::size_t max_nodes = 20'000'000;

/// Each takes about 150 bytes, so a file that is past this is refused before it fills a gigabyte.
constexpr std::size_t max_written_nodes = 4'000'000;
constexpr long max_items = 500'000;
constexpr std::string_view size_advice =
    "put long tables in CSV files, and divide the sites among site files";

[[noreturn]] void refuse_yaml(const yaml_parser_t& parser, std::string_view text, const std::string& file) {
    if (parser.error == YAML_MEMORY_ERROR) {
        throw std::bad_alloc();
    }
    const std::string problem = parser.problem == nullptr ? "" : parser.problem;
    const std::map<std::string, std::string> words{
        {"did not find expected ',' or ']'",
         "a list that opens with [ on or above this line is never closed, or lacks a comma"},
        {"did not find expected ',' or '}'",
         "a block that opens with { on or above this line is never closed, or lacks a comma"},
        {"did not find expected node content", "a value is missing here, or a bracket has no partner"},
        {"did not find expected key", "this line is not indented like the others of its block"},
        {"did not find expected '-' indicator",
         "this line is not indented like the others of its list, or lacks its dash"},
        {"mapping values are not allowed in this context",
         "this line is indented too far, or its text holds a colon and needs quotes"},
        {"could not find expected ':'", "a key needs a colon and a space after it"},
        {"block sequence entries are not allowed in this context",
         "a list's dash must start a line of its own"},
        {"found unexpected end of stream", "a quotation mark is never closed"},
        {"found character that cannot start any token",
         "indent with spaces and not with tabs, and put quotes around text that starts with a sign"},
        {"found a tab character that violates indentation", "indent with spaces, and not with tabs"},
        {"found unknown escape character",
         "a backslash within double quotes is a code; use single quotes, or / in a path"},
        {"did not find expected hexdecimal number",
         "a backslash within double quotes is a code; use single quotes, or / in a path"}};
    const bool began_earlier =
        problem == "found unexpected end of stream" || problem == "could not find expected ':'";
    const auto line = parser.error == YAML_READER_ERROR
                          ? split_lines(text.substr(0, parser.problem_offset + 1)).size()
                          : (began_earlier ? parser.context_mark : parser.problem_mark).line + 1;
    throw InputError(file, static_cast<int>(line),
                     "this is not valid YAML: " + (words.contains(problem) ? words.at(problem) : problem));
}

/// Editors leave tabs on blank lines and before comments, where the parser would take them for indentation.
std::string without_idle_tabs(std::string text) {
    for (auto tab = text.find('\t'); tab != std::string::npos;) {
        const auto before = text.find_last_not_of(' ', tab == 0 ? 0 : tab - 1);
        const auto after = std::min(text.find_first_not_of(" \t", tab), text.size());
        const bool starts_line =
            tab == 0 || before == std::string::npos || text[before] == '\n' || text[before] == '\r';
        if (starts_line &&
            (after == text.size() || text[after] == '#' || text[after] == '\n' || text[after] == '\r')) {
            text.replace(tab, after - tab, after - tab, ' ');
        }
        tab = text.find('\t', after);
    }
    return text;
}

std::string text_at(const yaml_char_t* letters) {
    return letters == nullptr ? "" : reinterpret_cast<const char*>(letters);
}

/// Builds a tree from the parser's events. It keeps repeated keys, and counts what aliases would expand to.
class TreeBuilder {
public:
    explicit TreeBuilder(const std::string& file) : file_(std::make_shared<const std::string>(file)) {}

    NodePointer root() const { return root_ ? root_ : std::make_shared<Node>(make(Node::Kind::null, {})); }

    void take(const yaml_event_t& event) {
        const yaml_mark_t& mark = event.start_mark;
        switch (event.type) {
            case YAML_DOCUMENT_START_EVENT:
                if (root_) {
                    fail(mark, "a second YAML document starts here; a file holds one");
                }
                break;
            case YAML_SCALAR_EVENT:
                take_scalar(event);
                break;
            case YAML_ALIAS_EVENT:
                take_alias(mark, text_at(event.data.alias.anchor));
                break;
            case YAML_SEQUENCE_START_EVENT:
                open(Node::Kind::list, mark, text_at(event.data.sequence_start.anchor));
                break;
            case YAML_MAPPING_START_EVENT:
                open(Node::Kind::map, mark, text_at(event.data.mapping_start.anchor));
                break;
            case YAML_SEQUENCE_END_EVENT:
            case YAML_MAPPING_END_EVENT:
                close();
                break;
            default:
                break;
        }
    }

private:
    struct Open {
        Node node;
        std::string anchor;
        std::size_t nodes_before;
        /// For a list: where its last value ended, whether a space has followed any comma, and two values
        /// that may be one.
        std::optional<yaml_mark_t> last_end = {};
        bool has_spaces = false;
        std::string doubtful = {};
    };
    struct Anchored {
        NodePointer node;
        std::size_t size;
    };

    [[noreturn]] void fail(const yaml_mark_t& mark, const std::string& message) const {
        throw InputError(*file_, static_cast<int>(mark.line) + 1, message);
    }

    Node make(Node::Kind kind, const yaml_mark_t& mark) const {
        return {kind, file_, static_cast<int>(mark.line) + 1, {}, {}, {}};
    }

    void take_scalar(const yaml_event_t& event) {
        const auto& scalar = event.data.scalar;
        std::string value(reinterpret_cast<const char*>(scalar.value), scalar.length);
        const bool is_null =
            scalar.plain_implicit != 0 &&
            (value.empty() || value == "~" || value == "null" || value == "Null" || value == "NULL");
        check_commas(event, value);
        open(is_null ? Node::Kind::null : Node::Kind::scalar, event.start_mark, text_at(scalar.anchor));
        if (!is_null) {
            open_.back().node.text = std::move(value);
        }
        close();
    }

    void take_alias(const yaml_mark_t& mark, const std::string& anchor) {
        const auto found = anchors_.find(anchor);
        if (found == anchors_.end()) {
            fail(mark, fmt::format("the alias *{0} needs a block marked &{0} that ends before it", anchor));
        }
        count(found->second.size, mark);
        attach(found->second.node);
    }

    /// YAML reads [100, 2,500] as three numbers, which is seldom what was meant.
    void check_commas(const yaml_event_t& event, const std::string& value) {
        if (open_.empty() || open_.back().node.kind != Node::Kind::list) {
            return;
        }
        Open& list = open_.back();
        bool has_leading_zero = false;
        const yaml_mark_t& mark = event.start_mark;
        const auto last = std::exchange(list.last_end, event.end_mark);
        const bool shares_line = last && last->line == mark.line;
        if (shares_line && mark.index == last->index + 1 && event.data.scalar.plain_implicit != 0) {
            const std::string& before = list.node.items.back()->text;
            const std::string_view group = std::string_view(value).substr(0, value.find_first_of(". "));
            if (is_digits(before) && before.size() <= 3 && before[0] != '0' && is_digits(group) &&
                group.size() == 3) {
                list.doubtful = before + "," + value;
                has_leading_zero = group[0] == '0';
            }
        } else if (shares_line) {
            list.has_spaces = true;
        }
        if (has_leading_zero || (list.has_spaces && !list.doubtful.empty())) {
            fail(mark, fmt::format("\"{}\" could be one number or two; leave out a thousands separator, or "
                                   "put a space after the comma",
                                   list.doubtful));
        }
    }

    void count(std::size_t nodes, const yaml_mark_t& mark) {
        nodes_ += nodes;
        if (nodes_ > max_nodes) {
            fail(mark,
                 fmt::format("with its aliases expanded, the file passes the limit of {} values", max_nodes));
        }
    }

    void open(Node::Kind kind, const yaml_mark_t& mark, std::string anchor) {
        if (open_.size() >= max_depth) {
            fail(mark, fmt::format("blocks are nested deeper than the limit of {}", max_depth));
        }
        if (++written_nodes_ > max_written_nodes) {
            fail(mark, fmt::format("the file passes the limit of {} keys and values; {}", max_written_nodes,
                                   size_advice));
        }
        open_.push_back({make(kind, mark), std::move(anchor), nodes_});
        count(1, mark);
    }

    void close() {
        Node node = std::move(open_.back().node);
        const std::string anchor = std::move(open_.back().anchor);
        const std::size_t nodes_before = open_.back().nodes_before;
        open_.pop_back();
        const NodePointer finished =
            node.kind == Node::Kind::map ? pair_up(std::move(node)) : std::make_shared<Node>(std::move(node));
        if (!anchor.empty()) {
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
                throw InputError(
                    *file_, node->line,
                    fmt::format("this list passes the limit of {} values; {}", max_items, size_advice));
            }
        }
    }

    /// A map's keys and values arrive in turn as its items.
    NodePointer pair_up(Node map) {
        const auto items = std::exchange(map.items, {});
        map.entries.reserve(items.size() / 2);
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
    std::map<std::string, Anchored> anchors_;
    std::size_t nodes_ = 0;
    std::size_t written_nodes_ = 0;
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
    const std::string plain = without_idle_tabs(std::string(text));
    yaml_parser_t parser;
    if (yaml_parser_initialize(&parser) == 0) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<yaml_parser_t, decltype(&yaml_parser_delete)> cleanup(&parser, yaml_parser_delete);
    yaml_parser_set_input_string(&parser, reinterpret_cast<const yaml_char_t*>(plain.data()), plain.size());
    TreeBuilder builder(file);
    for (bool has_ended = false; !has_ended;) {
        throw_if_stopped();
        yaml_event_t event;
        if (yaml_parser_parse(&parser, &event) == 0) {
            refuse_yaml(parser, plain, file);
        }
        const std::unique_ptr<yaml_event_t, decltype(&yaml_event_delete)> event_cleanup(&event,
                                                                                        yaml_event_delete);
        builder.take(event);
        has_ended = event.type == YAML_STREAM_END_EVENT;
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
