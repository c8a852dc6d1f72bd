// The unit of work that a run hands out.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "core/results/results.hpp"

namespace freeboard::inline sites {

/// One analysis of one site, with checked inputs, cut into work items that any rank can run in any order.
class Analysis {
public:
    virtual ~Analysis() = default;

    virtual std::size_t item_count() const = 0;

    /// The rows depend only on the inputs and `item`. Items in order give the rows in grid order.
    virtual void run(std::size_t item, Results& results) const = 0;

    /// Whether it is a view of its site's assessment. Such items run on one rank, so that this is found once.
    virtual bool shares_assessment() const { return false; }
    /// The interest rates at which its rows compete for the study's budget for upgrades.
    virtual std::vector<double> budgeted_rates() const { return {}; }
};

using AnalysisPointer = std::shared_ptr<const Analysis>;

/// An analysis from a function of the item and the results.
template <class Run>
AnalysisPointer make_analysis(std::size_t item_count, Run run) {
    class FromFunction final : public Analysis {
    public:
        FromFunction(std::size_t count, Run function) : count_(count), run_(std::move(function)) {}
        std::size_t item_count() const override { return count_; }
        void run(std::size_t item, Results& results) const override { run_(item, results); }

    private:
        std::size_t count_;
        Run run_;
    };
    return std::make_shared<FromFunction>(item_count, std::move(run));
}

/// One work item that is a view of its site's assessment.
inline AnalysisPointer make_view(std::function<void(Results&)> add_rows,
                                 std::vector<double> budgeted_rates = {}) {
    class View final : public Analysis {
    public:
        View(std::function<void(Results&)> add, std::vector<double> rates)
            : add_(std::move(add)), rates_(std::move(rates)) {}
        std::size_t item_count() const override { return 1; }
        void run(std::size_t /*item*/, Results& results) const override { add_(results); }
        bool shares_assessment() const override { return true; }
        std::vector<double> budgeted_rates() const override { return rates_; }

    private:
        std::function<void(Results&)> add_;
        std::vector<double> rates_;
    };
    return std::make_shared<View>(std::move(add_rows), std::move(budgeted_rates));
}

}  // namespace freeboard::inline sites
