#include "input/yaml/key.hpp"

#include <algorithm>
#include <iterator>

#include "math/stats/families.hpp"

namespace freeboard::inline input {
namespace {

void expand_into(std::vector<Key>& all, Keys keys) {
    for (const Key& key : keys) {
        if (!key.name.empty()) {
            all.push_back(key);
        } else if (key.listed_names != nullptr) {
            for (const auto name : key.listed_names()) {
                all.push_back({name, key.description, key.type, key.need});
            }
        } else if (key.type.kind == ValueType::Kind::like) {
            all.push_back({key.type.other->name, key.type.other->description, key.type, key.need});
        } else {
            expand_into(all, keys_in(key.type));
        }
    }
}

}  // namespace

const ValueType& resolved(const ValueType& type) {
    return type.kind == ValueType::Kind::like ? resolved(type.other->type) : type;
}

Keys keys_in(const ValueType& type) {
    return type.keys == nullptr && type.other != nullptr ? keys_in(type.other->type)
                                                         : Keys(type.keys, type.key_count);
}

std::vector<Key> expanded(Keys keys) {
    std::vector<Key> all;
    all.reserve(keys.size());
    expand_into(all, keys);
    return all;
}

Names key_names(Keys keys) {
    Names names;
    for (const Key& key : expanded(keys)) {
        names.push_back(key.name);
    }
    return names;
}

Names words_of(const ValueType& type) {
    if (type.kind == ValueType::Kind::family) {
        return family_names();
    }
    return type.listed_words != nullptr ? type.listed_words() : split(type.words, ' ');
}

Names words_that_pick(Keys forms, std::string_view name) {
    Names words;
    for (const Key& form : forms) {
        for (const Key& key : expanded(keys_in(form.type))) {
            if (key.name == name) {
                std::ranges::copy(words_of(key.type), std::back_inserter(words));
            }
        }
    }
    return words;
}

}  // namespace freeboard::inline input
