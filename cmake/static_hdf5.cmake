# Links HDF5's archives into the program. Debian's shared HDF5 loads some thirty network libraries that nothing here
# uses, which takes longer than a small study. The library's users still link the shared one.
include(CheckCSourceCompiles)

function(link_static_hdf5 target)
    set(archives ${HDF5_C_LIBRARY_hdf5_hl} ${HDF5_C_LIBRARY_hdf5})
    list(TRANSFORM archives REPLACE "\\.so$" ".a")
    # A copy of HDF5 must come with its licence.
    find_file(HDF5_LICENCE NAMES COPYING LICENSE copyright NO_DEFAULT_PATH
        PATHS ${HDF5_C_INCLUDE_DIRS} PATH_SUFFIXES ../share ../../../share/doc/libhdf5-dev)
    set(CMAKE_REQUIRED_INCLUDES ${HDF5_C_INCLUDE_DIRS})
    set(CMAKE_REQUIRED_LIBRARIES ${archives} ${HDF5_C_LIBRARIES})
    check_c_source_compiles("#include <hdf5.h>\nint main(void) { return H5open(); }" HDF5_ARCHIVES_LINK)
    if(archives AND HDF5_ARCHIVES_LINK AND HDF5_LICENCE)
        target_link_libraries(${target} PRIVATE ${CMAKE_REQUIRED_LIBRARIES})
        install(FILES ${HDF5_LICENCE} TYPE DOC RENAME hdf5-copyright)
    else()
        message(STATUS "HDF5's archives or licence were not found, so the program uses its shared library")
    endif()
endfunction()
