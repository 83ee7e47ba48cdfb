cmake_minimum_required(VERSION 3.25)
project(Released LANGUAGES CXX)

find_package(Tawami 0.1 REQUIRED COMPONENTS io)

add_executable(released released.cpp)
target_link_libraries(released PRIVATE Tawami::io)
