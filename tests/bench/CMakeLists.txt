find_package(benchmark REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Lib2geom REQUIRED IMPORTED_TARGET 2geom)

add_executable(tawami_bench)
tawami_sources(tawami_bench
    closest_point_bench.cpp
    large_drawing_bench.cpp
    main.cpp
)
target_link_libraries(tawami_bench PRIVATE tawami_widgets benchmark::benchmark PkgConfig::Lib2geom)
