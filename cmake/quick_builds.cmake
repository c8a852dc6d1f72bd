# What shortens the loop of editing and testing. None of it changes the program.
find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # The first setting lets checkouts share a cache, and ccache's manual asks for the second with precompiled headers.
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
        CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime ${CCACHE})
endif()

# Precompiles the headers that nearly every file needs, and any others that are named.
function(precompile_headers target)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <cmath> <deque> <filesystem> <functional> <map>
        <memory> <numeric> <optional> <set> <span> <string> <variant> <vector> <fmt/format.h> ${ARGN})
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fpch-preprocess>
        "$<$<CXX_COMPILER_ID:Clang>:SHELL:-Xclang -fno-pch-timestamp>")
endfunction()

# Files of one folder use the same templates, so each six of them are compiled as one. Their private names must differ.
function(compile_in_groups target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${FREEBOARD_UNITY} UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "^/")
    # A file that is being edited will be compiled again, which is quicker alone.
    execute_process(COMMAND git diff --name-only --relative HEAD WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
        OUTPUT_VARIABLE edited ERROR_QUIET)
    string(REPLACE "\n" ";" edited "${edited}")
    list(TRANSFORM edited PREPEND ${PROJECT_SOURCE_DIR}/)
    foreach(source IN LISTS sources)
        # Highway includes such a file again for each instruction set.
        file(STRINGS ${source} repeats REGEX "foreach_target" LIMIT_COUNT 1)
        if(NOT repeats)
            cmake_path(GET source PARENT_PATH folder)
            file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
            string(MAKE_C_IDENTIFIER ${folder} room)
            list(LENGTH in_${room} count)
            list(APPEND in_${room} ${source})
            math(EXPR part "${count} / 6")
            if(NOT source IN_LIST edited)
                set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${room}_${part})
            endif()
        endif()
    endforeach()
endfunction()
