# The libraries of Tawami::io that come without a CMake package. Installed with ours.
if(NOT DEFINED tawami_io_need)
    set(tawami_io_need REQUIRED)
endif()
find_package(PkgConfig ${tawami_io_need})
if(PkgConfig_FOUND)
    pkg_check_modules(TawamiIoLibraries ${tawami_io_need} QUIET IMPORTED_TARGET
        cairo-pdf fribidi harfbuzz icu-uc lcms2 libtiff-4 libturbojpeg libwoff2enc zxing)
endif()
