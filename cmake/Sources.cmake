# tawami_sources(TARGET [WITH_SUBFOLDERS] [EXCEPT REGEX] PATTERN...) adds the sources that match, in
# subfolders too, with the project's warnings.
#
# Each folder compiles as one unit, so that Qt's headers are parsed once a folder and not once a
# file. WITH_SUBFOLDERS takes those into the same unit, for where they are small. File-local names
# must be unique within their unit. Clang's static analyser looks into included .cpp files only if
# the unit's name contains "UnifiedSource".
function(tawami_sources target)
    cmake_parse_arguments(PARSE_ARGV 1 arg WITH_SUBFOLDERS EXCEPT "")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
        ${arg_UNPARSED_ARGUMENTS})
    if(arg_EXCEPT)
        list(FILTER sources EXCLUDE REGEX ${arg_EXCEPT})
    endif()
    target_sources(${target} PRIVATE ${sources})
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    foreach(source IN LISTS sources)
        cmake_path(GET source PARENT_PATH folder)
        if(arg_WITH_SUBFOLDERS AND NOT TAWAMI_UNIT_BYTES)
            string(REGEX REPLACE "/.*" "" folder "${folder}")
        endif()
        string(MAKE_C_IDENTIFIER "UnifiedSource_${folder}" group)
        if(TAWAMI_UNIT_BYTES)
            file(SIZE ${CMAKE_CURRENT_SOURCE_DIR}/${source} size)
            math(EXPR unit "(0${bytes_in_${group}}) / ${TAWAMI_UNIT_BYTES}")
            math(EXPR bytes_in_${group} "0${bytes_in_${group}} + ${size}")
            string(APPEND group _${unit})
        endif()
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()

    target_compile_options(${target} PRIVATE
        -fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=
        -Wall -Wextra -Wpedantic -Wfloat-conversion -Wnon-virtual-dtor -Woverloaded-virtual
        # Designated initialisers leave fields at their defaults on purpose.
        -Wno-missing-field-initializers
        # GCC 12 reports the unused alternatives of std::variant; clang-tidy covers real cases.
        $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>
        $<$<BOOL:${TAWAMI_WERROR}>:-Werror>
    )
endfunction()

# tawami_precompile(TARGET HEADER...) precompiles the standard library and these, if that is wanted.
function(tawami_precompile target)
    if(TAWAMI_PRECOMPILE)
        target_precompile_headers(${target} PRIVATE
            <algorithm> <array> <cmath> <functional> <map> <memory> <numeric> <optional> <set> <span>
            <stop_token> <string> <variant> <vector> ${ARGN})
    endif()
endfunction()
