find_package(Catch2 REQUIRED)
find_program(FREEBOARD_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER unit_sources EXCLUDE REGEX "/(fuzz_main|user|trial/.*)\\.cpp$")
add_executable(unit_tests ${unit_sources})
target_compile_definitions(unit_tests PRIVATE FUZZ_SEEDS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/seeds")
target_compile_definitions(unit_tests PRIVATE CATCH_MAJOR=${Catch2_VERSION_MAJOR})
target_include_directories(unit_tests PRIVATE .)
target_link_libraries(unit_tests PRIVATE freeboard freeboard_internal hdf5::hdf5 hwy::hwy Catch2::Catch2)
# The work is in the library, and Catch's macros are slow to optimise.
target_compile_options(unit_tests PRIVATE -O0)
if(Catch2_VERSION_MAJOR EQUAL 2)
    precompile_headers(unit_tests <catch2/catch.hpp>)
    set_source_files_properties(support/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
endif()

# Other builds link these. Here they meet the warnings and the linter.
add_library(linked_elsewhere OBJECT fuzz/fuzz_main.cpp package/user/user.cpp)
target_include_directories(linked_elsewhere PRIVATE .)
target_link_libraries(linked_elsewhere PRIVATE freeboard freeboard_internal)

# The program with one more line in its registry, as docs/architecture.md describes. Its own registry takes the place
# of the library's.
set(trial_folder ${CMAKE_CURRENT_SOURCE_DIR}/analyses/trial/flood_volume)
write_registry(trial_registry.cpp "${analysis_folders};${trial_folder}")
add_executable(freeboard_trial $<TARGET_OBJECTS:commands> trial_registry.cpp ${trial_folder}/kind.cpp)
target_link_libraries(freeboard_trial PRIVATE freeboard freeboard_internal)

add_test(NAME unit COMMAND unit_tests)
# A file's tests stay in one process, since they may share a server or a package.
add_test(NAME program COMMAND ${FREEBOARD_PYTHON} -m pytest -q -rs -p no:cacheprovider -n 2 --dist loadfile
    ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(program PROPERTIES ENVIRONMENT FREEBOARD_PROGRAM=$<TARGET_FILE:freeboard_program>)
