add_library(tawami_io STATIC)
add_library(Tawami::io ALIAS tawami_io)
tawami_sources(tawami_io
    any_file.cpp
    detail/gif_writer.cpp
    detail/table.cpp
    detail/xml.cpp
    document_format.cpp
    drawing_file.cpp
    files.cpp
    font/blank_sheet.cpp
    font/truetype.cpp
    font/ufo.cpp
    font_files.cpp
    images.cpp
    ink/ink_ml.cpp
    ink/quick_draw.cpp
    ink/stroke_table.cpp
    json/field.cpp
    json/font_json.cpp
    json/morph_json.cpp
    json/object_json.cpp
    json/shape_json.cpp
    json/solid_json.cpp
    json/source_json.cpp
    json/style_json.cpp
    morph_files.cpp
    painting.cpp
    pdf_writer.cpp
    points_file.cpp
    solid_files.cpp
    stroke_files.cpp
    svg/colours.cpp
    svg/context.cpp
    svg/css.cpp
    svg/group_effects.cpp
    svg/path_parser.cpp
    svg/path_writer.cpp
    svg/reader.cpp
    svg/scanner.cpp
    svg/shapes.cpp
    svg/styles.cpp
    svg/text.cpp
    svg/writer.cpp
)
set_target_properties(tawami_io PROPERTIES EXPORT_NAME io)
target_link_libraries(tawami_io PUBLIC Tawami::core Qt6::Gui PRIVATE GIF::GIF)
