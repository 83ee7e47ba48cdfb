add_library(tawami_widgets STATIC)
tawami_sources(tawami_widgets
)
set_target_properties(tawami_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(tawami_widgets PUBLIC Tawami::io Qt6::Concurrent Qt6::Widgets PRIVATE Qt6::Svg)
