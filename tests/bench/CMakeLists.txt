find_package(benchmark REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Lib2geom REQUIRED IMPORTED_TARGET 2geom)
find_library(CLIPPER polyclipping REQUIRED)

add_executable(tawami_bench)
tawami_sources(tawami_bench *.cpp)
find_library(POTRACE potrace REQUIRED)
target_link_libraries(tawami_bench PRIVATE
    tawami_app benchmark::benchmark PkgConfig::Lib2geom ${CLIPPER} ${POTRACE} Qt6::Test)
add_dependencies(tawami_bench tawami)
target_compile_definitions(tawami_bench PRIVATE
    TAWAMI_SCORED_PAIRS="${PROJECT_SOURCE_DIR}/tests/scores/drawings/pairs")
