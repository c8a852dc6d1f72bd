// Writes files so that a crash never leaves a part of one under its name.
#pragma once

#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

namespace freeboard::inline run {

/// Throws SystemError with the path and errno's meaning.
[[noreturn]] void throw_system_error(const std::string& action, const std::string& path);

/// Does not wait, and leaves less for publish_file to wait for.
void start_writing_to_disk(const std::string& path);

/// Puts a finished file on the disk and gives it its name, so that the name never shows a part of it.
void publish_file(const std::string& temporary_path, const std::string& path);

/// Writes under a temporary name beside `path`, then publishes.
void write_file_durably(const std::string& path, std::string_view bytes);

/// The same without waiting for the disk. It survives the end of the process, and may not that of the
/// machine.
void write_file_whole(const std::string& path, std::string_view bytes);

/// All that `write` gives. A plain string stream would keep quiet about a want of memory, and give a part.
std::string printed(const std::function<void(std::ostream&)>& write);

/// Throws InputError unless the path ends in this extension and its folder exists. A slip of the hand then
/// cannot replace a store or a study.
void check_output_name(const std::string& path, std::string_view extension);

/// The same for a kind of file that may have any name, and is known by its first word.
void check_replaceable(const std::string& path, std::string_view first_word, const std::string& kind);

}  // namespace freeboard::inline run
