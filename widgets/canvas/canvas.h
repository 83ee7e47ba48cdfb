#pragma once

#include "widgets/canvas/artwork.h"
#include "widgets/canvas/camera.h"
#include "widgets/canvas/tool_driver.h"

#include <QWidget>

class QSinglePointEvent;

namespace tawami {

/// Shows the editor's document, zooms and pans, and hands other input to the active tool.
class Canvas : public QWidget {
    Q_OBJECT

public:
    explicit Canvas(Editor& editor, QWidget* parent = nullptr);

    [[nodiscard]] ToolDriver& tools() { return m_tools; }
    [[nodiscard]] const Camera& camera() const { return m_camera; }
    [[nodiscard]] Rect visibleArea() const;
    /// `position` is in the widget.
    [[nodiscard]] Pointer pointerAt(QPointF position, Qt::KeyboardModifiers modifiers) const;
    /// Whether a heavy drawing is still being painted on another thread.
    [[nodiscard]] bool isBusy() const { return m_artwork.isBusy(); }

    /// Whether the tool shows something else in place of the drawing.
    [[nodiscard]] bool showsToolPage() const { return m_tools.tool() && m_tools.tool()->ownPage(); }

    /// Keeps `area` fitted through resizes, until the user zooms or pans.
    void fit(const Rect& area);
    /// Fits the page and everything beside it.
    void fitDrawing();
    /// About the pointer if it is over the canvas, and otherwise about the middle.
    void zoomTo(double zoom);
    void setGridVisible(bool isVisible);
    void setCombVisible(bool isVisible);
    void setOutlineView(bool isOn);
    /// Painted over the artwork and under the tool's marks; may be empty.
    void setDecoration(std::function<void(Overlay&)> decoration);

    /// Shows another document for a while, such as a moment of a replay, with no tool's marks.
    void setStandIn(std::optional<Document> document);

signals:
    void pressed();
    void spaceTapped();
    /// What the pointer is on has been selected. `position` is on the screen.
    void menuRequested(QPoint position);
    void zoomChanged(double zoom);
    void pointerMoved(QPointF inDocument);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void tabletEvent(QTabletEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void inputMethodEvent(QInputMethodEvent* event) override;
    [[nodiscard]] QVariant inputMethodQuery(Qt::InputMethodQuery query) const override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    [[nodiscard]] Rect screenArea() const;
    [[nodiscard]] double aspectToShow() const;
    void press(const QSinglePointEvent& event);
    void moveTo(const QSinglePointEvent& event);
    void release(const QSinglePointEvent& event);
    /// Records where the mouse is, and returns that for the tool.
    Pointer track(const QSinglePointEvent& event);
    /// Tells the tool that the document or the modifiers have changed under a still mouse.
    void repeatPointer();
    void moveCamera(const Camera& camera);
    void updateCursor();
    void updateInputMethod();

    Editor& m_editor;
    ToolDriver m_tools;
    Artwork m_artwork;
    Camera m_camera;
    std::function<void(Overlay&)> m_decoration;
    std::optional<Document> m_standIn;
    std::optional<Rect> m_toolPage;
    std::optional<Rect> m_fitted;
    std::optional<Vec2> m_mouse;
    Qt::KeyboardModifiers m_modifiers;
    bool m_isSpaceHeld = false;
    /// No button has been pressed since Space was.
    bool m_isSpaceTap = false;
    bool m_isPanning = false;
    bool m_showsGrid = false;
    bool m_showsComb = false;
    bool m_isOutlineView = false;
    std::optional<quint64> m_scrolledAt;
};

} // namespace tawami
