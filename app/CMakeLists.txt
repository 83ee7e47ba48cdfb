add_library(tawami_app STATIC)
tawami_sources(tawami_app
)
set_target_properties(tawami_app PROPERTIES AUTOMOC ON)
target_compile_definitions(tawami_app PUBLIC TAWAMI_VERSION="${PROJECT_VERSION}")
target_link_libraries(tawami_app PUBLIC tawami_widgets)

add_executable(tawami)
tawami_sources(tawami main.cpp)
target_link_libraries(tawami PRIVATE tawami_app tawami_resources)
