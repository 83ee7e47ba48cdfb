# Tawami::io and the program need Qt and more. By default they are built if all that is there.
if(NOT DEFINED TAWAMI_PROGRAM)
    set(need QUIET)
elseif(TAWAMI_PROGRAM)
    set(need REQUIRED)
else()
    return()
endif()

find_package(Qt6 6.4 ${need} COMPONENTS Svg Widgets)
find_package(GIF 5.1 ${need})
find_package(ZLIB ${need})
set(tawami_io_need ${need})
include(${CMAKE_CURRENT_LIST_DIR}/IoLibraries.cmake)
if(Qt6_FOUND AND GIF_FOUND AND ZLIB_FOUND AND TawamiIoLibraries_FOUND)
    set(TAWAMI_PROGRAM ON)
else()
    message(STATUS "Tawami: only Tawami::core is built; -DTAWAMI_PROGRAM=ON names what else is needed")
endif()

# Inside another project, only what that links is built.
if(NOT PROJECT_IS_TOP_LEVEL)
    set(unless_asked_for EXCLUDE_FROM_ALL)
endif()
