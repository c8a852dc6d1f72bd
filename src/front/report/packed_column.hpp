// A column of a table as the HTML page carries it.
#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace freeboard::inline front {

/// Texts in the order first seen, so that a column holds only their numbers.
struct Dictionary {
    std::vector<std::string> words;
    std::unordered_map<std::string, std::size_t> places;

    std::size_t place(const std::string& word);
};

/// The digits of a cell's code: the printable characters that need no escape in JSON or in a script element.
inline constexpr std::string_view code_digits =
    "!#$%&'()*+,-./0123456789:;=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~";

/// Most columns of a large inventory repeat a few thousand values, once they are rounded. So each value is
/// written once, and a cell is a code of one or two characters. web/data.js unpacks it.
class PackedColumn {
public:
    void add(const std::string& text);
    void add(double number, int digits);
    /// Whether no cell has a value.
    bool is_blank() const { return values_.words.size() == values_.places.count(""); }

    /// The values are `words`, or `numbers` with spaces between. With `codes`, each `width` digits of that
    /// pick a row's value; without, there is a value for each row.
    nlohmann::json packed(bool is_text) const;

private:
    Dictionary values_;
    std::vector<std::uint32_t> cells_;
};

}  // namespace freeboard::inline front
