# The libraries of Tawami::io that come without a CMake package. Installed with ours.
find_package(PkgConfig REQUIRED)
pkg_check_modules(TawamiIoLibraries REQUIRED QUIET IMPORTED_TARGET cairo-pdf fribidi harfbuzz icu-uc
    lcms2 libtiff-4 libturbojpeg libwoff2enc zxing)
