#include "store/dimension_scale.hpp"

#include <hdf5_hl.h>

#include <cstddef>

// The attributes are those of the HDF5 Dimension Scale Specification. H5DSattach_scale would write the same,
// but reads and replaces the scale's whole list for each dataset.

namespace freeboard::h5 {
namespace {

struct User {
    hobj_ref_t dataset = 0;
    int dimension = 0;
};

hobj_ref_t reference_to(hid_t object) {
    hobj_ref_t reference = 0;
    check(H5Rcreate(&reference, object, ".", H5R_OBJECT, -1));
    return reference;
}

void write_list(hid_t object, const char* name, hid_t type, hsize_t count, const void* values) {
    const Handle space(H5Screate_simple(1, &count, nullptr));
    check(H5Awrite(Handle(H5Acreate2(object, name, type, space, H5P_DEFAULT, H5P_DEFAULT)), type, values));
}

}  // namespace

void share_dimension(hid_t scale, const char* name, const std::vector<Handle>& datasets) {
    check(H5DSset_scale(scale, name));
    hobj_ref_t scale_reference = reference_to(scale);
    const hvl_t scales{1, &scale_reference};
    const Handle scales_type(H5Tvlen_create(H5T_STD_REF_OBJ));
    std::vector<User> users(datasets.size());
    for (std::size_t i = 0; i < datasets.size(); ++i) {
        write_list(datasets[i], DIMENSION_LIST, scales_type, 1, &scales);
        users[i].dataset = reference_to(datasets[i]);
    }
    const Handle user_type(H5Tcreate(H5T_COMPOUND, sizeof(User)));
    check(H5Tinsert(user_type, "dataset", offsetof(User, dataset), H5T_STD_REF_OBJ));
    check(H5Tinsert(user_type, "dimension", offsetof(User, dimension), H5T_NATIVE_INT));
    write_list(scale, REFERENCE_LIST, user_type, users.size(), users.data());
}

}  // namespace freeboard::h5
