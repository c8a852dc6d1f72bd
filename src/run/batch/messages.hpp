// The few MPI calls that a run needs.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/packing.hpp"
#include "freeboard/batch/cluster.hpp"

namespace freeboard::inline run {

struct Message {
    int sender = 0;
    int tag = 0;
    std::string bytes;
};

/// These wait by sleeping, because MPI's own blocking calls burn a core that another rank could use.
/// Only the thread that made the Cluster may call them.
void broadcast_from_master(const Cluster& cluster, std::string_view bytes);
std::string receive_broadcast();
void send_message(int receiver, int tag, const std::string& bytes);
std::optional<Message> try_receive_message();
Message receive_message();

}  // namespace freeboard::inline run
