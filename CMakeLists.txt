cmake_minimum_required(VERSION 3.25)
project(Tawami VERSION 0.3.0 DESCRIPTION "A curve editor in which you drag the curve itself"
    LANGUAGES CXX)

option(TAWAMI_TESTS "Build the tests" OFF)
option(TAWAMI_BENCHMARKS "Build the benchmarks, which need the peers' libraries" OFF)
option(TAWAMI_FUZZERS "Build the fuzzer, which needs Clang" OFF)
option(TAWAMI_WERROR "Treat compiler warnings as errors" OFF)
option(TAWAMI_PRECOMPILE "Precompile the headers of Qt and the standard library" OFF)
set(TAWAMI_UNIT_BYTES 0 CACHE STRING "Split folders into units of about this much source; 0 for none")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Qt 6.4's moc cannot parse the concepts in libstdc++'s <numbers>, so it is told to skip that.
set(CMAKE_AUTOMOC_MOC_OPTIONS -D_GLIBCXX_NUMBERS)

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(hwy REQUIRED)
find_package(TBB REQUIRED)

include(GNUInstallDirs)
include(cmake/Sources.cmake)
include(cmake/ProgramLibraries.cmake)

add_subdirectory(core)
if(TAWAMI_PROGRAM)
    add_subdirectory(core/io ${unless_asked_for})
    add_subdirectory(widgets ${unless_asked_for})
    add_subdirectory(app ${unless_asked_for})
endif()
if(PROJECT_IS_TOP_LEVEL)
    include(cmake/Install.cmake)
endif()

if(TAWAMI_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(TAWAMI_BENCHMARKS)
    add_subdirectory(tests/bench)
endif()
if(TAWAMI_TESTS OR TAWAMI_FUZZERS)
    add_subdirectory(tests/fuzz)
endif()
