#include "freeboard/core/version.hpp"

namespace freeboard {

std::string_view version() {
    return FREEBOARD_VERSION;
}

}  // namespace freeboard
