#pragma once

#include <string>
#include <string_view>

namespace freeboard {

/// Gives bytes to the reader that a folder of seeds/ is named for, without touching the disk. Returns
/// whether they were accepted. It throws only if the reader breaks a rule: any failure but an InputError, a
/// problem with no message, or a result that is not sound.
bool try_reader(std::string_view reader, const std::string& bytes);

}  // namespace freeboard
