find_package(Freetype REQUIRED)
find_package(TIFF REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(harfbuzz REQUIRED IMPORTED_TARGET harfbuzz)
pkg_check_modules(rlottie REQUIRED IMPORTED_TARGET rlottie)
find_package(Qt6 REQUIRED COMPONENTS Test)

add_library(test_support OBJECT)
tawami_sources(test_support support/*.cpp)
target_link_libraries(test_support PUBLIC Tawami::core Qt6::Test Qt6::Widgets)
target_compile_definitions(test_support PRIVATE TAWAMI_FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")

# One program holds many suites, since linking each apart is slow. CTest runs them one by one.
function(tawami_suites target)
    add_executable(${target})
    tawami_sources(${target} WITH_SUBFOLDERS ${ARGN})
    tawami_precompile(${target} <QtTest> <QtWidgets>)
    set_target_properties(${target} PROPERTIES AUTOMOC ON)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    target_link_libraries(${target} PRIVATE test_support)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        cmake_path(GET source STEM suite)
        add_test(NAME ${suite} COMMAND ${target} ${suite})
        set_tests_properties(${suite} PROPERTIES LABELS ${target})
    endforeach()
endfunction()

tawami_suites(core_tests core/*_test.cpp EXCEPT ^core/io/)
target_link_libraries(core_tests PRIVATE hwy::hwy)

tawami_suites(io_tests core/io/*_test.cpp)
target_link_libraries(io_tests PRIVATE Tawami::io Freetype::Freetype PkgConfig::harfbuzz
    PkgConfig::rlottie TIFF::TIFF ZLIB::ZLIB)

tawami_suites(app_tests app/*_test.cpp widgets/*_test.cpp)
target_link_libraries(app_tests PRIVATE tawami_app TIFF::TIFF)
add_dependencies(app_tests tawami)

add_test(NAME layers_test COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/layers_test.py)

# tests/packages/run builds these as a stranger would. Here they get the warnings and the linter.
add_library(strangers OBJECT)
tawami_sources(strangers ../examples/*.cpp packages/released/*.cpp)
set_target_properties(strangers PROPERTIES UNITY_BUILD OFF)
target_link_libraries(strangers PRIVATE Tawami::io)
