// Keeps Python responsive while the library works.
#pragma once

#include <functional>
#include <optional>
#include <utility>

namespace freeboard::inline front {

/// Does `work` in another thread, without the GIL, while this one calls `poll` with it ten times a second and
/// once at the end. Ctrl-C, or an exception from `poll`, stops the work and is then raised here. Only one
/// thread's work runs at a time, because the library has one flag for stopping, and HDF5 may not be safe for
/// threads.
void in_background(const std::function<void()>& work, const std::function<void()>& poll = {});

template <class Work>
auto result_of(const Work& work) {
    std::optional<decltype(work())> result;
    in_background([&] { result.emplace(work()); });
    return std::move(result.value());
}

}  // namespace freeboard::inline front
