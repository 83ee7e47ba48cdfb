# tawami_sources(TARGET [WITH_SUBFOLDERS] SOURCE...) adds sources, with the project's warnings.
#
# Each folder compiles as one unit, so that Qt's headers are parsed once a folder and not once a
# file. WITH_SUBFOLDERS takes those into the same unit, for where they are small. File-local names
# must be unique within their unit. Clang's static analyser looks into included .cpp files only if
# the unit's name contains "UnifiedSource".
function(tawami_sources target)
    cmake_parse_arguments(PARSE_ARGV 1 arg WITH_SUBFOLDERS "" "")
    target_sources(${target} PRIVATE ${arg_UNPARSED_ARGUMENTS})
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    foreach(source IN LISTS arg_UNPARSED_ARGUMENTS)
        cmake_path(GET source PARENT_PATH folder)
        if(arg_WITH_SUBFOLDERS)
            string(REGEX REPLACE "/.*" "" folder "${folder}")
        endif()
        string(MAKE_C_IDENTIFIER "UnifiedSource_${folder}" group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()

    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wfloat-conversion -Wnon-virtual-dtor -Woverloaded-virtual
        # Designated initialisers leave fields at their defaults on purpose.
        -Wno-missing-field-initializers
        # GCC 12 reports the unused alternatives of std::variant; clang-tidy covers real cases.
        $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>
        $<$<BOOL:${TAWAMI_WERROR}>:-Werror>
    )
endfunction()
