add_library(tawami_widgets STATIC)
tawami_sources(tawami_widgets WITH_SUBFOLDERS *.cpp)
tawami_precompile(tawami_widgets <QtWidgets>)
set_target_properties(tawami_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(tawami_widgets PUBLIC Tawami::io Qt6::Widgets PRIVATE Qt6::Svg)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB resource_files CONFIGURE_DEPENDS ${resources}/icons/* ${resources}/samples/*)
qt_add_resources(tawami_widgets resources PREFIX / BASE ${resources} FILES ${resource_files})
