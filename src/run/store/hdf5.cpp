#include "run/store/hdf5.hpp"

#include <algorithm>
#include <atomic>
#include <string_view>

#include "freeboard/core/error.hpp"

namespace freeboard::inline run::h5 {
namespace {

constexpr unsigned creation_order = H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED;

Handle file_access() {
    // The library's exit handler crashes on a file whose closing failed, as it does on a full disk.
    H5dont_atexit();
    stop_printing_errors();
    Handle access(H5Pcreate(H5P_FILE_ACCESS));
    // The call came in 1.10.7, and on the next branch only in 1.12.1.
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && !H5_VERSION_GE(1, 11, 0))
    check(H5Pset_file_locking(access, false, true));
#endif
    return access;
}

Handle create(const std::string& path, hid_t access) {
    const Handle creation(H5Pcreate(H5P_FILE_CREATE));
    check(H5Pset_link_creation_order(creation, creation_order));
    return Handle(H5Fcreate(path.c_str(), H5F_ACC_EXCL, creation, access));
}

void write_scalar_attribute(hid_t object, const char* name, hid_t type, const void* value) {
    const Handle space(H5Screate(H5S_SCALAR));
    const Handle attribute(H5Acreate2(object, name, type, space, H5P_DEFAULT, H5P_DEFAULT));
    check(H5Awrite(attribute, type, value));
}

Handle open_scalar_attribute(hid_t object, const char* name) {
    Handle attribute(H5Aopen(object, name, H5P_DEFAULT));
    if (H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))) != 1) {
        throw SystemError(std::string("the attribute ") + name + " is not a single value");
    }
    return attribute;
}

}  // namespace

void stop_printing_errors() {
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

void throw_last_error() {
    std::string reason;
    const auto keep_innermost = [](unsigned depth, const H5E_error2_t* error, void* text) -> herr_t {
        if (depth == 0 && error->desc != nullptr) {
            *static_cast<std::string*>(text) = error->desc;
        }
        return 0;
    };
    H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_innermost, &reason);
    constexpr std::string_view system_reason = "error message = '";
    if (const auto start = reason.find(system_reason); start != std::string::npos) {
        reason.erase(0, start + system_reason.size());
        reason.resize(std::min(reason.find('\''), reason.size()));
    }
    throw SystemError("HDF5: " + reason);
}

Handle::~Handle() {
    if (id_ >= 0) {
        H5Idec_ref(id_);
    }
}

Handle open_file(const std::string& path) {
    const Handle access = file_access();
    return Handle(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access));
}

Handle create_file(const std::string& path) {
    const Handle access = file_access();
    // Earlier versions of the file format have no checksums on the indexes of chunks.
    check(H5Pset_libver_bounds(access, H5F_LIBVER_V110, H5F_LIBVER_V110));
    return create(path, access);
}

Handle create_file_in_memory() {
    static std::atomic<unsigned> count;
    const Handle access = file_access();
    check(H5Pset_fapl_core(access, 1U << 16U, false));
    return create("freeboard-in-memory-" + std::to_string(count++), access);
}

Shape shape_of(hid_t dataset) {
    const Handle space(H5Dget_space(dataset));
    Shape shape(static_cast<std::size_t>(check(H5Sget_simple_extent_ndims(space))));
    check(H5Sget_simple_extent_dims(space, shape.data(), nullptr));
    return shape;
}

Slab::Slab(hid_t dataset, const Shape& first, const Shape& count)
    : in_file(H5Dget_space(dataset)),
      in_memory(H5Screate_simple(static_cast<int>(count.size()), count.data(), nullptr)) {
    check(H5Sselect_hyperslab(in_file, H5S_SELECT_SET, first.data(), nullptr, count.data(), nullptr));
}

std::string file_image(hid_t file) {
    check(H5Fflush(file, H5F_SCOPE_GLOBAL));
    std::string image(static_cast<std::size_t>(check(H5Fget_file_image(file, nullptr, 0))), '\0');
    check(H5Fget_file_image(file, image.data(), image.size()));
    return image;
}

Handle create_group(hid_t parent, const std::string& name) {
    const Handle creation(H5Pcreate(H5P_GROUP_CREATE));
    check(H5Pset_link_creation_order(creation, creation_order));
    return Handle(H5Gcreate2(parent, name.c_str(), H5P_DEFAULT, creation, H5P_DEFAULT));
}

std::vector<std::string> member_names(hid_t group) {
    using Members = std::vector<std::pair<std::int64_t, std::string>>;
    const auto collect = [](hid_t, const char* name, const H5L_info_t* link, void* list) -> herr_t {
        if (link->type == H5L_TYPE_HARD) {
            static_cast<Members*>(list)->emplace_back(link->corder_valid ? link->corder : 0, name);
        }
        return 0;
    };
    Members members;
    // Asked for any other order, the library sorts a list of its own, which it mishandles if it meets damage.
    check(H5Literate(group, H5_INDEX_NAME, H5_ITER_NATIVE, nullptr, collect, &members));
    std::ranges::sort(members);
    std::vector<std::string> names;
    for (auto& [order, name] : members) {
        names.push_back(std::move(name));
    }
    return names;
}

Handle open_member(hid_t group, const std::string& name) {
    return Handle(H5Oopen(group, name.c_str(), H5P_DEFAULT));
}

void write_attribute(hid_t object, const char* name, const std::string& text) {
    // A string of variable length would go on a heap that has no checksum.
    const Handle type(H5Tcopy(H5T_C_S1));
    check(H5Tset_cset(type, H5T_CSET_UTF8));
    check(H5Tset_size(type, text.size() + 1));
    write_scalar_attribute(object, name, type, text.c_str());
}

void write_attribute(hid_t object, const char* name, std::uint64_t number) {
    write_scalar_attribute(object, name, H5T_NATIVE_UINT64, &number);
}

bool has_attribute(hid_t object, const char* name) {
    return check(H5Aexists(object, name)) > 0;
}

bool has_text_attribute(hid_t object, const char* name) {
    if (!has_attribute(object, name)) {
        return false;
    }
    const Handle attribute(H5Aopen(object, name, H5P_DEFAULT));
    return H5Tget_class(Handle(H5Aget_type(attribute))) == H5T_STRING &&
           H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))) == 1;
}

std::string read_text_attribute(hid_t object, const char* name) {
    const Handle attribute = open_scalar_attribute(object, name);
    const Handle type(H5Aget_type(attribute));
    if (H5Tget_class(type) != H5T_STRING) {
        throw SystemError(std::string("the attribute ") + name + " is not text");
    }
    if (check(H5Tis_variable_str(type)) > 0) {
        char* characters = nullptr;
        check(H5Aread(attribute, type, static_cast<void*>(&characters)));
        std::string text = characters == nullptr ? "" : characters;
        H5free_memory(characters);
        return text;
    }
    std::string text(H5Tget_size(type), '\0');
    check(H5Aread(attribute, type, text.data()));
    return text.substr(0, text.find('\0'));
}

std::uint64_t read_number_attribute(hid_t object, const char* name) {
    std::uint64_t number = 0;
    check(H5Aread(open_scalar_attribute(object, name), H5T_NATIVE_UINT64, &number));
    return number;
}

}  // namespace freeboard::inline run::h5
