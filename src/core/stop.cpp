#include "core/stop.hpp"

namespace freeboard {

std::atomic<bool> stop_flag{false};

}  // namespace freeboard
