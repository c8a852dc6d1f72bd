#pragma once

#include <cstddef>
#include <memory>

#include "analysis/results.hpp"

namespace freeboard {

/// One analysis of one site, with checked inputs, cut into work items that any rank can run in any order.
class Analysis {
public:
    virtual ~Analysis() = default;

    virtual std::size_t item_count() const = 0;

    /// The rows depend only on the inputs and `item`. Items in order give the rows in grid order.
    virtual void run(std::size_t item, Results& results) const = 0;
};

using AnalysisPointer = std::shared_ptr<const Analysis>;

}  // namespace freeboard
