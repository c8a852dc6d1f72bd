#pragma once

#include <string>
#include <utility>
#include <vector>

#include "analysis/analysis.hpp"

namespace freeboard {

/// Carries what reading found out about a site into `diagnostics`.
class Notes final : public Analysis {
public:
    void add(Severity severity, std::string message) { notes_.emplace_back(severity, std::move(message)); }

    std::size_t item_count() const override { return notes_.empty() ? 0 : 1; }

    void run(std::size_t /*item*/, Results& results) const override {
        for (const auto& [severity, message] : notes_) {
            results.diagnose(severity, message);
        }
    }

private:
    std::vector<std::pair<Severity, std::string>> notes_;
};

}  // namespace freeboard
