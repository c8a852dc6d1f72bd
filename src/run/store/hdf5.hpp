// A thin layer over HDF5's C interface, which closes its handles and turns its failures into exceptions.
#pragma once

#include <hdf5.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace freeboard::inline run::h5 {

/// For the calling thread. Opening or creating a file does so too.
void stop_printing_errors();

/// Throws SystemError with the library's own reason.
[[noreturn]] void throw_last_error();

template <class Status>
Status check(Status status) {
    if (status < 0) {
        throw_last_error();
    }
    return status;
}

/// Owns any HDF5 identifier.
class Handle {
public:
    Handle() = default;
    explicit Handle(hid_t id) : id_(check(id)) {}
    Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}
    Handle& operator=(Handle&& other) noexcept {
        std::swap(id_, other.id_);
        return *this;
    }
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle();

    /// Unlike the destructor, reports a failure to write.
    void close() { check(H5Idec_ref(std::exchange(id_, H5I_INVALID_HID))); }

    operator hid_t() const { return id_; }

private:
    hid_t id_ = H5I_INVALID_HID;
};

/// Files are never changed once they have their name, so they need no locks, which some cluster file systems
/// lack.
Handle open_file(const std::string& path);
/// All of its metadata have checksums.
Handle create_file(const std::string& path);
Handle create_file_in_memory();
std::string file_image(hid_t file);

/// A group that lists its members in the order of their creation.
Handle create_group(hid_t parent, const std::string& name);
/// In the order of their creation if the group keeps that. Links to other places are left out.
std::vector<std::string> member_names(hid_t group);
Handle open_member(hid_t group, const std::string& name);

/// A length or a place in each dimension.
using Shape = std::vector<hsize_t>;
Shape shape_of(hid_t dataset);

/// A box within a dataset, and one as large in memory.
struct Slab {
    Slab(hid_t dataset, const Shape& first, const Shape& count);

    Handle in_file;
    Handle in_memory;
};

void write_attribute(hid_t object, const char* name, const std::string& text);
void write_attribute(hid_t object, const char* name, std::uint64_t number);
bool has_attribute(hid_t object, const char* name);
/// Whether it is there, and is a single text.
bool has_text_attribute(hid_t object, const char* name);
std::string read_text_attribute(hid_t object, const char* name);
std::uint64_t read_number_attribute(hid_t object, const char* name);

}  // namespace freeboard::inline run::h5
