#include "floods/regional/atlas_grid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline floods {
namespace {

constexpr std::size_t flood_numbers = 4 * atlas_area_count;
constexpr double most_nodes = 1e6;

std::string node_line(const AtlasNode& node) {
    std::string line;
    const auto add = [&](double log) { line += fmt::format("{} ", std::lround(log / atlas_resolution)); };
    for (const FloodLogs& flood : node.floods) {
        std::ranges::for_each(std::array{flood.q100, flood.rise_to_10, flood.rise_to_100, flood.sd}, add);
    }
    if (node.rain) {
        add(node.rain->p100);
        add(node.rain->rise_to_100);
    }
    line.back() = '\n';
    return line;
}

bool is_whole_within(double value, double least, double most) {
    return value >= least && value <= most && value == std::floor(value);
}

/// Goes through the file's lines, each of which is an optional word and then numbers.
class AtlasParser {
public:
    AtlasParser(std::string_view text, const std::string& path) : lines_(split_lines(text)), path_(path) {}

    AtlasGrid parse() {
        if (!take(atlas_mark)) {
            throw InputError(path_, 0, "is not an atlas; `freeboard atlas` makes one from tables of gauges");
        }
        check(numbers(1)[0] == 1, "the atlas is in a format that this release cannot read");
        if (take("credit")) {
            grid_.credit = rest_;
        }
        read_layout();
        while (take("corner")) {
            const auto& corner = numbers(2);
            grid_.outline.push_back({corner[0], corner[1]});
        }
        check(grid_.outline.empty() || grid_.outline.size() >= 3, "an outline needs three corners");
        while (take("row")) {
            read_row();
        }
        require("end");
        return std::move(grid_);
    }

private:
    void check(bool holds, std::string_view cause) const {
        if (!holds) {
            throw InputError(path_, static_cast<int>(taken_), std::string(cause));
        }
    }

    /// Moves to the next line if it starts with the word.
    bool take(std::string_view word) {
        if (taken_ == lines_.size() || !lines_[taken_].starts_with(word)) {
            return false;
        }
        rest_ = trim(lines_[taken_++].substr(word.size()));
        return true;
    }

    void require(std::string_view word) {
        check(taken_ < lines_.size(), "the atlas is cut short here");
        if (!take(word)) {
            ++taken_;
            check(false, fmt::format("this line of the atlas should start with \"{}\"", word));
        }
    }

    /// The rest of the line, which must be `count` numbers and then either none or `optional_count` more.
    const std::vector<double>& numbers(std::size_t count, std::size_t optional_count = 0) {
        numbers_.clear();
        while (const auto number = take_number(rest_)) {
            numbers_.push_back(*number);
            rest_ = trim(rest_);
        }
        if (!rest_.empty() || (numbers_.size() != count && numbers_.size() != count + optional_count)) {
            check(false, fmt::format("this line of the atlas should hold {}",
                                     counted(count + optional_count, "number")));
        }
        return numbers_;
    }

    void read_layout() {
        require("grid");
        const auto& layout = numbers(5);
        check(layout[2] > 0 && is_whole_within(layout[3], 2, most_nodes) &&
                  is_whole_within(layout[4], 2, most_nodes / layout[3]),
              "the grid needs a step above 0, and from 2 by 2 to a million nodes");
        grid_.south_west = {layout[0], layout[1]};
        grid_.step = layout[2];
        grid_.rows = static_cast<std::size_t>(layout[3]);
        grid_.columns = static_cast<std::size_t>(layout[4]);
        grid_.nodes.resize(grid_.rows * grid_.columns);

        require("areas_m2");
        const auto& areas = numbers(2);
        check(areas[0] >= 1 && areas[1] >= 2 * areas[0],
              "the areas must be 1 m2 or more, and rise at least twofold");
        grid_.least_area = areas[0];
        grid_.greatest_area = areas[1];
    }

    /// A run of nodes along a row.
    void read_row() {
        const auto& run = numbers(3);
        const auto columns = static_cast<double>(grid_.columns);
        check(is_whole_within(run[0], 0, static_cast<double>(grid_.rows - 1)) &&
                  is_whole_within(run[1], 0, columns) && is_whole_within(run[2], 1, columns - run[1]),
              "these nodes lie outside the grid");
        const auto first = static_cast<std::size_t>(run[0] * columns + run[1]);
        const std::size_t end = first + static_cast<std::size_t>(run[2]);
        for (std::size_t i = first; i < end; ++i) {
            require("");
            grid_.nodes[i] = read_node();
        }
    }

    AtlasNode read_node() {
        const auto& values = numbers(flood_numbers, 2);
        std::size_t next = 0;
        const auto level = [&] {
            check(is_whole_within(values[next], -3000, 3000),
                  "a node's numbers must be whole, and within 3000 of 0");
            return values[next++] * atlas_resolution;
        };
        const auto spread = [&] {
            check(values[next] > 0, "a node's rises and errors must be above 0");
            return level();
        };
        AtlasNode node;
        for (FloodLogs& flood : node.floods) {
            flood = {level(), spread(), spread(), spread()};
        }
        if (next < values.size()) {
            node.rain = RainLogs{level(), spread()};
        }
        return node;
    }

    std::vector<std::string_view> lines_;
    const std::string& path_;
    std::size_t taken_ = 0;
    std::string_view rest_;
    std::vector<double> numbers_;
    AtlasGrid grid_;
};

}  // namespace

std::string atlas_text(const AtlasGrid& grid) {
    std::string text = fmt::format("{} 1\n", atlas_mark);
    if (!grid.credit.empty()) {
        text += fmt::format("credit {}\n", join(split_lines(grid.credit), " "));
    }
    text += fmt::format("grid {} {} {} {} {}\nareas_m2 {} {}\n", grid.south_west.latitude,
                        grid.south_west.longitude, grid.step, grid.rows, grid.columns, grid.least_area,
                        grid.greatest_area);
    for (const Place& corner : grid.outline) {
        text += fmt::format("corner {} {}\n", corner.latitude, corner.longitude);
    }
    for (std::size_t row = 0; row < grid.rows; ++row) {
        std::string run;
        std::size_t count = 0;
        for (std::size_t column = 0; column <= grid.columns; ++column) {
            const auto node = column < grid.columns ? grid.nodes[row * grid.columns + column] : std::nullopt;
            if (node) {
                run += node_line(*node);
                ++count;
            } else if (count > 0) {
                text += fmt::format("row {} {} {}\n{}", row, column - count, count, run);
                run.clear();
                count = 0;
            }
        }
    }
    return text + "end\n";
}

AtlasGrid parse_atlas(std::string_view text, const std::string& path) {
    return AtlasParser(text, path).parse();
}

}  // namespace freeboard::inline floods
