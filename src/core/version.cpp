#include "core/version.hpp"

namespace freeboard::inline core {

std::string_view version() {
    return FREEBOARD_VERSION;
}

}  // namespace freeboard::inline core
