#include "store/text_writer.hpp"

#include <algorithm>
#include <boost/endian/conversion.hpp>
#include <cstdint>

#include "store/hdf5.hpp"

// The layout is that of "Global Heap" in the HDF5 File Format Specification, with 8-byte addresses and
// lengths. A collection has a header and numbered objects; a row is the reference to one of them.

namespace freeboard {
namespace {

constexpr std::string_view signature_and_version = "GCOL\1";
/// Of a collection and of an object. Both end with a size.
constexpr std::size_t header_bytes = 16;
constexpr std::size_t size_offset = 8;
constexpr std::size_t reference_bytes = 16;
constexpr std::size_t smallest_collection = 4096;
/// A reader loads all of a collection for one row. This also keeps the objects' numbers within 16 bits.
constexpr std::size_t usual_collection = 65536;

template <class Whole>
void put(char* place, std::uint64_t value) {
    boost::endian::endian_store<Whole, sizeof(Whole), boost::endian::order::little>(
        reinterpret_cast<unsigned char*>(place), static_cast<Whole>(value));
}

std::size_t object_bytes(std::string_view text) {
    return header_bytes + (text.size() + 7) / 8 * 8;
}

}  // namespace

TextWriter::TextWriter(hid_t file, hid_t dataset, std::size_t chunk_rows)
    : file_(file), dataset_(dataset), chunk_rows_(chunk_rows) {}

void TextWriter::append(std::string_view packed_texts) {
    for (Unpacker texts(packed_texts); !texts.at_end();) {
        write_collection(texts);
        write_whole_chunks();
    }
}

void TextWriter::finish() {
    if (!references_.empty()) {
        references_.resize(chunk_rows_ * reference_bytes);
        write_whole_chunks();
    }
}

void TextWriter::write_collection(Unpacker& texts) {
    std::size_t count = 0;
    std::size_t used_bytes = header_bytes;
    for (Unpacker ahead = texts; !ahead.at_end() && used_bytes < usual_collection; ++count) {
        used_bytes += object_bytes(ahead.text());
    }
    std::string collection(std::max(used_bytes + header_bytes, smallest_collection), '\0');
    const std::uint64_t address = h5::reserve_at_end(file_, collection.size());
    std::ranges::copy(signature_and_version, collection.begin());
    put<std::uint64_t>(&collection[size_offset], collection.size());

    references_.append(count * reference_bytes, '\0');
    char* reference = &references_[references_.size() - count * reference_bytes];
    char* object = &collection[header_bytes];
    for (std::size_t number = 1; number <= count; ++number) {
        const std::string_view text = texts.text();
        put<std::uint16_t>(object, number);
        put<std::uint64_t>(object + size_offset, text.size());
        std::ranges::copy(text, object + header_bytes);
        object += object_bytes(text);

        put<std::uint32_t>(reference, text.size());
        put<std::uint64_t>(reference + 4, address);
        put<std::uint32_t>(reference + 12, number);
        reference += reference_bytes;
    }
    // Object 0 is the free space, and its size counts its header.
    put<std::uint64_t>(object + size_offset, collection.size() - used_bytes);
    h5::write_reserved(file_, address, collection);
}

void TextWriter::write_whole_chunks() {
    const std::size_t chunk_bytes = chunk_rows_ * reference_bytes;
    std::size_t start = 0;
    for (; start + chunk_bytes <= references_.size(); start += chunk_bytes) {
        h5::check(H5Dwrite_chunk(dataset_, H5P_DEFAULT, 0, &written_rows_, chunk_bytes, &references_[start]));
        written_rows_ += chunk_rows_;
    }
    references_.erase(0, start);
}

}  // namespace freeboard
