# A project that takes Tawami's source in: from the folder FOLDER, or else the git repository URL.
cmake_minimum_required(VERSION 3.25)
project(Embedded LANGUAGES CXX)

if(DEFINED FOLDER)
    add_subdirectory(${FOLDER} tawami)
else()
    include(FetchContent)
    FetchContent_Declare(Tawami GIT_REPOSITORY ${URL} GIT_TAG ${COMMIT})
    FetchContent_MakeAvailable(Tawami)
endif()

add_executable(sticker ${Tawami_SOURCE_DIR}/examples/sticker.cpp)
target_link_libraries(sticker PRIVATE Tawami::core)
