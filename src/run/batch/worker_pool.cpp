#include "run/batch/worker_pool.hpp"

#include <chrono>
#include <future>
#include <thread>
#include <utility>

#include "core/stop.hpp"
#include "core/stopwatch.hpp"
#include "run/batch/messages.hpp"
#include "run/batch/run_folder.hpp"
#include "run/batch/worker.hpp"
#include "sites/inventory/packed_inventory.hpp"

namespace freeboard::inline run {
namespace {

enum Tag : int { request_tag = 1, batch_tag, finished_tag, stopped_tag, failed_tag };

constexpr double seconds_between_reports = 0.1;

/// Runs a rank's share, and returns the message that tells the master how it ended.
template <class Share>
Message ending_of(const Share& share) {
    try {
        share();
        return {0, stop_flag ? stopped_tag : finished_tag, ""};
    } catch (const Stopped&) {
        return {0, stopped_tag, ""};
    } catch (const std::exception& failure) {
        return {0, failed_tag, failure.what()};
    }
}

}  // namespace

WorkerPool::~WorkerPool() {
    // A run with no name dismisses the workers.
    broadcast_from_master(cluster_, "");
}

bool WorkerPool::compute(const Plan& plan, const InputFiles& files, std::vector<bool> done,
                         const RunOptions& options, std::string run) {
    if (cluster_.size() > 1) {
        broadcast_from_master(cluster_, run);
        broadcast_from_master(cluster_, files.pack());
        broadcast_from_master(cluster_, pack_outline(plan));
        broadcast_from_master(cluster_, plan.inventory ? plan.inventory->bytes() : std::string_view());
    }

    int working = cluster_.size();
    Dispatcher dispatcher(std::move(done), static_cast<std::size_t>(working), plan.work_units());
    const std::size_t reused = dispatcher.completed();
    std::optional<Message> trouble;
    const auto handle = [&](const Message& message) {
        if (message.tag == request_tag) {
            send_message(message.sender, batch_tag,
                         to_bytes(dispatcher.next(from_bytes<WorkRequest>(message.bytes))));
            return;
        }
        --working;
        if (message.tag != finished_tag) {
            dispatcher.close();
            trouble = trouble && trouble->tag == failed_tag ? trouble : message;
        }
    };

    // The master computes in a second thread, so that no worker waits for one of its items to end.
    auto own_share = std::async(std::launch::async, [&] {
        return ending_of([&] {
            work(*runner_of(plan), SegmentWriter(RunFolder::path_for(options.store), run),
                 options.checkpoint_seconds,
                 [&](const WorkRequest& request) { return dispatcher.next(request); });
        });
    });
    // A worker waits half a nap for each batch, and each waking takes time from the rank that shares this
    // core.
    const auto nap = std::chrono::milliseconds(cluster_.size() > 1 ? 2 : 50);
    const Stopwatch clock;
    double next_report = 0;
    while (working > 0) {
        if (const auto message = cluster_.size() > 1 ? try_receive_message() : std::nullopt) {
            handle(*message);
        } else if (!own_share.valid()) {
            std::this_thread::sleep_for(nap);
        } else if (own_share.wait_for(nap) == std::future_status::ready) {
            handle(own_share.get());
        }
        if (options.on_progress && (clock.seconds() >= next_report || working == 0)) {
            options.on_progress({dispatcher.completed(), plan.item_count(), reused, clock.seconds()});
            next_report = clock.seconds() + seconds_between_reports;
        }
    }
    if (trouble && trouble->tag == failed_tag) {
        throw SystemError(trouble->bytes);
    }
    return !trouble;
}

void serve_master(const RunOptions& options) {
    // The master comes back with more work if some of what was saved has been lost.
    for (std::string run = receive_broadcast(); !run.empty(); run = receive_broadcast()) {
        std::string briefing = receive_broadcast();
        const std::string outline = receive_broadcast();
        std::string inventory = receive_broadcast();
        const Message ending = ending_of([&] {
            InputFiles files = InputFiles::unpack(std::exchange(briefing, {}));
            work(*runner_on_demand(options.study, files, outline, std::move(inventory)),
                 SegmentWriter(RunFolder::path_for(options.store), run), options.checkpoint_seconds,
                 [](const WorkRequest& request) {
                     send_message(0, request_tag, to_bytes(request));
                     return from_bytes<Batch>(receive_message().bytes);
                 });
        });
        send_message(0, ending.tag, ending.bytes);
    }
}

}  // namespace freeboard::inline run
