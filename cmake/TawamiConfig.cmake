# find_package(Tawami) gives Tawami::core, which needs no Qt.
# find_package(Tawami COMPONENTS io) adds Tawami::io, the readers and writers.
include(CMakeFindDependencyMacro)

find_dependency(hwy)
find_dependency(TBB)
include(${CMAKE_CURRENT_LIST_DIR}/TawamiCoreTargets.cmake)

foreach(_tawami_component IN LISTS Tawami_FIND_COMPONENTS)
    if(_tawami_component STREQUAL "io" AND EXISTS ${CMAKE_CURRENT_LIST_DIR}/TawamiIoTargets.cmake)
        find_dependency(GIF)
        find_dependency(ZLIB)
        include(${CMAKE_CURRENT_LIST_DIR}/IoLibraries.cmake)
        find_dependency(Qt6 6.4 COMPONENTS Gui)
        include(${CMAKE_CURRENT_LIST_DIR}/TawamiIoTargets.cmake)
    endif()
    if(TARGET Tawami::${_tawami_component})
        set(Tawami_${_tawami_component}_FOUND TRUE)
    elseif(Tawami_FIND_REQUIRED_${_tawami_component})
        set(Tawami_FOUND FALSE)
        set(Tawami_NOT_FOUND_MESSAGE "There is no component ${_tawami_component}, only core and io")
    endif()
endforeach()
