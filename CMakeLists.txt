cmake_minimum_required(VERSION 3.22)
project(freeboard VERSION 0.1.0 DESCRIPTION "Overtopping risk of dams and levees" LANGUAGES C CXX)

option(FREEBOARD_TESTS "Build the tests and benchmarks" OFF)
option(FREEBOARD_FUZZ "Build the fuzzer; see scripts/fuzz.sh" OFF)
option(FREEBOARD_STATIC_HDF5 "Link HDF5 into the program where possible, for a quicker start" OFF)
option(FREEBOARD_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(HDF5 1.10.3 REQUIRED COMPONENTS C HL)
find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(yaml-cpp REQUIRED)
find_package(hwy REQUIRED)
find_package(NLopt REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)
find_package(OpenSSL REQUIRED)
find_package(Threads REQUIRED)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)
find_file(CHART_JS chart.min.js PATH_SUFFIXES share/javascript/chart.js DOC "Chart.js 3" REQUIRED)
find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)

# What every file of this project is compiled with, and its users are not.
add_library(freeboard_internal INTERFACE)
target_include_directories(freeboard_internal INTERFACE src)
target_link_libraries(freeboard_internal INTERFACE fmt::fmt Boost::headers)
# Without contraction, only the kernel's explicit fused multiply-adds depend on the processor.
target_compile_options(freeboard_internal INTERFACE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -ffp-contract=off -fno-math-errno
    $<$<BOOL:${FREEBOARD_WERROR}>:-Werror>)
# GCC 12 sees overlapping copies in plain std::string concatenation.
target_compile_options(freeboard_internal INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/")
# Results depend on these as they do on the code.
file(GLOB fitted_files src/loads/us.atlas src/inventory/fill_rules.json src/screening/us_calibration.yaml)
file(GLOB_RECURSE all_sources src/*pp include/*pp ${fitted_files})
add_custom_command(OUTPUT build_id.cpp DEPENDS ${all_sources} VERBATIM
    COMMAND ${CMAKE_COMMAND} -DSOURCE_DIR=${PROJECT_SOURCE_DIR} "-DFITTED=${fitted_files}" -DOUTPUT=build_id.cpp
        -P ${PROJECT_SOURCE_DIR}/cmake/build_id.cmake)
include(cmake/analyses.cmake)
write_registry(registry.cpp "${analysis_folders}")
file(GLOB embedded_files CONFIGURE_DEPENDS src/report/web/* src/*/schema.json configs/init/*.yaml)
list(APPEND embedded_files ${CHART_JS} ${fitted_files})
add_custom_command(OUTPUT embedded.cpp DEPENDS ${embedded_files} cmake/embed.cmake VERBATIM
    COMMAND ${CMAKE_COMMAND} "-DFILES=${embedded_files}" -DSOURCE_DIR=${PROJECT_SOURCE_DIR} -DOUTPUT=embedded.cpp
        -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
add_library(freeboard STATIC ${library_sources} build_id.cpp embedded.cpp registry.cpp)
add_library(freeboard::freeboard ALIAS freeboard)
target_compile_features(freeboard PUBLIC cxx_std_20)
target_include_directories(freeboard PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(freeboard SYSTEM PRIVATE ${RANDOM123_INCLUDE_DIR})
target_link_libraries(freeboard PRIVATE
    $<BUILD_INTERFACE:freeboard_internal> $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
    MPI::MPI_CXX hdf5::hdf5 hdf5::hdf5_hl yaml-cpp hwy::hwy NLopt::nlopt fmt::fmt OpenSSL::Crypto Threads::Threads
    pugixml::pugixml PkgConfig::LIBZIP ZLIB::ZLIB)
# Nothing in these folders is hot, and they compile much sooner this way.
file(GLOB cold_sources src/*/read_*.cpp src/analyses/*/read_*.cpp src/analyses/*/kind.cpp src/study/schema.cpp
    src/report/*.cpp src/cli/*.cpp)
set_source_files_properties(${cold_sources} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
set_source_files_properties(src/core/version.cpp PROPERTIES
    COMPILE_DEFINITIONS FREEBOARD_VERSION="${PROJECT_VERSION}")

file(GLOB program_sources CONFIGURE_DEPENDS src/cli/*.cpp)
add_library(commands OBJECT ${program_sources})
target_link_libraries(commands PRIVATE freeboard freeboard_internal CLI11::CLI11)
add_executable(freeboard_program $<TARGET_OBJECTS:commands>)
set_target_properties(freeboard_program PROPERTIES OUTPUT_NAME freeboard)
target_link_libraries(freeboard_program PRIVATE freeboard)
target_link_options(freeboard_program PRIVATE LINKER:--as-needed)
if(FREEBOARD_STATIC_HDF5)
    include(cmake/static_hdf5.cmake)
    link_static_hdf5(freeboard_program)
endif()

include(cmake/install.cmake)

if(FREEBOARD_TESTS)
    enable_testing()
    add_subdirectory(tests)
    add_subdirectory(benchmarks)
endif()
if(FREEBOARD_FUZZ)
    add_executable(fuzz tests/fuzz/fuzz_main.cpp tests/fuzz/readers.cpp)
    target_include_directories(fuzz PRIVATE tests)
    target_link_libraries(fuzz PRIVATE freeboard freeboard_internal -fsanitize=fuzzer)
endif()
