# Another project, which knows Freeboard only as installed.
cmake_minimum_required(VERSION 3.22)
project(user LANGUAGES CXX)
find_package(freeboard 0.1 REQUIRED)
add_executable(user user.cpp)
target_link_libraries(user PRIVATE freeboard::freeboard)
