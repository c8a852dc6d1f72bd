# Gives freeboard::freeboard. It is static by default, and its users then link what it uses.
include(CMakeFindDependencyMacro)

# CMake finds HDF5 with the C compiler.
enable_language(C)
find_dependency(MPI COMPONENTS CXX)
find_dependency(HDF5 COMPONENTS C HL)
find_dependency(ICU COMPONENTS uc i18n)
foreach(freeboard_dependency hwy NLopt fmt OpenSSL Threads pugixml ZLIB PkgConfig)
    find_dependency(${freeboard_dependency})
endforeach()
pkg_check_modules(LIBYAML REQUIRED QUIET IMPORTED_TARGET yaml-0.1)
pkg_check_modules(LIBZIP REQUIRED QUIET IMPORTED_TARGET libzip)
pkg_check_modules(XLSXWRITER REQUIRED QUIET IMPORTED_TARGET xlsxwriter)

include(${CMAKE_CURRENT_LIST_DIR}/freeboard-targets.cmake)
