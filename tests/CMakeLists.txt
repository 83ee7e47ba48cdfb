find_package(Freetype REQUIRED)
find_package(TIFF REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(harfbuzz REQUIRED IMPORTED_TARGET harfbuzz)
pkg_check_modules(rlottie REQUIRED IMPORTED_TARGET rlottie)
find_package(Qt6 REQUIRED COMPONENTS Test)

add_library(test_support OBJECT)
tawami_sources(test_support support/allocations.cpp support/main.cpp)
target_link_libraries(test_support PUBLIC Tawami::core Qt6::Test Qt6::Widgets)
target_compile_definitions(test_support PUBLIC TAWAMI_FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")

# One program holds many suites, since linking each apart is slow. CTest runs them one by one.
function(tawami_suites target)
    add_executable(${target})
    tawami_sources(${target} WITH_SUBFOLDERS ${ARGN})
    set_target_properties(${target} PROPERTIES AUTOMOC ON)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    target_link_libraries(${target} PRIVATE test_support)
    foreach(source IN LISTS ARGN)
        cmake_path(GET source STEM suite)
        add_test(NAME ${suite} COMMAND ${target} ${suite})
    endforeach()
endfunction()

tawami_suites(core_tests
    core/edit/drag_test.cpp
    core/edit/fairing_test.cpp
    core/edit/nodes_test.cpp
    core/edit/pull_test.cpp
    core/fit/fitting_test.cpp
    core/fit/rough_paper_test.cpp
    core/geometry/closest_point_test.cpp
    core/geometry/curve_test.cpp
    core/metaball/metacircle_fit_test.cpp
    core/model/document_test.cpp
    core/model/structure_test.cpp
    core/morph/morph_test.cpp
    core/region/boolean_test.cpp
    core/region/outlining_test.cpp
    core/solid/solid_test.cpp
    core/stroke/stroke_fit_test.cpp
    core/warp/warp_test.cpp
)

target_link_libraries(core_tests PRIVATE hwy::hwy)

tawami_suites(io_tests
    core/io/colour_trace_test.cpp
    core/io/css_test.cpp
    core/io/document_format_test.cpp
    core/io/flat_art_test.cpp
    core/io/font_test.cpp
    core/io/font_text_test.cpp
    core/io/image_files_test.cpp
    core/io/limits_test.cpp
    core/io/line_trace_test.cpp
    core/io/morph_laws_test.cpp
    core/io/released_formats_test.cpp
    core/io/sheet_test.cpp
    core/io/stroke_files_test.cpp
    core/io/structure_files_test.cpp
    core/io/svg_test.cpp
    core/io/svg_text_test.cpp
    core/io/tracing_test.cpp
)
target_link_libraries(io_tests PRIVATE Tawami::io Freetype::Freetype PkgConfig::harfbuzz
    PkgConfig::rlottie TIFF::TIFF ZLIB::ZLIB)

tawami_suites(app_tests
    app/cli_test.cpp
    app/drag_command_test.cpp
    app/font_command_test.cpp
    app/morph_command_test.cpp
    app/random_use_test.cpp
    app/recovery_test.cpp
    app/released_commands_test.cpp
    app/shaping_command_test.cpp
    app/solid_command_test.cpp
    app/window_files_test.cpp
    widgets/canvas_test.cpp
    widgets/drag_tool_test.cpp
    widgets/font_panel_test.cpp
    widgets/metacircle_tool_test.cpp
    widgets/morph_panel_test.cpp
    widgets/panels_test.cpp
    widgets/shaping_window_test.cpp
    widgets/solid_panel_test.cpp
    widgets/stroke_panel_test.cpp
    widgets/structure_window_test.cpp
    widgets/tools_test.cpp
    widgets/trace_panel_test.cpp
    widgets/warp_tool_test.cpp
)
target_link_libraries(app_tests PRIVATE tawami_app TIFF::TIFF)
target_compile_definitions(app_tests PRIVATE TAWAMI_PROGRAM="$<TARGET_FILE:tawami>")
add_dependencies(app_tests tawami)

# tests/packages/run builds these as a stranger would. Here they get the warnings and the linter.
add_library(example OBJECT)
tawami_sources(example ../examples/bend/bend.cpp)
target_link_libraries(example PRIVATE Tawami::core)
add_library(released OBJECT)
tawami_sources(released packages/released/released.cpp)
target_link_libraries(released PRIVATE Tawami::io)
