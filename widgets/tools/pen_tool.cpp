#include "widgets/tools/pen_tool.h"

#include "widgets/editor/edit_commands.h"
#include "widgets/tools/tool_support.h"

#include <QKeyEvent>

namespace tawami {

namespace {

void ring(Overlay& overlay, Vec2 at) {
    overlay.mark(at, Overlay::Mark::Circle, 14, kHighlightColour, Qt::transparent);
}

Vec2 armTo(const Pointer& pointer, Vec2 from) {
    const Vec2 arm = pointer.position - from;
    return pointer.holds(Qt::ShiftModifier) ? alongCompass(arm) : arm;
}

} // namespace

PenTool::PenTool(Editor& editor) : Tool(editor) {
    QObject::connect(&editor, &Editor::wasReset, &m_connections, [this] { m_anchors.clear(); });
}

CommandInfo PenTool::info() const {
    return {"pen-tool", tr("&Pen"), tr("Draw a path: click for a corner, drag for a smooth node"),
            "P"};
}

Gesture PenTool::gestureAt(const Pointer& pointer) {
    m_pixel = pointer.pixel;
    const auto isOn = [&](const Anchor& anchor) {
        return distance(anchor.point, pointer.position) <= pointer.markReach();
    };
    if (m_anchors.size() >= 2 && !m_anchors.front().end && isOn(m_anchors.front()))
        return arriving(m_anchors.front(), tr("Click to close the path"), true);
    if (!m_anchors.empty() && isOn(m_anchors.back())) {
        return {.hint = tr("Click to finish the path · Drag to aim its handle"),
                .cursor = Qt::PointingHandCursor,
                .highlight = [at = m_anchors.back().point](Overlay& overlay,
                                                           const Pointer&) { ring(overlay, at); },
                .drag =
                    [this](const Pointer& now) {
                        m_anchors.back().armOut = armTo(now, m_anchors.back().point);
                    },
                .click = [this] { finish(false); }};
    }
    if (const auto end = openEndAt(pointer)) {
        const Anchor anchor{.point = end->position, .end = end};
        return m_anchors.empty() ? placing(anchor, tr("Click to continue this path"))
                                 : arriving(anchor, tr("Click to join this end"), false);
    }

    const Vec2 point = m_anchors.empty()
                           ? snapper().point(pointer.position, pointer)
                           : snapper().lineEnd(m_anchors.back().point, pointer.position, pointer);
    return placing({point}, m_anchors.empty()
                                ? info().tip
                                : tr("Click or drag for the next node · Alt breaks the "
                                     "handle · Enter or Esc finishes · Backspace steps back"));
}

std::optional<OpenEnd> PenTool::openEndAt(const Pointer& pointer) const {
    const auto hit = editor().index().nearestEditable(pointer.position, pointer.markReach());
    if (!hit)
        return std::nullopt;
    const Contour& contour =
        editor().document().at(hit->key).outline().contours[hit->location.contour];
    for (const bool isStart : {false, true}) {
        const OpenEnd end{hit->key, hit->location.contour, isStart,
                          contour.node(isStart ? 0 : contour.segments.size())};
        const bool isTaken = !m_anchors.empty() && m_anchors.front().end == end;
        if (!contour.closed && !isTaken &&
            distance(end.position, pointer.position) <= pointer.markReach())
            return end;
    }
    return std::nullopt;
}

Gesture PenTool::placing(const Anchor& anchor, const QString& hint) {
    const std::size_t count = m_anchors.size();
    return {.hint = hint,
            .cursor = anchor.end ? Qt::PointingHandCursor : Qt::CrossCursor,
            .highlight =
                [=, this](Overlay& overlay, const Pointer&) {
                    if (count > 0 && m_anchors.size() == count)
                        overlay.curve(between(m_anchors.back(), anchor), kHighlightColour, 1.5);
                    if (anchor.end)
                        ring(overlay, anchor.point);
                },
            .press = [=, this] { m_anchors.push_back(anchor); },
            .drag =
                [this](const Pointer& now) {
                    Anchor& last = m_anchors.back();
                    last.armOut = armTo(now, last.point);
                    if (!now.holds(Qt::AltModifier))
                        last.armIn = -last.armOut;
                },
            .cancel = [=, this] { m_anchors.resize(std::min(count, m_anchors.size())); }};
}

Gesture PenTool::arriving(const Anchor& anchor, const QString& hint, bool closes) {
    Gesture gesture = placing(anchor, hint);
    gesture.cursor = Qt::PointingHandCursor;
    gesture.highlight = [preview = gesture.highlight, at = anchor.point](Overlay& overlay,
                                                                         const Pointer& now) {
        preview(overlay, now);
        ring(overlay, at);
    };
    gesture.drag = [this, closes](const Pointer& now) {
        Anchor& last = m_anchors.back();
        last.armIn = -armTo(now, last.point);
        if (closes && !now.holds(Qt::AltModifier))
            m_anchors.front().armOut = -last.armIn;
    };
    gesture.click = [this, closes] { finish(closes); };
    gesture.drop = [this, closes](const Pointer&) { finish(closes); };
    return gesture;
}

std::function<void()> PenTool::commandFor(const QKeyEvent& key) {
    // One step back too many must not delete the selection.
    if (m_anchors.empty())
        return key.key() == Qt::Key_Backspace ? [] {} : std::function<void()>();
    if (key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter || key.key() == Qt::Key_Escape)
        return [this] { finish(false); };
    if (isDeleteKey(key) || key.matches(QKeySequence::Undo))
        return [this] { m_anchors.pop_back(); };
    return {};
}

void PenTool::paint(Overlay& overlay) const {
    if (m_anchors.empty())
        return;
    if (m_anchors.size() > 1) {
        for (const Affine& map : mapsOf(editor().activeSymmetry()))
            overlay.path(transformed(Path{{drawn()}}, map), kAccentColour, 2);
    }
    const Anchor& last = m_anchors.back();
    for (const Vec2 arm : {last.armIn, last.armOut}) {
        if (arm == Vec2{})
            continue;
        overlay.line(last.point, last.point + arm, kAccentColour);
        overlay.mark(last.point + arm, Overlay::Mark::Circle, 6, Qt::white, kAccentColour);
    }
    for (const Anchor& anchor : m_anchors) {
        const bool isSmooth = anchor.armOut != Vec2{} && anchor.armIn == -anchor.armOut;
        overlay.mark(anchor.point, isSmooth ? Overlay::Mark::Circle : Overlay::Mark::Square, 7,
                     kAccentColour, Qt::white);
    }
}

Bezier PenTool::between(const Anchor& from, const Anchor& to) {
    if (from.armOut == Vec2{} && to.armIn == Vec2{})
        return {from.point, to.point};
    return {from.point, from.point + from.armOut, to.point + to.armIn, to.point};
}

Contour PenTool::drawn() const {
    Contour contour;
    for (std::size_t i = 1; i < m_anchors.size(); ++i)
        contour.append(between(m_anchors[i - 1], m_anchors[i]));
    return contour;
}

void PenTool::finish(bool closes) {
    Contour contour = drawn();
    contour.closed = closes;
    const std::vector<Anchor> anchors = std::exchange(m_anchors, {});
    if (contour.segments.empty())
        return;
    // Another command may have changed that path since.
    const auto ifStillThere = [&](const std::optional<OpenEnd>& end) {
        return end && isEndOf(editor().document(), *end) ? end : std::nullopt;
    };
    const auto from = ifStillThere(anchors.front().end);
    const auto to = ifStillThere(anchors.back().end);
    const QString name = tr("Draw Path");
    if (from) {
        Document document = withEndContinued(editor().document(), *from, contour);
        editor().apply(name, to ? withEndsJoined(std::move(document), *from, *to) : document,
                       Selection{{from->object}});
    } else if (to) {
        editor().apply(name, withEndContinued(editor().document(), *to, reversed(contour)),
                       Selection{{to->object}});
    } else {
        insertObject(editor(), name,
                     withActiveSymmetry(editor(), {Path{{contour}}, freshStyle(closes, m_pixel)}));
    }
}

} // namespace tawami
