// Declares the keys of a study. Each reader lists its own, and reads by that list. The editors' schema is
// made from the same lists. They are constants, so they cost nothing when the program starts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/text.hpp"
#include "core/units.hpp"

namespace freeboard::inline input {

/// The values that a number may take.
enum class Range { any, positive, non_negative, fraction, open_fraction, above_one, correlation };

/// How a column runs from row to row.
enum class Order { any, rising, not_falling };

enum class Need { optional, required };

struct Key;

/// What a key holds. The functions in `takes` make these.
struct ValueType {
    enum class Kind {
        text,
        file,
        unit,
        flag,
        word,
        family,
        number,
        whole_number,
        degrees,
        random,
        column,
        block,
        table,
        either,
        like
    };
    enum class Many { one, one_or_list, list, named };

    Kind kind = Kind::text;
    Many many = Many::one;
    Quantity quantity = Quantity::number;
    Range range = Range::any;
    Order order = Order::any;
    bool may_truncate = false;
    /// Of a whole number, or of a list's length.
    std::uint64_t least = 0;
    std::uint64_t most = UINT64_MAX;
    std::string_view words = {};
    Names (*listed_words)() = nullptr;
    const Key* keys = nullptr;
    std::size_t key_count = 0;
    const Key* other = nullptr;
};

struct Key {
    std::string_view name;
    std::string_view description;
    ValueType type;
    Need need = Need::optional;
    /// For a run of keys that differ only in name.
    Names (*listed_names)() = nullptr;
};

using Keys = std::span<const Key>;

namespace takes {

inline constexpr ValueType text{};
inline constexpr ValueType file{.kind = ValueType::Kind::file};
inline constexpr ValueType unit{.kind = ValueType::Kind::unit};
inline constexpr ValueType flag{.kind = ValueType::Kind::flag};

/// Text that matches a regular expression.
constexpr ValueType matching(std::string_view pattern) {
    return {.words = pattern};
}

/// The words are parted by spaces.
constexpr ValueType one_of(std::string_view words) {
    return {.kind = ValueType::Kind::word, .words = words};
}
constexpr ValueType one_of(Names (*words)()) {
    return {.kind = ValueType::Kind::word, .listed_words = words};
}

/// A distribution's family. The block that has it takes no other family's parameters, but for `min` and `max`
/// where they may truncate it.
constexpr ValueType family(bool may_truncate = true) {
    return {.kind = ValueType::Kind::family, .may_truncate = may_truncate};
}

constexpr ValueType number(Quantity quantity = Quantity::number, Range range = Range::any) {
    return {.kind = ValueType::Kind::number, .quantity = quantity, .range = range};
}
constexpr ValueType number(Range range) {
    return number(Quantity::number, range);
}
inline constexpr ValueType fraction = number(Range::fraction);
inline constexpr ValueType duration = number(Quantity::time, Range::positive);
inline constexpr ValueType return_period = number(Quantity::years, Range::above_one);

constexpr ValueType whole_number(std::uint64_t least, std::uint64_t most = UINT64_MAX) {
    return {.kind = ValueType::Kind::whole_number, .least = least, .most = most};
}

/// An angle of up to `most` either way, which may have one of the compass `points` in place of its sign.
constexpr ValueType degrees(std::uint64_t most, std::string_view points) {
    return {.kind = ValueType::Kind::degrees, .most = most, .words = points};
}

/// A number or a distribution.
constexpr ValueType random(Quantity quantity = Quantity::number, Range range = Range::any) {
    return {.kind = ValueType::Kind::random, .quantity = quantity, .range = range};
}

/// A table's list of numbers, or a header in its file.
constexpr ValueType column(Quantity quantity = Quantity::number, Range range = Range::any,
                           Order order = Order::any) {
    return {.kind = ValueType::Kind::column, .quantity = quantity, .range = range, .order = order};
}
constexpr ValueType rising(Quantity quantity, Range range = Range::any) {
    return column(quantity, range, Order::rising);
}

constexpr ValueType block(Keys keys) {
    return {.kind = ValueType::Kind::block, .keys = keys.data(), .key_count = keys.size()};
}

/// A block that also has `units` for its columns, and the keys that name a file.
constexpr ValueType table(Keys keys) {
    return {.kind = ValueType::Kind::table, .keys = keys.data(), .key_count = keys.size()};
}

/// The first of the `forms` that fits. A form's name is the key that picks it, or several that must all be
/// there, or a path to one; it is empty if the value's shape is enough. Each form also takes the key
/// `shared`.
constexpr ValueType either(Keys forms, const Key* shared = nullptr) {
    return {
        .kind = ValueType::Kind::either, .keys = forms.data(), .key_count = forms.size(), .other = shared};
}

/// Whatever another key takes.
constexpr ValueType like(const Key& key) {
    return {.kind = ValueType::Kind::like, .other = &key};
}

/// One, or a list of them.
constexpr ValueType several(ValueType item) {
    item.many = ValueType::Many::one_or_list;
    return item;
}

constexpr ValueType list(ValueType item, std::uint64_t least, std::uint64_t most = UINT64_MAX) {
    item.many = ValueType::Many::list;
    item.least = least;
    item.most = most;
    return item;
}

/// A block of them, under names that are the user's own.
constexpr ValueType named(ValueType item) {
    item.many = ValueType::Many::named;
    return item;
}

}  // namespace takes

/// In a list of keys, these stand for a key that is declared elsewhere, for all those of another list or
/// block, and for one key of each name.
constexpr Key the_key(const Key& key, Need need = Need::optional) {
    return {"", "", takes::like(key), need};
}
constexpr Key keys_of(Keys keys) {
    return {"", "", takes::block(keys)};
}
constexpr Key keys_of(const Key& block) {
    return {"", "", {.kind = ValueType::Kind::block, .other = &block}};
}
constexpr Key each_of(Names (*names)(), std::string_view description, ValueType type,
                      Need need = Need::optional) {
    return {"", description, type, need, names};
}

/// Follows `takes::like` to its end.
const ValueType& resolved(const ValueType& type);

/// The keys of a block or a table, or the forms of `either`.
Keys keys_in(const ValueType& type);

/// With every entry that stands for other keys replaced by them.
std::vector<Key> expanded(Keys keys);
Names key_names(Keys keys);

/// The choices of a word or a family.
Names words_of(const ValueType& type);
/// The choices of the key `name` in all the forms together.
Names words_that_pick(Keys forms, std::string_view name);

}  // namespace freeboard::inline input
