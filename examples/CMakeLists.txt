cmake_minimum_required(VERSION 3.25)
project(TawamiExamples LANGUAGES CXX)

find_package(Tawami 0.3 REQUIRED)
enable_testing()

foreach(example bend morph pull sticker trace)
    add_executable(${example} ${example}.cpp)
    target_link_libraries(${example} PRIVATE Tawami::core)
    add_test(NAME ${example} COMMAND ${example})
endforeach()

add_library(plugin MODULE plugin.cpp)
target_link_libraries(plugin PRIVATE Tawami::core)
find_package(Python3 REQUIRED)
add_test(NAME plugin
    COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/plugin.py $<TARGET_FILE:plugin>)
