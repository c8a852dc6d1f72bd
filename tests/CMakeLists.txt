find_package(Catch2 2.13 REQUIRED)
find_program(FREEBOARD_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS *.cpp)
add_executable(unit_tests ${unit_sources})
target_include_directories(unit_tests PRIVATE .)
target_link_libraries(unit_tests PRIVATE freeboard freeboard_internal Catch2::Catch2)
# The work is in the library, and Catch's macros are slow to optimise.
target_compile_options(unit_tests PRIVATE -O0)

add_test(NAME unit COMMAND unit_tests)
add_test(NAME program COMMAND ${FREEBOARD_PYTHON} -m pytest -q -rs -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(program PROPERTIES ENVIRONMENT FREEBOARD_PROGRAM=$<TARGET_FILE:freeboard_program>)
