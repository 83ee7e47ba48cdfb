#pragma once

#include "widgets/canvas/overlay.h"
#include "widgets/canvas/snapper.h"
#include "widgets/editor/commands.h"

class QInputMethodEvent;
class QKeyEvent;

namespace tawami {

bool isDeleteKey(const QKeyEvent& key);

/// What pressing the button at one place would do. Hovering shows it and pressing starts it, so
/// the two cannot disagree. Any of the functions may be empty.
struct Gesture {
    QString hint;
    Qt::CursorShape cursor = Qt::ArrowCursor;
    /// Painted while hovering and while dragging.
    std::function<void(Overlay&, const Pointer&)> highlight;
    std::function<void()> press;
    std::function<void(const Pointer&)> drag;
    /// The undo step that the last preview of `drag` becomes.
    QString stepName;
    /// The release after a drag.
    std::function<void(const Pointer&)> drop;
    /// The release without a drag.
    std::function<void()> click;
    std::function<void()> doubleClick;
    std::function<void()> cancel;
    /// Steps of the wheel, or of [ and ], before or during the drag.
    std::function<void(double)> adjust;
    /// `drag` gets every sample from the press on, and a click is a drop too.
    bool isFreehand = false;
};

/// Turns the pointer and the keys into changes of the editor's document.
class Tool {
    Q_DISABLE_COPY_MOVE(Tool)

public:
    explicit Tool(Editor& editor) : m_editor(editor), m_snapper(editor) {}
    virtual ~Tool() = default;

    [[nodiscard]] virtual CommandInfo info() const = 0;
    /// The ids of the commands to offer above the canvas.
    [[nodiscard]] virtual QStringList options() const { return {}; }
    /// Creates any commands that belong to the tool alone.
    virtual void addCommands(Commands& /*commands*/) {}

    [[nodiscard]] virtual Gesture gestureAt(const Pointer& pointer) = 0;
    /// Whether a tablet's pen should come with its pressure, and not as a mouse.
    [[nodiscard]] virtual bool wantsPen() const { return false; }
    /// What a key would do; empty to leave it to the window.
    [[nodiscard]] virtual std::function<void()> commandFor(const QKeyEvent& /*key*/) { return {}; }
    /// Where typing goes, while the tool takes text.
    [[nodiscard]] virtual std::optional<Rect> caret() const { return std::nullopt; }

    /// Takes what an input method composes, while there is a caret.
    virtual void compose(const QInputMethodEvent& /*event*/) {}

    /// Whether this is the tool to open the document with, since no other shows what it holds.
    [[nodiscard]] virtual bool suits(const Document& /*document*/) const { return false; }
    /// The page of a tool that shows something else in place of the drawing.
    [[nodiscard]] virtual std::optional<Rect> ownPage() const { return std::nullopt; }
    /// What the canvas paints while this tool is active.
    [[nodiscard]] virtual const Document& artwork() { return m_editor.shown(); }
    /// The marks that show wherever the pointer is: by default the selection's outlines.
    virtual void paint(Overlay& overlay) const;
    /// Puts any work in progress into the document.
    virtual void finishWork() {}
    /// Another tool takes over.
    virtual void deactivate() { finishWork(); }

    [[nodiscard]] Snapper& snapper() { return m_snapper; }

protected:
    [[nodiscard]] Editor& editor() const { return m_editor; }

    /// Shows the document with one object replaced.
    void previewObject(ObjectId id, Object object) const;

private:
    Editor& m_editor;
    Snapper m_snapper;
};

} // namespace tawami
