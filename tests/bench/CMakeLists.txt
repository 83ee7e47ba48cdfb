find_package(benchmark REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Lib2geom REQUIRED IMPORTED_TARGET 2geom)

add_executable(tawami_bench)
tawami_sources(tawami_bench
    closest_point_bench.cpp
    combine_bench.cpp
    font_bench.cpp
    growth_bench.cpp
    large_drawing_bench.cpp
    main.cpp
    morph_bench.cpp
    solid_bench.cpp
    stroke_bench.cpp
    trace_bench.cpp
    warp_bench.cpp
    window_bench.cpp
)
find_library(POTRACE potrace REQUIRED)
target_link_libraries(tawami_bench PRIVATE
    tawami_app benchmark::benchmark PkgConfig::Lib2geom ${POTRACE} Qt6::Test)
target_compile_definitions(tawami_bench PRIVATE TAWAMI_PROGRAM="$<TARGET_FILE:tawami>")
add_dependencies(tawami_bench tawami)
