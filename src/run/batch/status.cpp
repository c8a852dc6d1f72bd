#include "freeboard/batch/status.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "run/batch/run_folder.hpp"
#include "run/store/segment.hpp"
#include "run/store/store_file.hpp"

namespace freeboard::inline run {

RunStatus run_status(const std::string& store) {
    const std::string folder = RunFolder::path_for(store);
    const bool running = RunFolder::is_in_use(store);
    RunStatus status{running ? RunStatus::State::running : RunStatus::State::stopped,
                     RunFolder::last_progress(store).value_or(Progress{})};
    const auto segments = list_segments(folder);
    if (!running &&
        (!std::filesystem::exists(folder) || (segments.empty() && std::filesystem::exists(store)))) {
        StoreFile(store, Columns::own).verify();
        return {};
    }
    std::set<std::pair<std::string, std::size_t>> saved;
    read_segment_indexes(segments,
                         [&](const std::string& /*path*/, const std::optional<SegmentIndex>& index) {
                             if (index) {
                                 for (const auto& [key, extent] : index->items) {
                                     saved.emplace(key.site, key.index);
                                 }
                             } else {
                                 ++status.damaged_segments;
                             }
                         });
    status.saved = saved.size();
    status.progress.total = std::max(status.progress.total, status.saved);
    status.progress.done = std::max(running ? status.progress.done : status.progress.reused, status.saved);
    return status;
}

}  // namespace freeboard::inline run
