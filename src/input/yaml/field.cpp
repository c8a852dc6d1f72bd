#include "input/yaml/field.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <stdexcept>
#include <tuple>
#include <utility>

namespace freeboard::inline input {

const char* broken_rule(double value, Range range) {
    switch (range) {
        case Range::positive:
            return value <= 0 ? "be above 0" : nullptr;
        case Range::non_negative:
            return value < 0 ? "not be negative" : nullptr;
        case Range::fraction:
            return value < 0 || value > 1 ? "be from 0 to 1" : nullptr;
        case Range::open_fraction:
            return value <= 0 || value >= 1 ? "be above 0 and below 1" : nullptr;
        case Range::above_one:
            return value <= 1 ? "be above 1" : nullptr;
        case Range::correlation:
            return std::abs(value) >= 1 ? "be above -1 and below 1" : nullptr;
        default:
            return nullptr;
    }
}

Field::Field(NodePointer node, std::string path, ReadContext& context)
    : node_(std::move(node)), path_(std::move(path)), context_(&context) {}

Field Field::child(const NodePointer& node, std::string path) const {
    // Every value is reached through here, so this one place logs them all.
    if (Consumed* log = context_->files.log()) {
        log->add(path);
        log->add(static_cast<double>(node->kind));
        log->add(node->text);
        log->add(static_cast<double>(node->items.size()));
        for (const Node::Entry& entry : node->entries) {
            log->add(entry.key);
        }
    }
    return {node, std::move(path), *context_};
}

bool Field::has_only(const Names& keys) const {
    if (!is_map()) {
        if (present_) {
            error("must be a block of keys, such as " + join(keys));
        }
        return false;
    }
    std::map<std::string_view, int> first_lines;
    for (const auto& [key, line, value] : node_->entries) {
        const auto report = [&, at = line, file = value->file](const std::string& message) {
            context_->error({*file, at, context_->site, message});
        };
        const std::string where = path_.empty() ? "" : " in " + path_;
        if (const auto [first, is_new] = first_lines.emplace(key, line); !is_new) {
            report(fmt::format("repeated key \"{}\"{}; it was first given on line {}", key, where,
                               first->second));
        } else if (std::ranges::find(keys, key) == keys.end()) {
            report(fmt::format("unknown key \"{}\"{}; {}", key, where, suggest(key, keys)));
        }
    }
    return true;
}

Names Field::own_keys() const {
    Names keys;
    if (present_) {
        std::ranges::transform(node_->entries, std::back_inserter(keys),
                               [](const Node::Entry& entry) { return std::string_view(entry.key); });
    }
    has_only(keys);
    return keys;
}

std::size_t Field::count_of(const Names& keys) const {
    return static_cast<std::size_t>(
        std::ranges::count_if(keys, [&](std::string_view key) { return present_ && node_->find(key); }));
}

Field Field::operator[](std::string_view key) const {
    std::string path = path_ + (path_.empty() ? "" : ".") + std::string(key);
    if (const NodePointer value = present_ ? node_->find(key) : nullptr) {
        return child(value, std::move(path));
    }
    Field absent(node_, std::move(path), *context_);
    absent.present_ = false;
    return absent;
}

Field Field::required(std::string_view key) const {
    Field value = (*this)[key];
    if (!value && is_map()) {
        value.error("is missing");
    }
    return value;
}

std::vector<Field> Field::items() const {
    if (!is_list()) {
        return present_ ? std::vector{*this} : std::vector<Field>{};
    }
    if (node_->items.empty()) {
        error("must not be an empty list");
    }
    std::vector<Field> fields;
    for (const auto& item : node_->items) {
        fields.push_back(child(item, fmt::format("{}[{}]", path_, fields.size() + 1)));
    }
    return fields;
}

bool Field::expect_scalar(std::string_view wanted) const {
    if (present_ && (!is_scalar() || trim(node_->text).empty())) {
        const char* collection = is_list() ? "a list" : "a block of keys";
        error(fmt::format("must be {}, but is {}", wanted, is_list() || is_map() ? collection : "empty"));
        return false;
    }
    if (present_) {
        context_->usage->take(node_.get());
    }
    return present_;
}

bool Field::is_word(std::string_view word) const {
    const bool matches = is_scalar() && node_->text == word;
    if (matches) {
        mark_used();
    }
    return matches;
}

void Field::mark_used() const {
    if (present_) {
        for_each_value(*node_, [&](const Node& value) { context_->usage->take(&value); });
    }
}

std::string Field::text() const {
    return expect_scalar("text") ? std::string(trim(node_->text)) : "";
}

std::string Field::choice(const Names& choices) const {
    std::string chosen = text();
    if (!chosen.empty() && std::ranges::find(choices, chosen) == choices.end()) {
        error(fmt::format("cannot be \"{}\"; {}", chosen, suggest(chosen, choices)));
        return "";
    }
    return chosen;
}

bool Field::flag(bool fallback) const {
    const std::string word = lower_case(text());
    if (word != "true" && word != "false" && word != "yes" && word != "no") {
        if (!word.empty()) {
            error(fmt::format("must be true or false, but is \"{}\"", word));
        }
        return fallback;
    }
    return word == "true" || word == "yes";
}

double Field::number(Quantity quantity, Range range) const {
    if (!expect_scalar("a number")) {
        return missing;
    }
    const std::string_view written = trim(node_->text);
    std::string_view rest = written;
    const auto value = take_number(rest);
    const std::string_view unit_name = trim(rest);
    const Names known = unit_names(quantity);
    const auto given =
        unit_name.empty() ? default_unit(quantity, context_->units) : find_unit(quantity, unit_name);
    if (!value || (!given && (known.empty() || unit_name.find_first_of(",._0123456789") == 0))) {
        error(fmt::format("must be a number, but is \"{}\"", written));
    } else if (!given) {
        error(fmt::format("cannot be in \"{}\"; {}", unit_name, suggest(unit_name, known)));
    } else if (unit_name.empty() && needs_explicit_unit(quantity)) {
        error(fmt::format("needs a unit after {}: {}", written, join(known)));
    } else if (const char* rule = broken_rule(*value, range)) {
        error(fmt::format("must {}, but is {}", rule, written));
    } else if (std::abs(*value) > 1e100) {
        error(fmt::format("is too large: {}", written));
    } else {
        if (const auto watched = context_->readings.find(node_.get()); watched != context_->readings.end()) {
            watched->second = {quantity, *value * given->size};
        }
        return *value * given->size;
    }
    return missing;
}

std::optional<double> Field::optional_number(Quantity quantity, Range range) const {
    const double value = number(quantity, range);
    return std::isnan(value) ? std::nullopt : std::optional(value);
}

std::optional<std::uint64_t> Field::whole_number(std::uint64_t least, std::uint64_t most) const {
    if (!expect_scalar("a whole number")) {
        return std::nullopt;
    }
    const std::string_view written = trim(node_->text);
    std::uint64_t value = 0;
    const auto [end, failure] = std::from_chars(written.data(), written.data() + written.size(), value);
    bool valid = failure == std::errc{} && end == written.data() + written.size();
    if (const double real = parse_number(written).value_or(-1); !valid && real >= 0 && real < 0x1p53) {
        value = static_cast<std::uint64_t>(real);
        valid = real == std::floor(real);
    }
    if (!valid || value < least || value > most) {
        error(fmt::format("must be a whole number from {} to {}, but is {}", least, most, written));
        return std::nullopt;
    }
    return value;
}

ValueType Field::declared_in(Keys keys) const {
    std::string_view name = path_;
    name.remove_prefix(name.rfind('.') + 1);
    name = name.substr(0, name.find('['));
    for (const Key& key : expanded(keys)) {
        if (key.name == name) {
            return resolved(key.type);
        }
    }
    throw std::logic_error("no key is declared for " + path_);
}

std::string Field::choice(Keys keys) const {
    return choice(words_of(declared_in(keys)));
}

double Field::number(Keys keys) const {
    const ValueType type = declared_in(keys);
    return number(type.quantity, type.range);
}

std::optional<double> Field::optional_number(Keys keys) const {
    const ValueType type = declared_in(keys);
    return optional_number(type.quantity, type.range);
}

std::optional<std::uint64_t> Field::whole_number(Keys keys) const {
    const ValueType type = declared_in(keys);
    return whole_number(type.least, type.most);
}

double Field::unit(Quantity quantity) const {
    const std::string name = text();
    if (const auto found = find_unit(quantity, name)) {
        return found->size;
    }
    if (!name.empty()) {
        const Names known = unit_names(quantity);
        error(fmt::format("cannot be \"{}\"; {}", name,
                          known.empty() ? "it is a pure number" : suggest(name, known)));
    }
    return missing;
}

Problem Field::problem(const std::string& message) const {
    const char* whole = context_->site.empty() ? "the file" : "the site";
    const std::string subject = path_.empty() ? whole : path_;
    return {*node_->file, node_->line, context_->site, subject + " " + message};
}

void Field::error(const std::string& message) const {
    context_->error(problem(message));
}

void Field::warn(const Code& code, const std::string& message) const {
    context_->warn(code, problem(message));
    // The user has been told, and need not be told twice.
    if (code.name == codes.input_unused.name) {
        Usage::Nodes* const held = context_->usage->hold_in(nullptr);
        mark_used();
        context_->usage->hold_in(held);
    }
}

void Field::report(const InputError& failure) const {
    for (const Problem& each : failure.problems()) {
        if (each.line > 0 || (node_->file->empty() && !each.file.empty())) {
            context_->error({each.file, each.line, context_->site, each.message});
        } else {
            error(each.file.empty() ? each.message
                                    : fmt::format("names {}, which {}", each.file, each.message));
        }
    }
}

std::string Field::file_path() const {
    const std::string name = text();
    return name.empty() ? "" : resolve_path(*node_->file, name);
}

}  // namespace freeboard::inline input
