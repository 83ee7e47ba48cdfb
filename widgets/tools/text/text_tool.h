#pragma once

#include "widgets/canvas/tool.h"
#include "widgets/tools/text/text_field.h"

namespace tawami {

/// Types text on the canvas, straight or along a curve, and edits it again.
class TextTool : public Tool {
public:
    explicit TextTool(Editor& editor);

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] QStringList options() const override {
        return {"put-on-path", "take-off-path", "to-path"};
    }
    void addCommands(Commands& commands) override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
    [[nodiscard]] std::function<void()> commandFor(const QKeyEvent& key) override;
    [[nodiscard]] std::optional<Rect> caret() const override;
    void compose(const QInputMethodEvent& event) override;
    void paint(Overlay& overlay) const override;
    void deactivate() override { stopTyping(); }

private:
    [[nodiscard]] std::optional<Item> textAt(const Pointer& pointer) const;
    [[nodiscard]] Text freshText(const Pointer& pointer) const;
    void startTyping(Text text, std::optional<ObjectId> id);
    void stopTyping();
    /// Makes the document say what the field does.
    void store();
    /// The other way round, after an undo or a change in the panel.
    void follow();

    std::optional<TextField> m_field;
    /// Nothing until the first letter.
    std::optional<ObjectId> m_id;
    /// With what an input method has not committed yet, just before its caret.
    std::optional<TextField> m_composed;
    qsizetype m_composedLength = 0;
    /// The last text that was typed, whose font the next one takes.
    std::optional<Text> m_model;
    Editor::Step m_step = Editor::Step::New;
    QObject m_connections;
};

} // namespace tawami
