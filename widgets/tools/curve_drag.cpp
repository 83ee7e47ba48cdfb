#include "widgets/tools/curve_drag.h"

#include "core/edit/pull.h"
#include "core/model/shape_kind.h"
#include "core/operations/nodes/curve_grab.h"

namespace tawami {

namespace {

/// One hold on a curve, from the hover to the release.
class CurveHold {
public:
    CurveHold(Editor& editor, const ObjectPoint& hit, const Pointer& start, DragSettings& settings)
        : m_editor(editor), m_hit(hit), m_item(editor.document().at(hit.key)), m_settings(settings),
          m_usualReach(canPull() && settings.mode == DragMode::Pull
                           ? usualReach(m_item.outline(), hit.location, start.pixel)
                           : 0),
          m_start(start.position), m_target(hit.point),
          m_grab(editor.document(), hit.key, hit.location,
                 editor.selection().objects.contains(hit.key) ? editor.selection().objects
                                                              : ObjectSet(),
                 start.markReach()) {}

    /// Metacircles and pictures have a drag of their own.
    [[nodiscard]] bool canPull() const { return traitsOf(m_item->shape).takesPins; }

    void moveTo(const Pointer& pointer, const SnapFunction& snap) {
        const DragOptions options = optionsFor(pointer);
        const std::size_t count = m_item.outline().contours[m_hit.location.contour].segments.size();
        m_target =
            snap(m_settings.mode == DragMode::Pull ? easedIn(pointer) : pointer,
                 [&](ObjectId id, const PathLocation& location) {
                     const std::size_t apart =
                         (location.segment + count - m_hit.location.segment) % count;
                     return id != m_hit.key || location.contour != m_hit.location.contour ||
                            (options.mode != DragMode::Pull && std::min(apart, count - apart) > 1);
                 });
        m_target = m_grab.allowed(m_target);
        m_editor.preview(m_grab.draggedTo(m_target, options,
                                          std::exchange(m_hasPreview, true) ? m_editor.takePreview()
                                                                            : std::nullopt));
    }

    void paint(Overlay& overlay, const Pointer& pointer) const {
        const DragOptions options = optionsFor(pointer);
        if (options.mode == DragMode::Pull && canPull()) {
            paintReach(overlay, options.reach);
            return;
        }
        highlightCurve(overlay, m_editor, m_hit);
        if (options.mode == DragMode::NearestPoint)
            paintControl(overlay);
    }

private:
    /// The press was a little off the curve. The grabbed point catches up over the first pixels, so
    /// that it does not jump, and a return to the start changes nothing.
    [[nodiscard]] Pointer easedIn(Pointer pointer) const {
        const Vec2 grabbed = pointAt(m_item.outline(), m_hit.location);
        const Vec2 gap = m_start - grabbed;
        const Vec2 move = pointer.position - m_start;
        if (length(move) < 2 * length(gap))
            pointer.position = grabbed + move + length(move) / (2 * length(gap)) * gap;
        return pointer;
    }

    [[nodiscard]] DragOptions optionsFor(const Pointer& pointer) const {
        DragMode mode = m_settings.mode;
        if (pointer.holds(Qt::ShiftModifier))
            mode = mode == DragMode::Spread ? DragMode::NearestPoint : DragMode::Spread;
        return {.mode = mode,
                .keepSmooth = !pointer.holds(Qt::AltModifier),
                .reach = m_usualReach * m_settings.reachFactor,
                .bendsLines = true};
    }

    /// A glow that thickens towards the grabbed point. During the drag, only its ends are marked.
    void paintReach(Overlay& overlay, double reach) const {
        constexpr int kBands = 6;
        const auto whole = reachedPart(m_item.outline(), m_grab.place(), reach, m_grab.pins());
        if (!whole)
            return;
        for (int band = 0; band < kBands && !m_editor.isPreviewing(); ++band) {
            const double share = 1 - static_cast<double>(band) / kBands;
            if (const auto part =
                    reachedPart(m_item.outline(), m_grab.place(), share * reach, m_grab.pins()))
                overlay.path({{*part}}, translucent(kHighlightColour, 110), 2.0 + 0.7 * band);
        }
        if (!whole->closed) {
            for (const Vec2 end : {whole->node(0), whole->segments.back().curve.end()}) {
                if (!m_editor.isPreviewing() || !isOpenEnd(end))
                    overlay.mark(end, Overlay::Mark::Circle, 6, kHighlightColour, Qt::white);
            }
        }
        overlay.mark(m_editor.isPreviewing() ? m_target : m_hit.point, Overlay::Mark::Circle, 10,
                     Qt::white, kHighlightColour);
    }

    /// Such an end of the reach moves with the pull.
    [[nodiscard]] bool isOpenEnd(Vec2 point) const {
        constexpr double kSamePoint = 1e-6;
        const Contour& contour = m_item.outline().contours[m_hit.location.contour];
        return !contour.closed &&
               std::min(distance(point, contour.node(0)),
                        distance(point, contour.segments.back().curve.end())) < kSamePoint;
    }

    void paintControl(Overlay& overlay) const {
        const Item& item = m_editor.shown().at(m_hit.key);
        const auto control = withKind(item->shape, [&](const auto& kind, const auto& shape) {
            return kind.controlFor(shape, m_hit.location);
        });
        if (!control)
            return;
        overlay.line(pointAt(item.outline(), m_hit.location), *control, kHighlightColour,
                     Qt::DotLine);
        overlay.mark(*control, Overlay::Mark::Diamond, 11, Qt::white, kHighlightColour);
    }

    Editor& m_editor;
    ObjectPoint m_hit;
    Item m_item;
    DragSettings& m_settings;
    double m_usualReach;
    Vec2 m_start;
    Vec2 m_target;
    bool m_hasPreview = false;
    CurveGrab m_grab;
};

QString hintFor(DragMode mode) {
    switch (mode) {
    case DragMode::Pull:
        return tr("Drag to pull the curve · Wheel or [ ] sets the reach · Shift holds its ends · "
                  "Alt makes a sharp tip");
    case DragMode::Spread:
        return tr("Drag to bend the curve between its ends · Shift lets the ends move · "
                  "Alt breaks smooth joins · Esc cancels");
    case DragMode::NearestPoint:
        break;
    }
    return tr("Drag to pull the curve by the marked point · Shift holds its ends · Alt "
              "breaks smooth joins · Esc cancels");
}

} // namespace

void changeReach(double& factor, double steps) {
    constexpr double kStepsPerDoubling = 4;
    constexpr double kWidestFactor = 64;
    factor =
        std::clamp(factor * std::exp2(steps / kStepsPerDoubling), 1 / kWidestFactor, kWidestFactor);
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

Gesture curveDrag(Editor& editor, const ObjectPoint& hit, const Pointer& start,
                  DragSettings& settings, const SnapFunction& snap) {
    const auto hold = std::make_shared<CurveHold>(editor, hit, start, settings);
    Gesture gesture{
        .hint =
            hold->canPull() ? hintFor(settings.mode) : tr("Drag to pull the outline · Esc cancels"),
        .cursor = Qt::CrossCursor,
        .highlight = [hold](Overlay& overlay, const Pointer& now) { hold->paint(overlay, now); },
        .press =
            [&editor, id = hit.key] {
                if (!editor.selection().objects.contains(id))
                    editor.select({{id}});
            },
        .drag = [hold, snap](const Pointer& now) { hold->moveTo(now, snap); },
        .stepName = tr("Drag Curve")};
    if (settings.mode == DragMode::Pull && hold->canPull())
        gesture.adjust = [&settings](double steps) { changeReach(settings.reachFactor, steps); };
    return gesture;
}

} // namespace tawami
