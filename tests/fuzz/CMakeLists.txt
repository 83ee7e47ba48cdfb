# Without the fuzzing engine the harness is still compiled, so that it cannot fall behind.
if(TAWAMI_FUZZERS)
    add_executable(tawami_fuzz)
    target_link_options(tawami_fuzz PRIVATE -fsanitize=fuzzer)
else()
    add_library(tawami_fuzz OBJECT)
endif()
tawami_sources(tawami_fuzz readers.cpp)
target_link_libraries(tawami_fuzz PRIVATE Tawami::io)
