# Adds sources to a target, with the project's warnings.
#
# Each folder compiles as one unit, so that Qt's headers are parsed once a folder and not once a
# file. File-local names must therefore be unique within their folder. Clang's static analyser
# looks into included .cpp files only if the unit's name contains "UnifiedSource".
function(tawami_sources target)
    target_sources(${target} PRIVATE ${ARGN})
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    foreach(source IN LISTS ARGN)
        cmake_path(GET source PARENT_PATH folder)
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
