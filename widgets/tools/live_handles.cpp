#include "widgets/tools/live_handles.h"

#include "widgets/theme/theme.h"
#include "widgets/theme/words.h"

#include <numbers>

namespace tawami {

namespace {

constexpr std::array<Vec2, 4> kCornerInwards{{{1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};

const Item* soleLiveItem(const Editor& editor, const Document& document) {
    const SelectionFacts& selected = editor.selected();
    const Item* item =
        selected.outermost.size() == 1 ? document.find(selected.outermost[0]) : nullptr;
    return item && item->isEditable() && item->object().live ? item : nullptr;
}

/// Where a star's first inner corner would be at a depth of 1, in its own space.
Vec2 valleyOf(const LiveShape& star) {
    const Vec2 direction = unitVector(std::numbers::pi / star.corners - std::numbers::pi / 2);
    return {direction.x * star.size.x / 2, direction.y * star.size.y / 2};
}

/// In the document.
std::vector<Vec2> liveHandlesOf(const LiveShape& shape, double pixel) {
    // In screen pixels. On a smaller shape they would be in the way of moving it.
    constexpr double kSmallest = 56;
    constexpr double kInset = 12;
    const double shorter = std::min(shape.size.x, shape.size.y);
    if (shorter < kSmallest * pixel || shape.kind == LiveShape::Kind::Ellipse)
        return {};
    if (shape.kind != LiveShape::Kind::Rectangle)
        return {shape.toDocument.map((shape.kind == LiveShape::Kind::Star ? shape.depth : 0.5) *
                                     valleyOf(shape))};
    std::vector<Vec2> handles;
    for (std::size_t i = 0; i < kCornerInwards.size(); ++i) {
        const Vec2 inwards = kCornerInwards[i];
        const double inset =
            std::clamp(shape.radii[i].x, kInset * pixel, shorter / 2 - kInset * pixel);
        handles.push_back(shape.toDocument.map(
            inset * inwards - Vec2{inwards.x * shape.size.x, inwards.y * shape.size.y} / 2));
    }
    return handles;
}

/// `move` is the drag so far, in the shape's own space.
LiveShape withHandleMoved(LiveShape shape, std::size_t handle, Vec2 move, const Pointer& pointer) {
    constexpr double kLeastDepth = 0.02;
    constexpr double kPixelsPerCorner = 14;
    if (shape.kind == LiveShape::Kind::Star) {
        shape.depth =
            std::clamp(shape.depth + dot(move, valleyOf(shape)) / squaredLength(valleyOf(shape)),
                       kLeastDepth, 1.0);
    } else if (shape.kind == LiveShape::Kind::Polygon) {
        shape.corners = std::clamp(
            shape.corners + static_cast<int>(move.x / (kPixelsPerCorner * pointer.pixel)), 3,
            LiveShape::kMostCorners);
    } else {
        const double most = std::min(shape.size.x, shape.size.y) / 2;
        // Whole pixels, where the screen cannot tell finer ones apart.
        const double step = std::min(std::pow(10, std::round(std::log10(pointer.pixel))), 1.0);
        const double radius = std::clamp(step * std::round((std::min(shape.radii[handle].x, most) +
                                                            dot(move, kCornerInwards[handle]) / 2) /
                                                           step),
                                         0.0, most);
        for (std::size_t i = 0; i < shape.radii.size(); ++i) {
            if (i == handle || !pointer.holds(Qt::ShiftModifier))
                shape.radii[i] = {radius, radius};
        }
    }
    return shape;
}

QString measureOf(const Editor& editor, const LiveShape& shape, std::size_t handle) {
    if (shape.kind == LiveShape::Kind::Rectangle)
        return tr("Radius %1").arg(lengthText(editor, shape.radii[handle].x));
    return shape.kind == LiveShape::Kind::Star
               ? tr("%1 points, inner radius %2%").arg(shape.corners).arg(qRound(100 * shape.depth))
               : tr("%1 sides").arg(shape.corners);
}

Document withLiveShape(Document document, ObjectId id, const LiveShape& shape) {
    return withObjectsEdited(std::move(document), {id},
                             [&](Object& object) { setLiveShape(object, shape); });
}

} // namespace

void paintLiveHandles(Overlay& overlay, const Editor& editor) {
    if (const Item* item = soleLiveItem(editor, editor.shown())) {
        for (const Vec2 handle : liveHandlesOf(*item->object().live, overlay.pixel()))
            overlay.mark(handle, Overlay::Mark::Circle, 7, kAccentColour, Qt::white);
    }
}

std::optional<Gesture> liveHandleGesture(Editor& editor, const Pointer& pointer) {
    const Item* item = soleLiveItem(editor, editor.document());
    if (!item)
        return std::nullopt;
    const ObjectId id = item->id();
    const LiveShape shape = *item->object().live;
    const std::vector<Vec2> handles = liveHandlesOf(shape, pointer.pixel);
    const auto found = std::ranges::find_if(handles, [&](Vec2 handle) {
        return distance(handle, pointer.position) <= pointer.markReach();
    });
    if (found == handles.end())
        return std::nullopt;
    const auto handle = static_cast<std::size_t>(found - handles.begin());
    Gesture gesture{.hint = shape.kind == LiveShape::Kind::Rectangle
                                ? tr("Drag to round the corners · Shift rounds only this one")
                            : shape.kind == LiveShape::Kind::Star
                                ? tr("Drag to set the inner radius · Wheel or [ ] sets the points")
                                : tr("Drag sideways, or use the wheel, to set the sides"),
                    .cursor = Qt::PointingHandCursor,
                    .highlight =
                        [&editor, id, handle](Overlay& overlay, const Pointer& now) {
                            if (const Shared<LiveShape>& shown = editor.shown().at(id)->live)
                                overlay.label(now.position, measureOf(editor, *shown, handle));
                        },
                    .drag =
                        [=, &editor](const Pointer& now) {
                            const Vec2 move =
                                shape.toDocument.inverse().value_or(Affine{}).mapVector(
                                    now.position - pointer.position);
                            editor.preview(withLiveShape(
                                editor.document(), id, withHandleMoved(shape, handle, move, now)));
                        },
                    .stepName = tr("Change Shape")};
    if (shape.kind != LiveShape::Kind::Rectangle)
        gesture.adjust = [=, &editor](double steps) {
            LiveShape changed = shape;
            changed.corners =
                std::clamp(shape.corners + (steps > 0 ? 1 : -1), 3, LiveShape::kMostCorners);
            editor.apply(tr("Set Corners"), withLiveShape(editor.document(), id, changed),
                         Editor::Step::Continued);
        };
    return gesture;
}

} // namespace tawami
