// Reads checked values from a study's tree: words, choices, and numbers with their units.
#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/constants.hpp"
#include "core/units.hpp"
#include "freeboard/core/error.hpp"
#include "input/yaml/key.hpp"
#include "input/yaml/node.hpp"
#include "input/yaml/read_context.hpp"

namespace freeboard::inline input {

/// Null if `value` is in the range; otherwise what it must be, such as "be above 0".
const char* broken_rule(double value, Range range);

/// A value in a study, or the place where one is absent. A read that fails reports why and returns NaN or
/// nothing, so that reading goes on and every error is found in one pass. Reading an absent field is silent.
class Field {
public:
    Field(NodePointer node, std::string path, ReadContext& context);

    explicit operator bool() const { return present_; }
    bool is_map() const { return present_ && node_->kind == Node::Kind::map; }
    bool is_list() const { return present_ && node_->kind == Node::Kind::list; }
    bool is_scalar() const { return present_ && node_->kind == Node::Kind::scalar; }

    /// True if this is a block of keys. Reports anything else that is present, and unknown or repeated keys.
    bool has_only(Keys keys) const { return has_only(key_names(keys)); }
    /// For a block whose keys depend on its values.
    bool has_only(const Names& keys) const;

    /// The keys of a block whose names are the user's own. Reports repeated ones.
    Names own_keys() const;
    /// How many of `keys` the block has.
    std::size_t count_of(const Names& keys) const;

    Field operator[](std::string_view key) const;
    /// Reports the key if it is absent from a block.
    Field required(std::string_view key) const;

    /// A list's items, which must be at least one. Anything else present counts as a list of itself.
    std::vector<Field> items() const;

    std::string text() const;
    /// The text, if it is among `choices`; otherwise empty.
    std::string choice(const Names& choices) const;
    bool flag(bool fallback) const;

    /// In SI.
    double number(Quantity quantity, Range range = Range::any) const;
    std::optional<double> optional_number(Quantity quantity, Range range = Range::any) const;
    std::optional<std::uint64_t> whole_number(std::uint64_t least, std::uint64_t most) const;

    /// The type that `keys` declare for this field, or for the list that it is an item of. The reads below go
    /// by it.
    ValueType declared_in(Keys keys) const;
    std::string choice(Keys keys) const;
    double number(Keys keys) const;
    std::optional<double> optional_number(Keys keys) const;
    std::optional<std::uint64_t> whole_number(Keys keys) const;

    /// The size in SI of the unit that this field names.
    double unit(Quantity quantity) const;
    /// The same, or of the study's own unit if it is absent.
    double unit_or_usual(Quantity quantity) const {
        return present_ ? unit(quantity) : default_unit(quantity, context_->units).size;
    }

    /// Messages continue from the field's path: error("must rise") gives "reservoir.storage must rise".
    void error(const std::string& message) const;
    void warn(const Code& code, const std::string& message) const;
    /// Reports the problems of a file that this field names.
    void report(const InputError& failure) const;

    /// The path of the file that this field names.
    std::string file_path() const;

    /// Whether it is this very word.
    bool is_word(std::string_view word) const;

    /// Counts all that it holds as used, for a reader that looks at it by other means.
    void mark_used() const;

    /// Reads a part of this block now, and leaves it to others to use.
    template <class Read>
    auto part(const Read& read) const {
        return Part<decltype(read())>(context_->usage, read);
    }

    const NodePointer& node() const { return node_; }
    const std::string& path() const { return path_; }
    ReadContext& context() const { return *context_; }

private:
    Field child(const NodePointer& node, std::string path) const;
    Problem problem(const std::string& message) const;
    bool expect_scalar(std::string_view wanted) const;

    /// The nearest enclosing node, if the field is absent.
    NodePointer node_;
    bool present_ = true;
    std::string path_;
    ReadContext* context_;
};

/// Tells whether any error has been reported since it was made.
class ErrorWatch {
public:
    explicit ErrorWatch(const Field& field) : context_(&field.context()), before_(context_->error_count()) {}
    bool clean() const { return context_->error_count() == before_; }

private:
    const ReadContext* context_;
    std::size_t before_;
};

}  // namespace freeboard::inline input
