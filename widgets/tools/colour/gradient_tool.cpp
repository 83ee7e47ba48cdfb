#include "widgets/tools/colour/gradient_tool.h"

#include "core/geometry/bounds.h"
#include "core/io/qt_types.h"
#include "core/operations/shaping/gradient_edits.h"
#include "widgets/tools/tool_support.h"

#include <QActionGroup>

namespace tawami {

namespace {

/// A stop's mark hangs beside the line, so that one at an end does not hide that end.
Vec2 stopMark(const Gradient& gradient, double offset, double pixel) {
    constexpr double kAside = 14;
    const auto [start, end] = endsOf(gradient);
    return lerp(start, end, offset) + kAside * pixel * perpendicular(normalized(end - start));
}

double offsetNearest(const Gradient& gradient, Vec2 point) {
    const auto [start, end] = endsOf(gradient);
    return start == end ? 0
                        : distance(start, nearestOnChord(start, end, point)) / distance(start, end);
}

/// The fill, unless the object is only a line.
Paint& mainPaintOf(Style& style) {
    return !isPainted(style.fill) && style.stroke.isVisible() ? style.stroke.paint : style.fill;
}

} // namespace

CommandInfo GradientTool::info() const {
    return {"gradient-tool", tr("&Gradient"), tr("Drag across a shape to give it a gradient"),
            "Ctrl+F1; F"};
}

void GradientTool::addCommands(Commands& commands) {
    auto* group = new QActionGroup(&commands);
    const auto add = [&](const CommandInfo& info, Gradient::Kind kind) {
        QAction* action = group->addAction(commands.add(info, [this, &commands, kind] {
            m_kind = kind;
            commands[this->info().id]->trigger();
            editor().apply(
                tr("Set Gradient"),
                withObjectsEdited(editor().document(), editor().selected().editable,
                                  [kind](Object& object) {
                                      Paint& paint = mainPaintOf(object.style);
                                      if (const auto* old = std::get_if<Gradient>(&paint);
                                          !old || old->kind != kind)
                                          paint = fittedTo(gradientFrom(paint, kind),
                                                           bounds(outlineOf(object.shape)));
                                  }));
        }));
        action->setCheckable(true);
        action->setChecked(kind == m_kind);
    };
    add({"linear-gradient", tr("&Linear Gradient"), tr("Colours change along a line")},
        Gradient::Kind::Linear);
    add({"radial-gradient", tr("Radial Grad&ient"), tr("Colours change outwards from a centre")},
        Gradient::Kind::Radial);
}

Gesture GradientTool::gestureAt(const Pointer& pointer) {
    const auto isNear = [&](Vec2 mark) {
        return distance(mark, pointer.position) <= pointer.markReach();
    };
    for (const Target& target : targetsIn(editor().document())) {
        const auto [start, end] = endsOf(target.gradient);
        if (isNear(start) || isNear(end))
            return movingEnd(target, !isNear(end));
        for (std::size_t stop = 0; stop < target.gradient.stops.size(); ++stop) {
            if (isNear(
                    stopMark(target.gradient, target.gradient.stops[stop].offset, pointer.pixel)))
                return movingStop(target, stop);
        }
        if (isNear(nearestOnChord(start, end, pointer.position))) {
            Gesture gesture = drawing(pointer);
            gesture.hint = tr("Click to add a colour stop");
            gesture.click = [this, target, pointer] {
                editor().apply(tr("Add Stop"),
                               withGradient(target, withStopAt(target.gradient,
                                                               offsetNearest(target.gradient,
                                                                             pointer.position))));
            };
            return gesture;
        }
    }
    return drawing(pointer);
}

void GradientTool::paint(Overlay& overlay) const {
    Tool::paint(overlay);
    for (const Target& target : targetsIn(editor().shown())) {
        const auto [start, end] = endsOf(target.gradient);
        overlay.curve({start, end}, Qt::white, 3);
        overlay.line(start, end, kAccentColour);
        for (const GradientStop& stop : target.gradient.stops) {
            const Vec2 mark = stopMark(target.gradient, stop.offset, overlay.pixel());
            overlay.line(lerp(start, end, stop.offset), mark, kAccentColour);
            overlay.mark(mark, Overlay::Mark::Square, 13, kAccentColour, Qt::white);
            overlay.mark(mark, Overlay::Mark::Square, 9, Qt::transparent, toQt(stop.colour));
        }
        for (const Vec2 mark : {start, end})
            overlay.mark(mark, Overlay::Mark::Circle, 9, kAccentColour, Qt::white);
    }
}

std::vector<GradientTool::Target> GradientTool::targetsIn(const Document& document) const {
    // The handles of more would hide the drawing.
    constexpr std::size_t kMostTargets = 20;
    std::vector<Target> targets;
    for (const ObjectId id : editor().selected().editable) {
        const Item* item = targets.size() < kMostTargets ? document.find(id) : nullptr;
        for (const bool isStroke : {false, true}) {
            if (const auto* gradient =
                    item ? std::get_if<Gradient>(isStroke ? &item->object().style.stroke.paint
                                                          : &item->object().style.fill)
                         : nullptr)
                targets.push_back({id, isStroke, *gradient});
        }
    }
    return targets;
}

Document GradientTool::withGradient(const Target& target, const Gradient& gradient) const {
    // Objects that were given one gradient together keep sharing it.
    return withObjectsEdited(
        editor().document(), editor().selected().editable, [&](Object& object) {
            if (Paint& paint = target.isStroke ? object.style.stroke.paint : object.style.fill;
                paint == Paint(target.gradient))
                paint = gradient;
        });
}

Gesture GradientTool::movingEnd(const Target& target, bool isStart) {
    return {.hint = tr("Drag to move this end of the gradient · Shift turns it in steps of 15°"),
            .cursor = Qt::PointingHandCursor,
            .drag =
                [this, target, isStart](const Pointer& now) {
                    auto [start, end] = endsOf(target.gradient);
                    const Vec2 other = isStart ? end : start;
                    const Vec2 moved = now.holds(Qt::ShiftModifier)
                                           ? other + alongCompass(now.position - other)
                                           : snapper().point(now.position, now);
                    // A radial gradient's centre takes its rim along.
                    if (isStart && target.gradient.kind == Gradient::Kind::Radial)
                        end += moved - start;
                    (isStart ? start : end) = moved;
                    if (start != end)
                        editor().preview(
                            withGradient(target, withEnds(target.gradient, start, end)));
                },
            .stepName = tr("Move Gradient")};
}

Gesture GradientTool::movingStop(const Target& target, std::size_t stop) {
    return {.hint = tr(
                "Drag to move the stop · Double-click removes it · Its colour is under Appearance"),
            .cursor = Qt::PointingHandCursor,
            .drag =
                [this, target, stop](const Pointer& now) {
                    Gradient gradient = target.gradient;
                    gradient.stops[stop].offset = offsetNearest(gradient, now.position);
                    std::ranges::stable_sort(gradient.stops, {}, &GradientStop::offset);
                    editor().preview(withGradient(target, gradient));
                },
            .stepName = tr("Move Stop"),
            .doubleClick =
                [this, target, stop] {
                    Gradient gradient = target.gradient;
                    if (gradient.stops.size() > 2)
                        gradient.stops.erase(gradient.stops.begin() +
                                             static_cast<std::ptrdiff_t>(stop));
                    editor().apply(tr("Remove Stop"), withGradient(target, gradient));
                }};
}

Gesture GradientTool::drawing(const Pointer& start) {
    return {.hint = info().tip + tr(" · Shift keeps it level or upright"),
            .cursor = Qt::CrossCursor,
            .press =
                [this, start] {
                    const auto under = editor().index().objectAt(start.position, start.markReach());
                    if (under && !editor().selection().objects.contains(*under) &&
                        !editor().selected().box.contains(start.position))
                        editor().select({{*under}});
                },
            .drag =
                [this, start](const Pointer& now) {
                    const Vec2 move = now.holds(Qt::ShiftModifier)
                                          ? alongCompass(now.position - start.position)
                                          : now.position - start.position;
                    if (move != Vec2{})
                        editor().preview(withObjectsEdited(
                            editor().document(), editor().selected().editable, [&](Object& object) {
                                Paint& paint = mainPaintOf(object.style);
                                paint = withEnds(gradientFrom(paint, m_kind), start.position,
                                                 start.position + move);
                            }));
                },
            .stepName = tr("Set Gradient"),
            .click = [this, start] { selectAt(editor(), start); }};
}

} // namespace tawami
