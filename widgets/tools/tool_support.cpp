#include "widgets/tools/tool_support.h"

#include "core/geometry/epsilon.h"

namespace tawami {

std::optional<ObjectPoint> pickCurve(const Editor& editor, const Pointer& pointer, double radius) {
    constexpr double kNodeReach = 4;
    auto hit = editor.index().nearestEditable(pointer.position, radius);
    if (!hit)
        return std::nullopt;
    const Bezier& curve = curveAt(editor.document().at(hit->key).outline(), hit->location);
    const double end = std::round(hit->location.u);
    if (distance(pointAt(curve, end), hit->point) <= kNodeReach * pointer.pixel) {
        hit->location.u = end;
        hit->point = pointAt(curve, end);
    }
    return hit;
}

Gesture rubberBand(const Pointer& start, const std::function<void(const Rect&)>& finish) {
    const auto band = std::make_shared<Rect>();
    return {.highlight =
                [band](Overlay& overlay, const Pointer&) {
                    overlay.box(*band, kAccentColour, translucent(kAccentColour, 28));
                },
            .drag =
                [band, start](const Pointer& pointer) {
                    *band = Rect::spanning(start.position, pointer.position);
                },
            .drop = [band, finish](const Pointer&) { finish(*band); }};
}

void selectPart(Editor& editor, std::optional<ObjectId> id, const Pointer& pointer) {
    const std::vector<ObjectId>& selected = editor.selected().outermost;
    ObjectSet ids = pointer.holds(Qt::ShiftModifier) ? ObjectSet(selected.begin(), selected.end())
                                                     : ObjectSet{};
    if (id && !ids.erase(*id))
        ids.insert(*id);
    editor.select(Selection::of(partsOf(editor.document(), ids)));
}

void selectAt(Editor& editor, const Pointer& pointer) {
    selectPart(editor, editor.index().objectAt(pointer.position, pointer.markReach()), pointer);
}

Gesture selecting(Editor& editor, const Pointer& start) {
    Gesture gesture = rubberBand(start, [&editor, start](const Rect& area) {
        const Document& document = editor.document();
        ObjectSet ids = selectableParts(document, editor.selected().scope);
        std::erase_if(ids,
                      [&](ObjectId id) { return !area.contains(visibleBounds(document, id)); });
        if (start.holds(Qt::ShiftModifier))
            ids.insert(editor.selected().outermost.begin(), editor.selected().outermost.end());
        editor.select(Selection::of(partsOf(document, ids)));
    });

    gesture.hint =
        tr("Click an object, or drag a box around several · Shift adds to the selection");
    gesture.click = [&editor, start] { selectAt(editor, start); };
    return gesture;
}

std::vector<Affine> mapsOf(const std::optional<Symmetry>& symmetry) {
    return symmetry ? symmetry->maps() : std::vector<Affine>(1);
}

Style freshStyle(bool isClosed, double pixel) {
    constexpr Colour kInk{0x24, 0x26, 0x2b};
    constexpr Colour kWash{0xcf, 0xe1, 0xf5};
    Style style = Style::line(std::exp2(std::round(std::log2(2 * pixel))));
    style.stroke.paint = kInk;
    if (isClosed) {
        style.fill = kWash;
        style.stroke.join = LineJoin::Miter;
    }
    return style;
}

} // namespace tawami
