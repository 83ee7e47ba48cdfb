add_library(tawami_app STATIC)
tawami_sources(tawami_app
    cli/cli.cpp
    cli/combine.cpp
    cli/convert.cpp
    cli/drag.cpp
    cli/font.cpp
    cli/help.cpp
    cli/metacircles.cpp
    cli/morph.cpp
    cli/nearest.cpp
    cli/offset.cpp
    cli/progress_line.cpp
    cli/shared_options.cpp
    cli/smooth.cpp
    cli/solid.cpp
    cli/subcommand.cpp
    cli/trace.cpp
    cli/warp.cpp
    window/command_finder.cpp
    window/dialogs.cpp
    window/file_dialogs.cpp
    window/file_session.cpp
    window/font_file_commands.cpp
    window/help_commands.cpp
    window/importer.cpp
    window/main_window.cpp
    window/menus.cpp
    window/morph_file_commands.cpp
    window/recovery.cpp
    window/samples.cpp
    window/shaping_commands.cpp
    window/solid_file_commands.cpp
    window/status_line.cpp
    window/tool_strip.cpp
    window/view_commands.cpp
)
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
