add_library(tawami_io STATIC)
add_library(Tawami::io ALIAS tawami_io)
tawami_sources(tawami_io *.cpp)
tawami_precompile(tawami_io <QtGui>)
set_target_properties(tawami_io PROPERTIES EXPORT_NAME io POSITION_INDEPENDENT_CODE ON)
target_link_libraries(tawami_io PUBLIC Tawami::core Qt6::Gui PRIVATE GIF::GIF PkgConfig::TawamiIoLibraries ZLIB::ZLIB)
# ZXing 1.4 gives text as UTF-8 only on request.
target_compile_definitions(tawami_io PRIVATE ZX_USE_UTF8)
