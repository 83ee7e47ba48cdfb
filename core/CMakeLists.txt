add_library(tawami_core STATIC)
add_library(Tawami::core ALIAS tawami_core)
tawami_sources(tawami_core
    edit/detail/falloff.cpp
    edit/detail/merge.cpp
    edit/detail/pinned_drag.cpp
    edit/detail/pull_piece.cpp
    edit/detail/tangent_runs.cpp
    edit/drag.cpp
    edit/fairing.cpp
    edit/handles.cpp
    edit/hatch.cpp
    edit/joins.cpp
    edit/knots.cpp
    edit/nodes.cpp
    edit/pull.cpp
    edit/reach.cpp
    edit/spline_drag.cpp
    edit/spline_pull.cpp
    fit/camber_code.cpp
    fit/curve_fit.cpp
    fit/detail/chain.cpp
    fit/detail/excerpt.cpp
    fit/detail/fit_track.cpp
    fit/detail/knot_ring.cpp
    fit/detail/piece_terms.cpp
    fit/detail/polygon.cpp
    fit/detail/relax.cpp
    fit/detail/segmentation.cpp
    fit/detail/sketch.cpp
    fit/detail/spline_patch.cpp
    fit/detail/spline_points.cpp
    fit/detail/track.cpp
    fit/free_knot_spline.cpp
    fit/hermite_fit.cpp
    fit/refit.cpp
    font/clusters.cpp
    font/detail/boxes.cpp
    font/font.cpp
    font/metrics.cpp
    font/outlines.cpp
    font/rounding.cpp
    font/sheet.cpp
    geometry/affine.cpp
    geometry/bezier.cpp
    geometry/bounds.cpp
    geometry/box_tree.cpp
    geometry/bspline.cpp
    geometry/closest_batch.cpp
    geometry/closest_point.cpp
    geometry/conic.cpp
    geometry/crossings.cpp
    geometry/cubics.cpp
    geometry/curve_index.cpp
    geometry/detail/bezier_clipping.cpp
    geometry/detail/closest_lanes.cpp
    geometry/intersections.cpp
    geometry/measure.cpp
    geometry/orientation.cpp
    geometry/path.cpp
    geometry/primitives.cpp
    geometry/sampling.cpp
    metaball/detail/ball_optimiser.cpp
    metaball/detail/silhouette.cpp
    metaball/metacircle_fit.cpp
    metaball/metacircles.cpp
    metaball/tint.cpp
    model/changes.cpp
    model/detail/extents.cpp
    model/detail/footprint.cpp
    model/detail/metacircle_kind.cpp
    model/detail/path_kind.cpp
    model/detail/picture_kind.cpp
    model/detail/regroup.cpp
    model/detail/spline_kind.cpp
    model/document.cpp
    model/document_index.cpp
    model/document_structure.cpp
    model/effects.cpp
    model/group.cpp
    model/item.cpp
    model/object.cpp
    model/style.cpp
    morph/detail/alignment.cpp
    morph/detail/correspondence.cpp
    morph/detail/remoteness.cpp
    morph/detail/rings.cpp
    morph/matching.cpp
    morph/morph_guides.cpp
    morph/picture_morph.cpp
    morph/shape_morph.cpp
    numeric/least_squares.cpp
    numeric/memory.cpp
    numeric/parallel.cpp
    operations/alignment.cpp
    operations/arrange.cpp
    operations/circle_edits.cpp
    operations/grouping.cpp
    operations/join_ends.cpp
    operations/lettering.cpp
    operations/morphing.cpp
    operations/node_edits.cpp
    operations/parts.cpp
    operations/refitting.cpp
    operations/replay.cpp
    operations/snapping.cpp
    operations/solids.cpp
    operations/strokes.cpp
    operations/tracing.cpp
    operations/warping.cpp
    raster/borders.cpp
    raster/detail/paper.cpp
    raster/fill.cpp
    raster/hairlines.cpp
    raster/ink.cpp
    raster/tones.cpp
    solid/detail/loft.cpp
    solid/measurements.cpp
    solid/mesh.cpp
    solid/section_drag.cpp
    solid/shading.cpp
    solid/solid.cpp
    solid/solid_fit.cpp
    stroke/pen_stroke.cpp
    stroke/ruler.cpp
    stroke/stroke_fit.cpp
    stroke/varying_width.cpp
    trace/detail/corners.cpp
    trace/detail/crossing_log.cpp
    trace/detail/edges.cpp
    trace/detail/stairs.cpp
    trace/trace.cpp
    warp/picture_mesh.cpp
    warp/warp_field.cpp
    warp/warp_path.cpp
)
set_target_properties(tawami_core PROPERTIES EXPORT_NAME core)
target_include_directories(tawami_core PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/tawami>)
target_compile_features(tawami_core PUBLIC cxx_std_20)
target_link_libraries(tawami_core PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> TBB::tbb hwy::hwy)

# GCC pairs a Vec2's halves into one register and then stalls on reading them back, which doubles
# the time of a closest-point query.
target_compile_options(tawami_core PRIVATE
    $<$<CONFIG:Release>:-O3> -fno-math-errno $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>
)

# Highway has this file include itself.
set_source_files_properties(geometry/detail/closest_lanes.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
