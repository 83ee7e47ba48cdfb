#include "widgets/tools/morph/morph_tool.h"

#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/geometry/primitives.h"
#include "core/operations/morph/sequence.h"
#include "widgets/tools/guide_gestures.h"
#include "widgets/tools/tool_support.h"

#include <QKeyEvent>

namespace tawami {

namespace {

/// Neighbours in a list get hues that are far apart.
QColor colourOfPair(std::size_t index) {
    constexpr std::size_t kHueStep = 137;
    return QColor::fromHsv(static_cast<int>((215 + kHueStep * index) % 360), 225, 215);
}

} // namespace

CommandInfo MorphTool::info() const {
    return {"morph-tool", tr("M&orph"),
            tr("Turn one drawing or picture into another, and draw guides for that"), "Shift+M"};
}

void MorphTool::addCommands(Commands& commands) {
    commands.addToggle(
        {"morph-matches", tr("Show &Partners"),
         tr("Partners have the same colour, and the frame shows the way from one to the other")},
        false, [this](bool isOn) {
            m_showsMatches = isOn;
            emit editor().shownChanged();
        });
}

Gesture MorphTool::gestureAt(const Pointer& pointer) {
    // Nearer to an end than this, a small drag would swing a guide's way far out.
    constexpr double kEndZone = 0.1;
    const Morph morph = m_stage.step();
    m_hovered.reset();
    if (!ownPage() && !m_stage.isInPlace())
        return selecting(editor(), pointer);
    if (obstacleTo(morph))
        return {.hint = tr("Choose what to morph from and to, or drop two files here")};
    for (const View view : MorphStage::kViews) {
        const auto hit = closestPointWithin(guidesIn(view, morph.guides), pointer.position,
                                            pointer.curveReach());
        if (!hit)
            continue;
        m_hovered = hit->location.contour;
        if (view == View::Frame && std::abs(m_stage.share() - 0.5) > 0.5 - kEndZone)
            return {.hint = tr(
                        "Go to a moment between the ends to change the way that this guide takes")};
        return dragging(view, hit->location);
    }
    if (m_stage.isInPlace())
        return amongObjects(pointer);
    const View view =
        pointer.position.x < m_stage.area().centre().x ? View::Source : View::Destination;
    if (pointer.position.y > m_stage.areaOf(view).max.y)
        return {.hint =
                    tr("Drag from a part to another to pair them, or draw a guide on either end")};
    return drawingGuide(pointer, view);
}

Gesture MorphTool::amongObjects(const Pointer& pointer) {
    if (Gesture onCircle = m_circles.gestureAt(pointer); onCircle.press)
        return onCircle;
    const auto gapTo = [&](const std::optional<MorphEnd>& end) {
        return end ? distance(end->item.paintedBounds().centre(), pointer.position) : kInfinity;
    };
    const Morph morph = m_stage.step();
    Gesture gesture =
        drawingGuide(pointer, gapTo(morph.source) <= gapTo(morph.destination) ? View::Source
                                                                              : View::Destination);
    gesture.hint = tr("Click an end to edit it, and the morph follows · Drag to the other end to "
                      "pair two parts, or draw a guide");
    gesture.click = [this, pointer] { selectAt(editor(), pointer); };
    return gesture;
}

Gesture MorphTool::drawingGuide(const Pointer& pointer, View view) {
    Gesture gesture = guideDrawing(pointer, [this, view](const Path& guide) {
        if (guide.contours.empty())
            return;
        editor().apply(tr("Draw Guide"), m_stage.withStepEdited([&](Morph& step) {
            step = withGuidesAdded(step,
                                   transformed(guide, Affine::translation(-m_stage.offsetOf(view))),
                                   view == View::Source);
            step.options.plan.choice.reset();
        }));
    });
    gesture.hint = tr("Drag to a part of the other end to pair the two, or draw a guide · Shift "
                      "draws it straight");
    gesture.drop = [this, start = pointer, drawGuide = gesture.drop](const Pointer& end) {
        if (!pair(start, end) && !pair(end, start))
            drawGuide(end);
    };
    return gesture;
}

bool MorphTool::pair(const Pointer& onSource, const Pointer& onDestination) {
    const Morph step = m_stage.step();
    const auto isOn = [&](const Pointer& pointer, View view) {
        const std::optional<MorphEnd>& end = view == View::Source ? step.source : step.destination;
        const Vec2 place = pointer.position - m_stage.offsetOf(view);
        return end && !isPicture(*end) &&
               std::ranges::any_of(end->contents(), [&](const Item& part) {
                   return (isPainted(part->style.fill) &&
                           contains(part.outline(), place, part->style.fillRule)) ||
                          closestPointWithin(part.outline(), place,
                                             pointer.curveReach() + part->style.stroke.width / 2);
               });
    };
    // Where the two ends lie over each other, a drag is a guide.
    if (!isOn(onSource, View::Source) || !isOn(onDestination, View::Destination) ||
        isOn(onSource, View::Destination) || isOn(onDestination, View::Source))
        return false;
    editor().apply(tr("Pair Parts"), m_stage.withStepEdited([&](Morph& edited) {
        edited.options.plan.pairs.push_back(
            {onSource.position - m_stage.offsetOf(View::Source),
             onDestination.position - m_stage.offsetOf(View::Destination)});
        edited.options.plan.choice.reset();
    }));
    return true;
}

std::function<void()> MorphTool::commandFor(const QKeyEvent& key) {
    if (!m_hovered || *m_hovered >= m_stage.step().guides.size() || !isDeleteKey(key))
        return {};
    return [this, guide = *m_hovered] {
        editor().apply(tr("Delete Guide"), m_stage.withStepEdited([&](Morph& step) {
            step.guides = withoutGuide(step.guides, guide);
            step.options.plan.choice.reset();
        }));
    };
}

bool MorphTool::suits(const Document& document) const {
    return document.morph().source &&
           (document.items().empty() || isInPlace(document.morph(), document));
}

std::optional<Rect> MorphTool::ownPage() const {
    const Document& document = editor().document();
    const bool hasEnds = document.morph().source && document.morph().destination;
    return (hasEnds && !m_stage.isInPlace()) || document.items().empty()
               ? std::optional(m_stage.area())
               : std::nullopt;
}

const Document& MorphTool::artwork() {
    return ownPage() ? m_stage.artwork() : Tool::artwork();
}

void MorphTool::paint(Overlay& overlay) const {
    if (!ownPage()) {
        Tool::paint(overlay);
        if (!m_stage.isInPlace())
            return;
        m_circles.paint(overlay);
    }
    const Morph step = shownStep();
    const MorphGuides& guides = step.guides;
    for (const auto& [from, to] : step.options.plan.pairs) {
        const std::array ends{from + m_stage.offsetOf(View::Source),
                              to + m_stage.offsetOf(View::Destination)};
        overlay.line(ends[0], ends[1], kPinColour, Qt::DashLine);
        overlay.dots(ends, kPinColour, 7);
    }
    const std::array titles{tr("Source"), tr("Destination"),
                            tr("%1%").arg(qRound(100 * m_stage.share()))};
    if (m_showsMatches)
        paintMatches(overlay);
    paintRoutes(overlay, guides);
    for (const View view : MorphStage::kViews) {
        if (!m_stage.isInPlace()) {
            overlay.box(m_stage.areaOf(view), translucent(Qt::gray, 90));
            overlay.caption(m_stage.areaOf(view).min, titles[static_cast<int>(view)]);
        }
        const Path shown = guidesIn(view, guides);
        for (std::size_t i = 0; i < guides.size(); ++i) {
            if (view == View::Frame)
                overlay.path({{shown.contours[i]}}, translucent(colourOfPair(i), 170), 1.5);
            else
                paintGuide(overlay, shown.contours[i], colourOfPair(i));
        }
    }
}

Morph MorphTool::shownStep() const {
    return stepOf(editor().shown().morph(), m_stage.stepNumber());
}

Path MorphTool::guidesIn(View view, const MorphGuides& guides) const {
    if (view == View::Frame)
        return guidesAt(guides, m_stage.share());
    return transformed(view == View::Source ? guides.source : guides.destination,
                       Affine::translation(m_stage.offsetOf(view)));
}

Gesture MorphTool::dragging(View view, const PathLocation& grab) {
    const auto drag = [this, view, grab, share = m_stage.share()](const Pointer& pointer) {
        MorphGuides guides = m_stage.step().guides;
        const auto moved = [&](const Path& path) {
            return draggedGuides(path, grab,
                                 pointer.position - m_stage.offsetOf(view) - pointAt(path, grab),
                                 pointer);
        };
        if (view == View::Frame)
            guides = passingThrough(guides, share, moved(guidesAt(guides, share)));
        else if (view == View::Source)
            guides = withEnds(guides, moved(guides.source), guides.destination);
        else
            guides = withEnds(guides, guides.source, moved(guides.destination));
        editor().preview(m_stage.withStepEdited([&](Morph& step) { step.guides = guides; }));
    };
    return {.hint = (view == View::Frame ? tr("Drag to change the way that the guide takes")
                                         : tr("Drag to place the guide")) +
                    tr(" · Ctrl moves all of it · Del removes it"),
            .cursor = Qt::CrossCursor,
            .highlight =
                [this, view, grab](Overlay& overlay, const Pointer&) {
                    overlay.mark(pointAt(guidesIn(view, shownStep().guides), grab),
                                 Overlay::Mark::Circle, 11, Qt::white, kHighlightColour);
                },
            .drag = drag,
            .stepName = tr("Place Guide")};
}

void MorphTool::paintMatches(Overlay& overlay) const {
    if (!m_stage.animation())
        return;
    const std::vector<MorphAnimation::Partners> partners = m_stage.animation()->partners();
    for (std::size_t i = 0; i < partners.size(); ++i) {
        const Path from =
            transformed(partners[i].source, Affine::translation(m_stage.offsetOf(View::Source)));
        const Path to = transformed(partners[i].destination,
                                    Affine::translation(m_stage.offsetOf(View::Destination)));
        overlay.path(from, colourOfPair(i), 2.5);
        overlay.path(to, colourOfPair(i), 2.5);
        overlay.line(bounds(from).centre(), bounds(to).centre(), translucent(colourOfPair(i), 150),
                     Qt::DashLine);
    }
    const std::span matches =
        partners.empty() ? m_stage.animation()->matches() : std::span<const CircleMatch>();
    for (std::size_t i = 0; i < matches.size(); ++i) {
        const QColor colour = colourOfPair(i).lighter(115);
        for (const auto& [circle, view] : {std::pair{matches[i].source, View::Source},
                                           {matches[i].destination, View::Destination}}) {
            const Vec2 centre = circle.centre + m_stage.offsetOf(view);
            overlay.path({{ellipse(Rect{centre, centre}.inflated(circle.radius / 2))}}, colour);
        }
        overlay.line(matches[i].source.centre, matches[i].destination.centre, colour);
        overlay.dots(std::array{between(matches[i], m_stage.share()).centre}, colour, 4);
    }
}

void MorphTool::paintRoutes(Overlay& overlay, const MorphGuides& guides) const {
    forEachSegment(guides.halfway,
                   [&](const Bezier& halfway, std::size_t contour, std::size_t segment) {
                       for (int i = 0; i <= halfway.degree(); ++i) {
                           const Vec2 from = curveAt(guides.source, {contour, segment}).point(i);
                           const Vec2 to = curveAt(guides.destination, {contour, segment}).point(i);
                           const bool isNode = i == 0 || i == halfway.degree();
                           if (isNode || m_hovered == contour)
                               overlay.curve({from, 2 * halfway.point(i) - 0.5 * (from + to), to},
                                             translucent(colourOfPair(contour), 90));
                       }
                   });
}

} // namespace tawami
