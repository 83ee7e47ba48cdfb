add_library(tawami_io STATIC)
add_library(Tawami::io ALIAS tawami_io)
tawami_sources(tawami_io
)
target_link_libraries(tawami_io PUBLIC Tawami::core Qt6::Gui)
