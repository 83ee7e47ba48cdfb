#pragma once

#include "core/operations/nodes/join_ends.h"
#include "widgets/canvas/tool.h"

namespace tawami {

/// Draws a path node by node. It joins the document, as one undo step, when it is finished.
class PenTool : public Tool {
public:
    explicit PenTool(Editor& editor);

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
    [[nodiscard]] std::function<void()> commandFor(const QKeyEvent& key) override;
    void paint(Overlay& overlay) const override;
    void finishWork() override { finish(false); }

private:
    struct Anchor {
        Vec2 point;
        /// The handles' offsets from the point.
        Vec2 armIn;
        Vec2 armOut;
        /// The end of a path in the document, if the anchor is on one.
        std::optional<OpenEnd> end;
    };

    static Bezier between(const Anchor& from, const Anchor& to);
    [[nodiscard]] std::optional<OpenEnd> openEndAt(const Pointer& pointer) const;
    /// Adds the anchor on a press, and draws out its handles in a drag.
    [[nodiscard]] Gesture placing(const Anchor& anchor, const QString& hint);
    /// The same for the path's last anchor.
    [[nodiscard]] Gesture arriving(const Anchor& anchor, const QString& hint, bool closes);
    [[nodiscard]] Contour drawn() const;
    void finish(bool closes);

    std::vector<Anchor> m_anchors;

    double m_pixel = 1;
    QObject m_connections;
};

} // namespace tawami
