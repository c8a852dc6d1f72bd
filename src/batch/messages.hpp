#pragma once

#include <cstring>
#include <optional>
#include <string>

#include "freeboard/batch/cluster.hpp"

namespace freeboard {

struct Message {
    int sender = 0;
    int tag = 0;
    std::string bytes;
};

template <class Plain>
std::string to_bytes(const Plain& value) {
    std::string bytes(sizeof value, '\0');
    std::memcpy(bytes.data(), &value, sizeof value);
    return bytes;
}

template <class Plain>
Plain from_bytes(const std::string& bytes) {
    Plain value;
    std::memcpy(&value, bytes.data(), sizeof value);
    return value;
}

/// These wait by sleeping, because MPI's own blocking calls burn a core that another rank could use.
/// Only the thread that made the Cluster may call them.
void broadcast_from_master(const Cluster& cluster, std::string& bytes);
void send_message(int receiver, int tag, const std::string& bytes);
std::optional<Message> try_receive_message();
Message receive_message();

}  // namespace freeboard
