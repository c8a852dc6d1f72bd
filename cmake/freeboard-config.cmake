# Gives freeboard::freeboard. It is a static library, so its users link what it uses.
include(CMakeFindDependencyMacro)

# CMake finds HDF5 with the C compiler.
enable_language(C)
find_dependency(MPI COMPONENTS CXX)
find_dependency(HDF5 COMPONENTS C HL)
foreach(freeboard_dependency yaml-cpp hwy NLopt fmt OpenSSL Threads pugixml ZLIB PkgConfig)
    find_dependency(${freeboard_dependency})
endforeach()
pkg_check_modules(LIBZIP REQUIRED QUIET IMPORTED_TARGET libzip)

include(${CMAKE_CURRENT_LIST_DIR}/freeboard-targets.cmake)
