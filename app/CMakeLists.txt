add_library(tawami_app STATIC)
tawami_sources(tawami_app cli/*.cpp window/*.cpp)
tawami_precompile(tawami_app <QtWidgets>)
set_target_properties(tawami_app PROPERTIES AUTOMOC ON)
target_compile_definitions(tawami_app PUBLIC TAWAMI_VERSION="${PROJECT_VERSION}")
target_link_libraries(tawami_app PUBLIC tawami_widgets)

add_executable(tawami)
tawami_sources(tawami main.cpp)
target_link_libraries(tawami PRIVATE tawami_app)

# The program writes its own manual page and completion script.
set(share ${PROJECT_BINARY_DIR}/share)
file(MAKE_DIRECTORY ${share})
add_custom_command(TARGET tawami POST_BUILD
    COMMAND tawami --completion > ${share}/tawami
    COMMAND tawami --manual > ${share}/tawami.1
    COMMAND gzip -9nf ${share}/tawami.1
)
