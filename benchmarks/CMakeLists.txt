add_executable(scalar_baseline scalar_baseline.cpp)
target_link_libraries(scalar_baseline PRIVATE freeboard_internal)
target_compile_options(scalar_baseline PRIVATE -O3)

foreach(program dispatch_rate deal_segments)
    add_executable(${program} ${program}.cpp)
    target_link_libraries(${program} PRIVATE freeboard freeboard_internal)
endforeach()

add_library(compiled_model MODULE compiled_model.cpp)
target_link_libraries(compiled_model PRIVATE freeboard_internal)
target_compile_options(compiled_model PRIVATE -O3)
