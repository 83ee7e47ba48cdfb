#include "widgets/tools/tool_support.h"

#include "core/geometry/epsilon.h"
#include "core/model/detail/shape_kind.h"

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

void highlightCurve(Overlay& overlay, const Editor& editor, const ObjectPoint& hit) {
    const Item& item = editor.shown().at(hit.key);
    // A metacircle shape gets new segments whenever it changes.
    if (editor.isPreviewing() && !traitsOf(item->shape).keepsSegments)
        return;
    const Bezier& curve = curveAt(item.outline(), hit.location);
    overlay.curve(curve, kHighlightColour, 2.5);
    for (const Vec2 end : {curve.start(), curve.end()})
        overlay.mark(end, Overlay::Mark::Circle, 5, kHighlightColour, Qt::white);
    overlay.mark(pointAt(curve, hit.location.u), Overlay::Mark::Circle, 10, Qt::white,
                 kHighlightColour);
}

Gesture curveDrag(Editor& editor, const ObjectPoint& hit, DragMode mode,
                  const std::function<Vec2(const Pointer&, const SnapFilter&)>& snap) {
    const Item item = editor.document().at(hit.key);
    const std::size_t count = item.outline().contours[hit.location.contour].segments.size();
    const SnapFilter isElsewhere = [hit, count](ObjectId id, const PathLocation& location) {
        const std::size_t apart = (location.segment + count - hit.location.segment) % count;
        return id != hit.key || location.contour != hit.location.contour ||
               std::min(apart, count - apart) > 1;
    };
    const DragMode otherMode = mode == DragMode::Spread ? DragMode::NearestPoint : DragMode::Spread;
    return {.hint = mode == DragMode::Spread
                        ? QObject::tr("Drag to bend the curve between its ends · Shift lets the "
                                      "ends move · Alt breaks smooth joins · Esc cancels")
                        : QObject::tr("Drag to pull the curve · Shift holds its ends and bends "
                                      "lines · Alt breaks smooth joins · Esc cancels"),
            .cursor = Qt::CrossCursor,
            .highlight = [&editor, hit](Overlay& overlay,
                                        const Pointer&) { highlightCurve(overlay, editor, hit); },
            .press =
                [&editor, hit] {
                    if (!editor.selection().objects.contains(hit.key))
                        editor.select({{hit.key}});
                },
            .drag =
                [=, &editor](const Pointer& pointer) {
                    const DragOptions options{pointer.holds(Qt::ShiftModifier) ? otherMode : mode,
                                              !pointer.holds(Qt::AltModifier)};
                    Document document = editor.document();
                    document.replace(
                        hit.key, dragged(item, hit.location, snap(pointer, isElsewhere), options));
                    editor.preview(std::move(document));
                },
            .stepName = QObject::tr("Drag Curve")};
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
        QObject::tr("Click an object, or drag a box around several · Shift adds to the selection");
    gesture.click = [&editor, start] { selectAt(editor, start); };
    return gesture;
}

Vec2 alongCompass(Vec2 move) {
    const double step = radiansFromDegrees(45);
    const Vec2 direction =
        Affine::rotation(step * std::round(angleBetween({1, 0}, move) / step)).xAxis;
    return dot(move, direction) * direction;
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
