#pragma once

#include <algorithm>
#include <atomic>
#include <deque>
#include <functional>
#include <memory>
#include <utility>

namespace freeboard::inline floods {

/// A value that is costly to make and too large to keep for every site. Work comes a site at a time, so each
/// thread keeps its latest few, and makes any other again.
template <class Value>
class Remembered {
public:
    std::shared_ptr<const Value> get(const std::function<Value()>& make) const {
        thread_local std::deque<std::pair<std::size_t, std::shared_ptr<const Value>>> recent;
        for (const auto& [serial, value] : recent) {
            if (serial == serial_) {
                return value;
            }
        }
        auto value = std::make_shared<const Value>(make());
        recent.emplace_front(serial_, value);
        recent.resize(std::min<std::size_t>(recent.size(), 12));
        return value;
    }

private:
    static std::size_t next_serial() {
        static std::atomic<std::size_t> count;
        return count++;
    }

    /// Tells this value from any other whose owner has lived at the same address.
    std::size_t serial_ = next_serial();
};

}  // namespace freeboard::inline floods
