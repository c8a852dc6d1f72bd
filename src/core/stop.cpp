#include "core/stop.hpp"

namespace freeboard::inline core {

std::atomic<bool> stop_flag{false};

}  // namespace freeboard::inline core
