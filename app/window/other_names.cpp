#include "app/window/other_names.h"

#include <QHash>

namespace tawami {

QString otherNamesOf(const QString& command) {
    static const QHash<QString, QString> names{
        {"flip-horizontal", "mirror reflect"},
        {"flip-vertical", "mirror reflect upside down"},
        {"rotate-left", "turn counterclockwise anticlockwise"},
        {"rotate-right", "turn clockwise"},
        {"union", "unite merge weld add boolean pathfinder"},
        {"subtract", "difference minus front cut out boolean pathfinder"},
        {"intersect", "intersection boolean pathfinder"},
        {"exclude", "exclusion xor boolean pathfinder"},
        {"divide", "division split slice knife fragment"},
        {"combine-paths", "make compound path"},
        {"break-apart", "release compound path separate"},
        {"outline-stroke", "expand stroke to path"},
        {"to-path", "create outlines object to path flatten expand curves"},
        {"offset", "inset outset grow shrink contour border"},
        {"round-corners", "fillet radius"},
        {"simplify", "smooth reduce nodes anchors"},
        {"set-clip", "make clipping mask crop"},
        {"release-clip", "release clipping mask"},
        {"to-front", "raise to top arrange order"},
        {"to-back", "lower to bottom arrange order"},
        {"forward", "raise"},
        {"backward", "lower"},
        {"duplicate", "clone copy"},
        {"import", "trace bitmap image vectorize vectorise"},
        {"place-picture", "insert image photo embed"},
        {"export",
         "save render svg png pdf gif lottie animation font ttf woff2 ufo bold stl obj mesh"},
        {"export-again", "repeat last"},
        {"select-none", "deselect"},
        {"align-centre", "center horizontal"},
        {"align-middle", "center vertical"},
        {"distribute-across", "space evenly horizontal"},
        {"distribute-down", "space evenly vertical"},
        {"zoom-fit", "zoom to fit page"},
        {"zoom-actual", "100% zoom"},
        {"insert-nodes", "add anchor points"},
        {"delete-nodes", "remove anchor points"},
        {"make-corner", "cusp"},
        {"break-path", "scissors cut split"},
        {"harmonise", "harmonize"},
        {"put-on-path", "type text on a path"},
        {"make-guides", "envelope distort bend"},
        {"morph-pair", "blend interpolate tween animate"},
        {"morph-tool", "blend interpolate tween animate"},
        {"select-tool", "move arrow pointer scale resize"},
        {"node-tool", "direct selection anchor points"},
        {"pen-tool", "bezier"},
        {"pencil-tool", "freehand brush draw"},
        {"rectangle-tool", "square box"},
        {"ellipse-tool", "circle oval"},
        {"metacircle-tool", "metaball blob"},
        {"text-tool", "type"},
        {"eyedropper-tool", "color colour picker pipette"},
        {"warp-tool", "envelope distort bend"},
        {"solid-tool", "3d loft"},
        {"theme-dark", "dark mode night"},
        {"shortcuts", "keyboard hotkeys"}};
    return names.value(command);
}

} // namespace tawami
