#include "input/tables/archive.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <memory>
#define ZLIB_CONST
#include <zip.h>
#include <zlib.h>

#include "core/stop.hpp"
#include "core/text.hpp"
#include "freeboard/core/error.hpp"
#include "input/tables/input_files.hpp"
#include "input/tables/text_table.hpp"

namespace freeboard::inline input {

namespace {

[[noreturn]] void refuse_damaged(const std::string& path) {
    throw InputError(path, 0, "is a damaged or unfinished archive; download it again");
}

void check_size(std::size_t bytes, const std::string& path) {
    if (bytes > max_file_bytes) {
        throw InputError(path, 0, "unpacks to more than the limit of 1 GiB; divide it");
    }
}

/// Gives `take` the text, a piece at a time.
void inflate_pieces(std::string_view bytes, const std::string& path,
                    const std::function<void(std::string_view)>& take) {
    z_stream stream{};
    // Adding 16 asks zlib for the gzip format.
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> cleanup(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    std::array<char, 1U << 16U> buffer{};
    while (true) {
        stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
        stream.avail_out = buffer.size();
        const int status = inflate(&stream, Z_NO_FLUSH);
        take({buffer.data(), buffer.size() - stream.avail_out});
        throw_if_stopped();
        if (status == Z_STREAM_END && stream.avail_in == 0) {
            return;
        }
        // Several members may follow each other in one file.
        if (status != Z_OK && (status != Z_STREAM_END || inflateReset(&stream) != Z_OK)) {
            refuse_damaged(path);
        }
    }
}

/// A gzip file does not say its size, so it is measured before any of it is kept.
std::string gunzip(std::string_view bytes, const std::string& path) {
    std::size_t size = 0;
    std::size_t lines = 0;
    inflate_pieces(bytes, path, [&](std::string_view piece) {
        check_size(size += piece.size(), path);
        check_table_size(lines += static_cast<std::size_t>(std::ranges::count(piece, '\n')), path, 0);
    });
    std::string text;
    text.reserve(size);
    inflate_pieces(bytes, path, [&](std::string_view piece) { text += piece; });
    return text;
}

bool names_a_table(const std::string& name) {
    const std::string lower = lower_case(name);
    // macOS adds a hidden twin of each file.
    return !lower.starts_with("__macosx/") &&
           (lower.ends_with(".csv") || lower.ends_with(".tsv") || lower.ends_with(".xlsx"));
}

std::optional<std::string> unzip(std::string_view bytes, const std::string& path) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(
        source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, nullptr), zip_discard);
    if (!archive) {
        // The reader of workbooks reports it, as it may have been one.
        zip_source_free(source);
        return std::nullopt;
    }
    const zip_int64_t count = zip_get_num_entries(archive.get(), 0);
    std::vector<zip_stat_t> tables;
    Names names;
    for (zip_int64_t i = 0; i < count; ++i) {
        zip_stat_t about{};
        if (zip_stat_index(archive.get(), i, 0, &about) == 0 &&
            (names_a_table(about.name) || (count == 1 && lower_case(about.name).ends_with(".txt")))) {
            tables.push_back(about);
            names.emplace_back(about.name);
        }
    }
    if (tables.empty() || zip_name_locate(archive.get(), "xl/workbook.xml", ZIP_FL_NOCASE) >= 0) {
        return std::nullopt;
    }
    if (tables.size() > 1) {
        throw InputError(path, 0, "holds several tables; unpack it and name one of " + join(names));
    }
    check_size(tables[0].size, path);
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
        zip_fopen_index(archive.get(), tables[0].index, 0), zip_fclose);
    // The checksum is tested on reading past the end.
    std::string text(tables[0].size + 1, '\0');
    if (!file ||
        zip_fread(file.get(), text.data(), text.size()) != static_cast<zip_int64_t>(tables[0].size) ||
        zip_file_get_error(file.get())->zip_err != ZIP_ER_OK) {
        refuse_damaged(path);
    }
    text.pop_back();
    return text;
}

}  // namespace

std::optional<std::string> unpacked_table(std::string_view bytes, const std::string& path) {
    if (bytes.starts_with("\x1F\x8B")) {
        return gunzip(bytes, path);
    }
    return bytes.starts_with("PK\x03\x04") ? unzip(bytes, path) : std::nullopt;
}

}  // namespace freeboard::inline input
