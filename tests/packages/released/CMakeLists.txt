cmake_minimum_required(VERSION 3.25)
project(Released LANGUAGES CXX)

find_package(Tawami 0.1 REQUIRED COMPONENTS io)

foreach(version version_0_1 version_0_2)
    add_executable(${version} ${version}.cpp)
    target_link_libraries(${version} PRIVATE Tawami::io)
endforeach()
