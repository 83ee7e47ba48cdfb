add_library(tawami_core STATIC)
add_library(Tawami::core ALIAS tawami_core)
tawami_sources(tawami_core *.cpp EXCEPT ^io/)
tawami_precompile(tawami_core)
set_target_properties(tawami_core PROPERTIES EXPORT_NAME core POSITION_INDEPENDENT_CODE ON)
# Or position-independent code would inline none of its own functions.
target_compile_options(tawami_core PRIVATE -fno-semantic-interposition)
target_include_directories(tawami_core PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/tawami>)
target_compile_features(tawami_core PUBLIC cxx_std_20)
target_link_libraries(tawami_core PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> TBB::tbb hwy::hwy)

# GCC pairs a Vec2's halves into one register and then stalls on reading them back, which doubles
# the time of a closest-point query.
target_compile_options(tawami_core PRIVATE
    $<$<CONFIG:Release>:-O3> -fno-math-errno $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>
)

# Unoptimised, the algorithms would be too slow to try anything with.
if(TAWAMI_PRECOMPILE)
    target_compile_options(tawami_core PRIVATE $<$<CONFIG:Debug>:-O1>)
endif()

# Highway has this file include itself.
set_source_files_properties(geometry/detail/closest_lanes.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
