cmake_minimum_required(VERSION 3.25)
project(Bend LANGUAGES CXX)

find_package(Tawami REQUIRED)

add_executable(bend bend.cpp)
target_link_libraries(bend PRIVATE Tawami::core)
