add_library(tawami_widgets STATIC)
tawami_sources(tawami_widgets WITH_SUBFOLDERS
    canvas/artwork.cpp
    canvas/canvas.cpp
    canvas/comb.cpp
    canvas/key_commands.cpp
    canvas/overlay.cpp
    canvas/stationery.cpp
    canvas/tool.cpp
    canvas/tool_driver.cpp
    editor/clipboard.cpp
    editor/commands.cpp
    editor/edit_commands.cpp
    editor/editor.cpp
    editor/history.cpp
    editor/job.cpp
    editor/node_commands.cpp
    editor/object_commands.cpp
    editor/selection.cpp
    editor/structure_commands.cpp
    panels/circle_section.cpp
    panels/colour_controls.cpp
    panels/controls.cpp
    panels/fitting_commands.cpp
    panels/font/font_panel.cpp
    panels/font/glyph_grid.cpp
    panels/font/glyph_painting.cpp
    panels/font/sheet_dialogs.cpp
    panels/font/text_preview.cpp
    panels/live_controls.cpp
    panels/live_edit.cpp
    panels/morph_panel.cpp
    panels/notice_bar.cpp
    panels/objects/object_list.cpp
    panels/objects/object_tree_model.cpp
    panels/player.cpp
    panels/preview_dialog.cpp
    panels/shape_panel.cpp
    panels/solid/solid_panel.cpp
    panels/solid/solid_view.cpp
    panels/stroke/pace_plot.cpp
    panels/stroke/stroke_panel.cpp
    panels/style_section.cpp
    panels/task_tabs.cpp
    panels/text_section.cpp
    panels/trace/palette_section.cpp
    panels/trace/trace_panel.cpp
    panels/trace/trace_view.cpp
    panels/trace/traced.cpp
    panels/warp_panel.cpp
    panels/welcome.cpp
    theme/icons.cpp
    theme/theme.cpp
    tools/all_tools.cpp
    tools/colour/eyedropper_tool.cpp
    tools/colour/gradient_tool.cpp
    tools/curve_drag.cpp
    tools/curve_tools.cpp
    tools/guide_gestures.cpp
    tools/metacircle_tool.cpp
    tools/morph/morph_stage.cpp
    tools/morph/morph_tool.cpp
    tools/node_marks.cpp
    tools/node_tool.cpp
    tools/pen_tool.cpp
    tools/pencil_tool.cpp
    tools/region_tool.cpp
    tools/select_tool.cpp
    tools/shape_tool.cpp
    tools/shaping/corner_tool.cpp
    tools/shaping/polygon_tool.cpp
    tools/shaping/shape_builder_tool.cpp
    tools/solid/solid_stage.cpp
    tools/solid/solid_tool.cpp
    tools/text/text_field.cpp
    tools/text/text_tool.cpp
    tools/tool_support.cpp
    tools/warp_tool.cpp
)
set_target_properties(tawami_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(tawami_widgets PUBLIC Tawami::io Qt6::Widgets PRIVATE Qt6::Svg)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB resource_files CONFIGURE_DEPENDS ${resources}/icons/* ${resources}/samples/*)
qt_add_resources(tawami_widgets resources PREFIX / BASE ${resources} FILES ${resource_files})
