#pragma once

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
        /// The outgoing handle's offset; the incoming one mirrors it.
        Vec2 arm;
    };

    static Bezier between(const Anchor& from, const Anchor& to);
    [[nodiscard]] Contour drawn() const;
    void finish(bool closes);

    std::vector<Anchor> m_anchors;
    double m_pixel = 1;
    QObject m_connections;
};

} // namespace tawami
