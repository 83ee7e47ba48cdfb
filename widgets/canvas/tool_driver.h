#pragma once

#include "widgets/canvas/tool.h"

#include <QTimer>

namespace tawami {

/// Takes the active tool's gestures from hover through press and drag to release.
class ToolDriver : public QObject {
    Q_OBJECT

public:
    explicit ToolDriver(Editor& editor);

    /// The tool must outlive its use here.
    void setTool(Tool& tool);
    [[nodiscard]] Tool* tool() const { return m_tool; }

    void move(const Pointer& pointer);
    void press(const Pointer& pointer);
    void doubleClick(const Pointer& pointer);
    void release(const Pointer& pointer);
    void adjust(double steps);
    void leave();
    /// Ends the gesture, if there is one, and leaves the document as it was.
    void cancel();
    /// Asks the tool again what a press would do.
    void refresh();

    [[nodiscard]] bool isPressed() const { return m_pressedAt.has_value(); }
    [[nodiscard]] const Gesture& gesture() const { return m_gesture; }
    void paint(Overlay& overlay) const;

signals:
    /// The hint, the cursor or the marks may have changed.
    void changed();

private:
    Editor& m_editor;
    Tool* m_tool = nullptr;
    QTimer m_pause;
    Gesture m_gesture;
    std::optional<Pointer> m_pointer;
    std::optional<Vec2> m_pressedAt;
    bool m_isDragging = false;
};

} // namespace tawami
