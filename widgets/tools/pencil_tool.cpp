#include "widgets/tools/pencil_tool.h"

#include "core/geometry/primitives.h"
#include "core/io/qt_types.h"
#include "core/operations/sources/replay.h"
#include "core/operations/sources/strokes.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/tools/tool_support.h"

namespace tawami {

namespace {

/// In screen pixels, at full pressure.
double nibWidth(bool hasPressure) {
    return hasPressure ? 8 : 3;
}

PenSample sampleAt(const Pointer& pointer) {
    return {pointer.position, pointer.time, pointer.pressure.value_or(1)};
}

void paintWetInk(Overlay& overlay, const PenStroke& stroke, const Affine& map) {
    const QColor ink = toQt(std::get<Colour>(freshStyle(false, 1).stroke.paint));
    // Runs of equal width are one path each, so that a long stroke stays quick to paint.
    const auto widthOf = [&](const PenSample& sample) {
        return std::round(4 * nibWidth(stroke.hasPressure) *
                          (stroke.hasPressure ? widthForPressure(sample.pressure) : 1)) /
               4;
    };
    std::vector<Vec2> run;
    for (std::size_t i = 0; i < stroke.samples.size(); ++i) {
        run.push_back(stroke.samples[i].point);
        if (i + 1 == stroke.samples.size() ||
            widthOf(stroke.samples[i + 1]) != widthOf(stroke.samples[i])) {
            if (run.size() == 1)
                run.push_back(run.front());
            overlay.path(transformed(Path{{polyline(run)}}, map), ink, widthOf(stroke.samples[i]));
            run = {stroke.samples[i].point};
        }
    }
}

} // namespace

CommandInfo PencilTool::info() const {
    return {"pencil-tool", tr("Pen&cil"),
            tr("Draw freehand; the stroke is smoothed when you let go, and keeps its timing"), "B"};
}

Gesture PencilTool::gestureAt(const Pointer& pointer) {
    const auto stroke = std::make_shared<PenStroke>(
        PenStroke{.hasTimes = true, .hasPressure = pointer.pressure.has_value()});
    return {.hint = info().tip,
            .cursor = Qt::CrossCursor,
            .highlight =
                [this, stroke](Overlay& overlay, const Pointer&) {
                    for (const Affine& map : mapsOf(editor().activeSymmetry()))
                        paintWetInk(overlay, *stroke, map);
                },
            .press = [stroke, pointer] { stroke->samples.push_back(sampleAt(pointer)); },
            .drag = [stroke](const Pointer& now) { stroke->samples.push_back(sampleAt(now)); },
            .drop = [this, stroke](const Pointer& now) { finish(std::move(*stroke), now.pixel); },
            .isFreehand = true};
}

bool PencilTool::suits(const Document& document) const {
    return !document.items().empty() && document.warp().rest.contours.empty() &&
           !document.morph().source && std::ranges::all_of(document.items(), [](const Item& item) {
               return std::holds_alternative<StrokeSource>(item->source);
           });
}

void PencilTool::finish(PenStroke stroke, double pixel) {
    // A longer wait than this was spent on something other than writing.
    constexpr double kLongestLift = 2;
    const double pressed = stroke.samples.front().time;
    const double lift = m_lastLift && pressed >= *m_lastLift
                            ? std::min(pressed - *m_lastLift, kLongestLift)
                            : kLongestLift;
    m_lastLift = stroke.samples.back().time;
    const double start = latestTime(editor().document()).value_or(-lift) + lift;
    for (PenSample& sample : stroke.samples)
        sample.time = start + (sample.time - pressed);

    StrokeOptions options = editor().pencil();
    options.tolerance *= pixel;
    Style line = freshStyle(false, pixel);
    line.stroke.width = nibWidth(stroke.hasPressure) * pixel;
    insertObject(
        editor(), tr("Draw Stroke"),
        withActiveSymmetry(
            editor(),
            strokeObject({std::make_shared<PenStroke>(std::move(stroke)), options}, line)));
}

} // namespace tawami
