#include "run/batch/dispatcher.hpp"

#include <algorithm>
#include <utility>

namespace freeboard::inline run {

Dispatcher::Dispatcher(std::vector<bool> already_done, std::size_t workers, const Units& units)
    : already_done_(std::move(already_done)),
      workers_(workers),
      completed_(static_cast<std::size_t>(std::count(already_done_.begin(), already_done_.end(), true))),
      waiting_(already_done_.size() - completed_) {
    for (const auto& [first, others] : units) {
        for (const std::size_t item : others) {
            waiting_ -= already_done_[item] ? 0 : 1;
            already_done_[item] = true;
        }
    }
}

Batch Dispatcher::next(const WorkRequest& request) {
    const std::scoped_lock lock(mutex_);
    completed_ += request.completed;
    if (waiting_ == 0 || request.wanted == 0) {
        return {};
    }
    while (already_done_[cursor_]) {
        ++cursor_;
    }
    const std::size_t most = std::clamp<std::size_t>(waiting_ / (4 * workers_), 1, request.wanted);
    Batch batch{cursor_, 0};
    while (batch.count < most && cursor_ < already_done_.size() && !already_done_[cursor_]) {
        ++batch.count;
        ++cursor_;
    }
    waiting_ -= batch.count;
    return batch;
}

void Dispatcher::close() {
    const std::scoped_lock lock(mutex_);
    waiting_ = 0;
}

std::size_t Dispatcher::completed() const {
    const std::scoped_lock lock(mutex_);
    return completed_;
}

}  // namespace freeboard::inline run
